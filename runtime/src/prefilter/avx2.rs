//! Probing a block with two vectors for each offset.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_movemask_epi8,
    _mm256_or_si256, _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8,
    _mm256_testz_si256, _pdep_u64, _pext_u64,
};
use core::hint::black_box;

use super::Probe;
use super::block::{BLOCK, Window, first_true_hit};
use super::piece::Piece;
use crate::x86::avx2::{high_halves, load, load_twice};

const LANES: usize = BLOCK / 2;

/// The first place that has `bytes` at `offsets`, and from which the text passes `confirm`.
#[target_feature(enable = "avx2")]
pub fn by_bytes<const N: usize>(
    offsets: [u8; N],
    bytes: [u8; N],
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    // Unless it is kept from seeing through them, LLVM joins the two halves bit by bit.
    let bits = |lanes| black_box(_mm256_movemask_epi8(lanes) as u32);
    scan(text, confirm, bits, |window, half| {
        let mut hits = _mm256_set1_epi8(-1);
        for (&offset, &byte) in offsets.iter().zip(&bytes) {
            let same = _mm256_cmpeq_epi8(lanes(window, half, offset), _mm256_set1_epi8(byte as i8));
            hits = _mm256_and_si256(hits, same);
        }
        hits
    })
}

/// The first place of `piece`, probing for an alternative that allows both halves of `N` bytes.
#[target_feature(enable = "avx2")]
pub fn by_nibbles<const N: usize>(
    piece: &Piece<'_>,
    offsets: [u8; N],
    tables: &[u8],
    text: &[u8],
) -> Option<usize> {
    let tables: &[[[u8; 16]; 2]; N] = tables.as_chunks().0.as_chunks().0.first_chunk()?;
    let bits =
        |lanes| !_mm256_movemask_epi8(_mm256_cmpeq_epi8(lanes, _mm256_setzero_si256())) as u32;
    let confirm = |rest: &[u8]| piece.starts(rest);
    scan(text, confirm, bits, |window, half| {
        let mut allowing = _mm256_set1_epi8(-1);
        for (&offset, table) in offsets.iter().zip(tables) {
            allowing = _mm256_and_si256(allowing, look_up(lanes(window, half, offset), table));
        }
        allowing
    })
}

/// The first place of `piece` at which `length` bytes in a row are in the set of `table`, or the
/// first bytes of so many characters.
#[target_feature(enable = "avx2,bmi2,popcnt")]
pub fn by_run<const OF_CHARACTERS: bool>(
    piece: &Piece<'_>,
    length: u8,
    table: &[u8],
    text: &[u8],
) -> Option<usize> {
    let table = table.as_chunks().0.first_chunk()?;
    let length = u32::from(length).clamp(1, Probe::LONGEST_RUN as u32);
    let joined = |front, back| {
        let bits = |lanes| u64::from(_mm256_movemask_epi8(lanes) as u32);
        bits(front) | bits(back) << LANES
    };
    // The starts of the runs in a block, and the first place of one that may not have fitted.
    let runs = |window: &Window| {
        let (front, back) = (lanes(window, 0, 0), lanes(window, 1, 0));
        let outside = |bytes| _mm256_cmpeq_epi8(look_up(bytes, table), _mm256_setzero_si256());
        let members = !joined(outside(front), outside(back));
        let continues = |bytes| _mm256_cmpgt_epi8(_mm256_set1_epi8(0xC0u8 as i8), bytes);
        let firsts = !joined(continues(front), continues(back));
        if !OF_CHARACTERS || firsts == u64::MAX {
            return (starts_of_runs(members, length), BLOCK + 1 - length as usize);
        }
        // With a bit for each character. A run that is longer than the block is cut to fit.
        let (members, count) = (_pext_u64(members, firsts), firsts.count_ones().max(1));
        let length = length.min(count);
        let unfinished = (members << (64 - count)).leading_ones().min(length - 1);
        let next = _pdep_u64(1 << (count - unfinished), firsts).trailing_zeros();
        (_pdep_u64(starts_of_runs(members, length), firsts), next as usize)
    };
    let mut rest = text;
    loop {
        let (hits, next) = match rest.first_chunk() {
            Some(window) => runs(window),
            None => runs(&padded(rest)),
        };
        if let Some(place) = first_true_hit(rest, hits, &|rest| piece.starts(rest)) {
            return Some(text.len() - rest.len() + place);
        }
        rest = rest.get(next..)?;
    }
}

/// The bits from which `length` in a row are set.
#[inline(always)]
fn starts_of_runs(mut bits: u64, length: u32) -> u64 {
    let mut known = 1;
    while known < length {
        let more = known.min(length - known);
        (bits, known) = (bits & bits >> more, known + more);
    }
    bits
}

/// For each byte, the alternatives that allow both its halves.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(bytes: __m256i, [low, high]: &[[u8; 16]; 2]) -> __m256i {
    let low_halves = _mm256_and_si256(bytes, _mm256_set1_epi8(15));
    let by_low = _mm256_shuffle_epi8(load_twice(low), low_halves);
    _mm256_and_si256(by_low, _mm256_shuffle_epi8(load_twice(high), high_halves(bytes)))
}

/// The byte at `offset` from each place in one half of a block.
#[inline]
#[target_feature(enable = "avx2")]
fn lanes(window: &Window, half: usize, offset: u8) -> __m256i {
    let bytes = &window[half * LANES + usize::from(offset) % Probe::REACH..];
    load(bytes.first_chunk().expect("a window reaches past its block"))
}

/// The first place that passes `confirm` among those whose lane `probe` does not leave zero.
/// `bits` gives a bit for each such lane.
#[inline]
#[target_feature(enable = "avx2")]
fn scan(
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
    bits: impl Fn(__m256i) -> u32,
    probe: impl Fn(&Window, usize) -> __m256i,
) -> Option<usize> {
    let nonzero_lanes = |front, back| u64::from(bits(front)) | u64::from(bits(back)) << LANES;
    let mut rest = text;
    loop {
        let hits = loop {
            let Some(window) = rest.first_chunk() else {
                let window = padded(rest);
                break nonzero_lanes(probe(&window, 0), probe(&window, 1));
            };
            let (front, back) = (probe(window, 0), probe(window, 1));
            let either = _mm256_or_si256(front, back);
            if _mm256_testz_si256(either, either) == 0 {
                break nonzero_lanes(front, back);
            }
            rest = &rest[BLOCK..];
        };
        if let Some(place) = first_true_hit(rest, hits, &confirm) {
            return Some(text.len() - rest.len() + place);
        }
        rest = rest.get(BLOCK..)?;
    }
}

/// The end of a text, and zeros after it.
#[inline]
fn padded(end: &[u8]) -> Window {
    let mut window = [0; _];
    window[..end.len()].copy_from_slice(end);
    window
}
