//! The bytes of one letter from a set.

use glush_automata::regex::{CharSet, Unit};
use glush_runtime::engines::Probe;

use super::bytes::ByteSet;
use super::frequency::{Script, script_at, share};
use super::lead::Lead;
use super::piece::{Piece, Row};
use super::site::Run;

/// Up to this many characters beyond ASCII are encoded one by one.
const FEW: u32 = 128;
/// So many letters have a row for each length. Case folding makes no more of one.
const VARIANTS: u32 = 4;
/// A text has spaces or marks between its words, whatever their letters.
const MOST_SHARE_OF_RUN: f32 = 0.8;

#[derive(Debug)]
pub struct Letter {
    /// Rows that span a letter exactly.
    whole: Vec<Row>,
    /// The same for longer forms that hardly occur, as `ſ` is of `(?i)s`.
    pub rare: Vec<Row>,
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
        let (mut whole, mut rare, mut open) = (Vec::new(), Vec::new(), None);
        let is_native = !singles.has_ascii();
        if singles != ByteSet::EMPTY {
            whole.push(Row::of(&[singles], |_| Script::of(singles)));
        }
        let row = |sets: &[ByteSet], letter: u32, is_rare: bool| {
            Row::of(sets, |offset| match offset {
                _ if !is_native => Script::Foreign,
                0 if is_rare => Script::Foreign,
                _ => script_at(offset, first_byte(letter)),
            })
        };
        if let (Some(&(first, _)), Some(&(_, last))) = (wide.first(), wide.last()) {
            if count <= if is_native { FEW } else { VARIANTS } {
                let letters: Vec<u32> = wide.iter().flat_map(|it| it.0..=it.1).collect();
                for same in letters.chunk_by(|&a, &b| length(a) == length(b)) {
                    let sets = &encode(same.iter().copied())[..length(same[0])];
                    // Beside other letters, the few of another length are seldom what is wanted.
                    let is_rare = !whole.is_empty();
                    if is_rare { &mut rare } else { &mut whole }.push(row(sets, same[0], is_rare));
                }
            } else {
                let letters = wide.iter().flat_map(|it| it.0..=it.1);
                let sets = if count <= FEW { encode(letters) } else { outline(&wide) };
                let row = row(&sets[..length(first)], first, false);
                if length(first) == length(last) { whole.push(row) } else { open = Some(row) }
            }
        }
        let lead_of = |row: &Row, longest: usize| {
            let unlimited = match row.sets[1..row.length].iter().copied().reduce(ByteSet::union) {
                _ if longest > row.length => ByteSet::CONTINUATIONS,
                rest => rest.unwrap_or(ByteSet::EMPTY),
            };
            let (shortest, longest) = (row.length as u16, Some(longest as u16));
            Lead {
                bytes: row.sets[0].union(unlimited),
                shortest,
                longest,
                unlimited,
                most_others: 1,
            }
        };
        let leads = whole.iter().chain(&rare).map(|row| lead_of(row, row.length));
        let lead = leads.chain(open.iter().map(|row| lead_of(row, 4))).reduce(Lead::or);
        Self { whole, rare, open, lead: lead.unwrap_or(Lead::EMPTY) }
    }

    /// This letter, with or without its rare forms, and then `next`.
    pub fn then(&self, next: &Piece, with_rare: bool) -> Piece {
        let mut rows = Vec::from(self.open.as_slice());
        for row in &self.whole {
            for next in next.rows() {
                rows.push(row.then(next));
            }
        }
        // With one row for all that follows, a word has a row for each rare form and not for each
        // subset of them.
        if with_rare
            && !self.rare.is_empty()
            && let Some(next) = next.rows().iter().copied().reduce(|a, b| a.merged(&b))
        {
            rows.extend(self.rare.iter().map(|row| row.then(&next)));
        }
        Piece::of(rows)
    }

    /// At least `count` of it in a row.
    pub fn run(&self, count: u32) -> Run {
        let rows = || self.whole.iter().chain(&self.rare).chain(&self.open);
        let firsts = rows().fold(ByteSet::EMPTY, |all, row| all.union(row.sets[0]));
        let share = match firsts.has_ascii() {
            true => share(firsts, Script::Foreign),
            false => share(firsts, Script::Native).min(MOST_SHARE_OF_RUN),
        };
        let length = count.min(Probe::LONGEST_RUN as u32) as u8;
        Run { firsts, share, is_wide: rows().any(|row| row.length > 1), length }
    }
}

/// The bytes at each offset of the characters.
fn encode(letters: impl Iterator<Item = u32>) -> [ByteSet; 4] {
    let mut sets = [ByteSet::EMPTY; 4];
    for letter in letters.filter_map(char::from_u32) {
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
