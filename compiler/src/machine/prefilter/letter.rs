//! The bytes of one letter from a set.

use glush_automata::regex::{CharSet, Unit};

use super::bytes::ByteSet;
use super::lead::Lead;
use super::piece::{Piece, Row};

/// Up to this many characters beyond ASCII are encoded one by one.
const FEW: u32 = 128;

#[derive(Debug)]
pub struct Letter {
    /// Rows that span a letter exactly.
    whole: Vec<Row>,
    /// The start of letters whose lengths differ, so that nothing is known after it.
    open: Option<Row>,
    pub lead: Lead,
}

impl Letter {
    pub fn new(set: &CharSet, unit: Unit) -> Self {
        let last_single = if unit == Unit::Char { 0x7F } else { 0xFF };
        let (mut singles, mut wide, mut count) = (ByteSet::EMPTY, Vec::new(), 0);
        for &(first, last) in set.ranges() {
            if first <= last_single {
                singles.insert(first as u8, last.min(last_single) as u8);
            }
            if unit == Unit::Char && last > last_single && first <= char::MAX as u32 {
                let (first, last) = (first.max(0x80), last.min(char::MAX as u32));
                wide.push((first, last));
                count += last - first + 1;
            }
        }
        let (mut whole, mut open) = (Vec::new(), None);
        if let (Some(&(first, _)), Some(&(_, last))) = (wide.first(), wide.last()) {
            let sets = if count <= FEW { encode(&wide) } else { outline(&wide) };
            let row = Row::of(&sets[..length(first)]);
            if length(first) == length(last) { whole.push(row) } else { open = Some(row) }
        }
        if singles != ByteSet::EMPTY {
            whole.push(Row::of(&[singles]));
        }
        let lead_of = |row: &Row, longest: usize| Lead {
            bytes: row.sets[..row.length].iter().copied().fold(ByteSet::EMPTY, ByteSet::union),
            shortest: row.length as u16,
            longest: Some(longest as u16),
        };
        let leads = whole.iter().map(|row| lead_of(row, row.length));
        let tail = Lead { bytes: ByteSet::CONTINUATIONS, ..Lead::EMPTY };
        let lead = leads.chain(open.iter().map(|row| lead_of(row, 4).then(tail))).reduce(Lead::or);
        Self { whole, open, lead: lead.unwrap_or(Lead::EMPTY) }
    }

    /// This letter and then `next`.
    pub fn then(&self, next: &Piece) -> Piece {
        let mut rows = Vec::from(self.open.as_slice());
        for row in &self.whole {
            for next in next.rows() {
                rows.push(row.then(next));
            }
        }
        Piece::of(rows)
    }
}

/// The bytes at each offset of the characters.
fn encode(ranges: &[(u32, u32)]) -> [ByteSet; 4] {
    let mut sets = [ByteSet::EMPTY; 4];
    for letter in ranges.iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32) {
        for (set, byte) in sets.iter_mut().zip(letter.encode_utf8(&mut [0; 4]).bytes()) {
            set.insert(byte, byte);
        }
    }
    sets
}

/// The same, but exact only in the first byte.
fn outline(ranges: &[(u32, u32)]) -> [ByteSet; 4] {
    let mut sets = [ByteSet::CONTINUATIONS; 4];
    sets[0] = ByteSet::EMPTY;
    for &(first, last) in ranges {
        sets[0].insert(first_byte(first), first_byte(last));
    }
    sets
}

fn length(letter: u32) -> usize {
    first_byte(letter).leading_ones() as usize
}

fn first_byte(letter: u32) -> u8 {
    match letter {
        ..0x800 => 0xC0 | (letter >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (letter >> 12) as u8,
        _ => 0xF0 | (letter >> 18) as u8,
    }
}
