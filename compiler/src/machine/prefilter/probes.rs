//! The ways to look for a piece.

use glush_runtime::engines as runtime;

use super::bytes::ByteSet;
use super::frequency::{Script, script_at, share};
use super::piece::{LONGEST, Piece};
use super::site::{Run, Site};
use crate::machine::arena::Arena;

/// Neighbours in a word come together about this much more often than their shares say.
const NEIGHBOURS: f32 = 1.5;

#[derive(Clone, Debug)]
pub enum Probe {
    Byte { offset: u8, byte: u8 },
    Pair { offsets: [u8; 2], bytes: [u8; 2] },
    Nibbles { offsets: Vec<u8> },
    Run(Run),
}

/// The best probe of each kind for a site in buckets, with the chance that it hits at a place.
pub fn probes(site: &Site) -> Vec<(Probe, f32)> {
    let mut probes = by_bytes(&site.piece);
    probes.extend(by_nibbles(&site.piece));
    probes.extend(site.run.map(|run| (Probe::Run(run), run.chance())));
    probes
}

/// Probes for the three bytes of `literal` that are least likely to be at a place together.
pub fn of_literal<'t>(literal: &[u8], arena: &'t Arena) -> runtime::Probe<'t> {
    let (mut shares, mut first) = (Vec::new(), 0);
    for (offset, &byte) in literal.iter().enumerate().take(runtime::Probe::REACH) {
        let script = if byte & 0xC0 == 0x80 {
            script_at(offset - first, literal[first])
        } else {
            first = offset;
            Script::Native
        };
        shares.push((offset as u8, share(ByteSet::of(byte), script)));
    }
    let mut offsets = [0; 3];
    for index in 0..shares.len().min(offsets.len()) {
        let taken = &offsets[..index];
        let chance = |&(offset, share): &(u8, f32)| {
            taken.iter().fold(share, |share, &taken| share * closeness(taken, offset))
        };
        let free = shares.iter().filter(|it| !taken.contains(&it.0));
        offsets[index] = free.min_by(|a, b| chance(a).total_cmp(&chance(b))).map_or(0, |it| it.0);
    }
    runtime::Probe::Literal { offsets, literal: arena.keep_slice(literal) }
}

fn by_bytes(piece: &Piece) -> Vec<(Probe, f32)> {
    let mut certain: Vec<(u8, u8, f32)> = (0..piece.length())
        .filter_map(|offset| {
            let set =
                piece.rows().iter().fold(ByteSet::EMPTY, |all, row| all.union(row.sets[offset]));
            set.only().map(|byte| (offset as u8, byte, piece.rows()[0].shares[offset]))
        })
        .collect();
    certain.sort_by(|a, b| a.2.total_cmp(&b.2));
    let Some((&(offset, byte, share), others)) = certain.split_first() else {
        return Vec::new();
    };
    let pairs = others.iter().map(|&(second_offset, second_byte, second_share)| {
        let offsets = [offset, second_offset];
        let chance = share * second_share * closeness(offset, second_offset);
        (Probe::Pair { offsets, bytes: [byte, second_byte] }, chance)
    });
    let pair = pairs.min_by(|a, b| a.1.total_cmp(&b.1));
    let twice = (Probe::Pair { offsets: [offset; 2], bytes: [byte; 2] }, share);
    vec![(Probe::Byte { offset, byte }, share), pair.unwrap_or(twice)]
}

