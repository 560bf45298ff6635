//! The ways to look for a piece.

use glush_runtime::engines as runtime;

use super::bytes::ByteSet;
use super::piece::{LONGEST, Piece};
use crate::machine::arena::Arena;

/// Neighbours in a word come together about this much more often than their shares say.
const NEIGHBOURS: f32 = 1.5;

#[derive(Clone, Debug)]
pub enum Probe {
    Byte { offset: u8, byte: u8 },
    Pair { offsets: [u8; 2], bytes: [u8; 2] },
    Nibbles { offsets: Vec<u8> },
    Run { length: u8 },
}

/// The best probe of each kind for a piece in buckets, with the chance that it hits at a place.
pub fn probes(piece: &Piece) -> Vec<(Probe, f32)> {
    let mut probes = by_bytes(piece);
    probes.extend(by_nibbles(piece));
    if let Some(set) = piece.run() {
        let blur = (set.blurred().share() / set.share()).powi(piece.length() as i32);
        probes.push((Probe::Run { length: piece.length() as u8 }, piece.chance_of_first() * blur));
    }
    probes
}

fn by_bytes(piece: &Piece) -> Vec<(Probe, f32)> {
    let mut certain: Vec<(u8, u8, f32)> = (0..piece.length())
        .filter_map(|offset| {
            let set =
                piece.rows().iter().fold(ByteSet::EMPTY, |all, row| all.union(row.sets[offset]));
            set.only().map(|byte| (offset as u8, byte, set.share()))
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

/// Takes the offset that lets least through, then the best to add to it, and then a third.
fn by_nibbles(piece: &Piece) -> Vec<(Probe, f32)> {
    let mut rows: Vec<(f32, [f32; LONGEST])> = Vec::new();
    for row in piece.rows() {
        let mut shares = [1.0; LONGEST];
        for (share, set) in shares.iter_mut().zip(&row.sets[..row.length]) {
            *share = set.blurred().share();
        }
        rows.push((1.0, shares));
    }
    let (mut offsets, mut probes, mut bias) = (Vec::new(), Vec::new(), 1.0);
    while offsets.len() < 3 {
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
    pub fn table<'t>(self, piece: &Piece, arena: &'t Arena) -> runtime::Probe<'t> {
        match self {
            Self::Byte { offset, byte } => runtime::Probe::Byte { offset, byte },
            Self::Pair { offsets, bytes } => runtime::Probe::Pair { offsets, bytes },
            Self::Run { length } => {
                runtime::Probe::Run { length, table: nibble_tables(piece, &[0], arena) }
            }
            Self::Nibbles { offsets } => {
                let tables = nibble_tables(piece, &offsets, arena);
                runtime::Probe::Nibbles { offsets: arena.keep_slice(&offsets), tables }
            }
        }
    }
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
