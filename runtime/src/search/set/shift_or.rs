//! Looking for many short rows of byte sets at once, by Shift-Or (Baeza-Yates and Gonnet, 1992).
//!
//! The state has 32 *lanes* of eight bits. A lane looks for one row of up to eight sets, which may
//! stand for the rows of several members. A bit is clear if the last bytes fit the row up to there,
//! so a step is a shift and an `or`, whatever the number of patterns.

use crate::cells::Cells;

/// A filter for some members of a set.
#[derive(Debug)]
pub struct ShiftOr<'t> {
    /// For each byte and lane, the bits at which the byte does not fit. A row ends at the top bit.
    pub masks: &'t [u8; 256 * ShiftOr::LANES],
    /// The state before any text. A lane has a bit set for each set of its row, from the top.
    pub start: &'t [u8; ShiftOr::LANES],
    /// Where the entries of each lane start, and where those of the last end.
    pub entries: Cells<'t>,
    /// For each entry, its member.
    pub members: Cells<'t>,
    /// For each entry, eight bytes of mask and eight of value: the bits that its own rows fix.
    pub checks: &'t [u8],
}

/// Is told the end of a row and the lanes that found it, and says which lanes are still of use.
type Hit<'h> = &'h mut dyn FnMut(usize, u32) -> u32;

impl ShiftOr<'_> {
    /// The number of lanes.
    pub const LANES: usize = 32;
    /// The most sets in a row.
    pub const LONGEST: usize = 8;

    /// Whether the entry's rows may be at `place`.
    #[inline(always)]
    pub(super) fn confirms(&self, entry: usize, haystack: &[u8], place: usize) -> bool {
        let text = &haystack[place..];
        let word = match text.first_chunk() {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let [mask, value] = self.checks.as_chunks().0.as_chunks().0[entry].map(u64::from_le_bytes);
        word & mask == value
    }

    /// The length of a lane's row.
    #[inline(always)]
    pub(super) fn length(&self, lane: usize) -> usize {
        Self::LONGEST - self.start[lane].trailing_zeros() as usize
    }

    #[inline]
    pub(super) fn scan(&self, haystack: &[u8], hit: Hit<'_>) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if crate::x86::cpu::has_avx2_and_bmi2() {
            // SAFETY: the processor has AVX2.
            return unsafe { self.scan_by_avx2(haystack, hit) };
        }
        self.scan_portably(haystack, hit);
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "avx2")]
    fn scan_by_avx2(&self, haystack: &[u8], hit: Hit<'_>) {
        use crate::x86::avx2::load;
        use core::arch::x86_64::{_mm256_add_epi8, _mm256_movemask_epi8, _mm256_or_si256};

        let masks = self.masks.as_chunks().0;
        let (mut state, mut live, mut at) = (load(self.start), u32::MAX, 0);
        // The call stays outside the inner loop, so that the state stays in a register.
        while live != 0 {
            let ((blocks, rest), mut lanes) = (haystack[at..].as_chunks::<8>(), 0);
            let mut step = |&byte: &u8| {
                let mask = load(&masks[usize::from(byte)]);
                state = _mm256_or_si256(_mm256_add_epi8(state, state), mask);
                lanes = !_mm256_movemask_epi8(state) as u32 & live;
                at += 1;
                lanes != 0
            };
            if !blocks.iter().any(|block| block.iter().any(&mut step)) && !rest.iter().any(step) {
                return;
            }
            live = hit(at, lanes);
        }
    }

    /// The loops over lanes are of the kind that the optimiser turns into vector code.
    fn scan_portably(&self, haystack: &[u8], hit: Hit<'_>) {
        let masks = self.masks.as_chunks::<{ ShiftOr::LANES }>().0;
        let (mut state, mut tops) = (*self.start, [0x80u8; Self::LANES]);
        for (end, &byte) in (1..).zip(haystack) {
            let (mask, mut ended) = (&masks[usize::from(byte)], 0);
            for lane in 0..Self::LANES {
                state[lane] = state[lane] << 1 | mask[lane];
                ended |= !state[lane] & tops[lane];
            }
            if ended != 0 {
                let bit = |lane: usize| u32::from(!state[lane] & tops[lane] != 0) << lane;
                let live = hit(end, (0..Self::LANES).map(bit).sum());
                if live == 0 {
                    return;
                }
                tops = core::array::from_fn(|lane| ((live >> lane) as u8) << 7);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;

    #[test]
    fn both_scans_find_each_row_until_its_lane_is_dropped() {
        // The row of a lane is its number in binary, as letters.
        let row = |lane: usize| (0..lane % 9).map(move |at| b"ab"[lane >> at & 1]);
        let mut masks = [0xFF; 256 * ShiftOr::LANES];
        for (cell, mask) in masks.iter_mut().enumerate().filter(|it| it.0 % 32 % 9 != 0) {
            let misfits = row(cell % 32).map(|letter| u8::from(usize::from(letter) != cell / 32));
            *mask = misfits.fold(0, |mask, misfit| mask >> 1 | misfit << 7);
        }
        let filter = ShiftOr {
            masks: &masks,
            start: &core::array::from_fn(|lane| (0xFF00u16 >> (lane % 9)) as u8),
            entries: Cells::EMPTY,
            members: Cells::EMPTY,
            checks: &[],
        };
        let text: Vec<u8> = (0..200usize).map(|at| b"aaba"[at * at / 7 % 4]).collect();
        // The odd lanes are dropped at their first hit.
        let record = |hits: &mut Vec<_>, live: &mut u32, end: usize, lanes: u32| {
            hits.push((end, lanes));
            *live &= !(lanes & 0xAAAA_AAAA);
        };
        for text in (0..text.len()).step_by(7).map(|start| &text[start..]) {
            let (mut expected, mut live) = (Vec::new(), u32::MAX);
            for end in 1..=text.len() {
                let ends = |&lane: &usize| {
                    lane % 9 != 0 && text[..end].ends_with(&row(lane).collect::<Vec<_>>())
                };
                let lanes = (0..32).filter(ends).map(|lane| 1 << lane).sum::<u32>() & live;
                if lanes != 0 {
                    record(&mut expected, &mut live, end, lanes);
                }
            }
            for scan in [ShiftOr::scan, ShiftOr::scan_portably] {
                let (mut hits, mut live) = (Vec::new(), u32::MAX);
                scan(&filter, text, &mut |end, lanes| {
                    record(&mut hits, &mut live, end, lanes);
                    live
                });
                assert_eq!(hits, expected);
            }
        }
    }
}