/// Takes the offset that lets least through, then the best to add to it, and so on.
fn by_nibbles(piece: &Piece) -> Vec<(Probe, f32)> {
    let mut rows: Vec<(f32, [f32; LONGEST])> = Vec::new();
    for row in piece.rows() {
        let mut shares = [1.0; LONGEST];
        for (offset, blurred) in shares.iter_mut().enumerate().take(row.length) {
            *blurred = share(row.sets[offset].blurred(), row.scripts[offset]);
        }
        rows.push((1.0, shares));
    }
    let (mut offsets, mut probes, mut bias) = (Vec::new(), Vec::new(), 1.0);
    while offsets.len() < runtime::Probe::MOST_OFFSETS {
        let free = (0..piece.length() as u8).filter(|offset| !offsets.contains(offset));
        let tried = free.map(|offset| {
            let bias = offsets.iter().fold(bias, |bias, &taken| bias * closeness(taken, offset));
            let chances = rows.iter().map(|(chance, shares)| chance * shares[usize::from(offset)]);
            (offset, bias, bias * chances.sum::<f32>())
        });
        let Some((offset, new_bias, chance)) = tried.min_by(|a, b| a.2.total_cmp(&b.2)) else {
            break;
        };
        rows.iter_mut().for_each(|(chance, shares)| *chance *= shares[usize::from(offset)]);
        bias = new_bias;
        offsets.push(offset);
        probes.push((Probe::Nibbles { offsets: offsets.clone() }, chance));
    }
    probes
}

fn closeness(offset: u8, other: u8) -> f32 {
    if offset.abs_diff(other) == 1 { NEIGHBOURS } else { 1.0 }
}

impl Probe {
    /// The bytes of the piece that it needs.
    pub fn reach(&self) -> usize {
        let offsets = match self {
            Self::Byte { offset, .. } => std::slice::from_ref(offset),
            Self::Pair { offsets, .. } => offsets,
            Self::Nibbles { offsets } => &offsets[..],
            Self::Run(_) => &[],
        };
        1 + usize::from(offsets.iter().copied().max().unwrap_or(0))
    }

    pub fn table<'t>(self, piece: &Piece, arena: &'t Arena) -> runtime::Probe<'t> {
        match self {
            Self::Byte { offset, byte } => runtime::Probe::Byte { offset, byte },
            Self::Pair { offsets, bytes } => runtime::Probe::Pair { offsets, bytes },
            Self::Run(Run { firsts, is_wide: false, length, .. }) => {
                runtime::Probe::Run { length, table: set_table(firsts, arena) }
            }
            Self::Run(Run { firsts, length, .. }) => {
                runtime::Probe::Characters { length, table: set_table(firsts, arena) }
            }
            Self::Nibbles { offsets } => {
                let tables = nibble_tables(piece, &offsets, arena);
                runtime::Probe::Nibbles { offsets: arena.keep_slice(&offsets), tables }
            }
        }
    }
}

/// The nibbles of one set. High halves with the same low halves share a bit, so that it is exact
/// unless there are more than eight kinds.
fn set_table(set: ByteSet, arena: &Arena) -> &[u8] {
    let (mut table, mut kinds) = ([0; 32], Vec::new());
    for (high, lows) in (0..16).map(|high| (high, set.lows_of(high))).filter(|it| it.1 != 0) {
        if !kinds.contains(&lows) {
            kinds.push(lows);
        }
        let bit = 1 << kinds.iter().take_while(|&&kind| kind != lows).count().min(7);
        table[16 + high] |= bit;
        (0..16).filter(|low| lows >> low & 1 == 1).for_each(|low| table[low] |= bit);
    }
    arena.keep_slice(&table)
}

fn nibble_tables<'t>(piece: &Piece, offsets: &[u8], arena: &'t Arena) -> &'t [u8] {
    let mut tables = vec![0; 32 * offsets.len()];
    for (table, &offset) in tables.chunks_mut(32).zip(offsets) {
        for (bucket, row) in piece.rows().iter().enumerate() {
            let [lows, highs] = row.sets[usize::from(offset)].nibbles();
            let mut halves = u32::from(lows) | u32::from(highs) << 16;
            while halves != 0 {
                table[halves.trailing_zeros() as usize] |= 1 << bucket;
                halves &= halves - 1;
            }
        }
    }
    arena.keep_slice(&tables)
}
