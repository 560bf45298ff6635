//! Probing 64 places at a time.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_testz_si256,
};
use core::hint::black_box;

use super::Probe;
use super::piece::Piece;
use crate::x86::avx2::{high_halves, load, load_twice};

const LANES: usize = 32;
const BLOCK: usize = 2 * LANES;

/// The bytes that the pieces at the places of one block span.
type Window = [u8; BLOCK + Piece::LONGEST];

/// The first place of `piece`, probing for two of its bytes.
#[target_feature(enable = "avx2")]
pub fn by_pair(piece: &Piece<'_>, offsets: [u8; 2], bytes: [u8; 2], text: &[u8]) -> Option<usize> {
    let (first, second) = (_mm256_set1_epi8(bytes[0] as i8), _mm256_set1_epi8(bytes[1] as i8));
    // Unless it is kept from seeing through them, LLVM joins the two halves bit by bit.
    let bits = |lanes| black_box(_mm256_movemask_epi8(lanes) as u32);
    scan(piece, text, bits, |window, half| {
        _mm256_and_si256(
            _mm256_cmpeq_epi8(lanes(window, half, offsets[0]), first),
            _mm256_cmpeq_epi8(lanes(window, half, offsets[1]), second),
        )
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
    scan(piece, text, bits, |window, half| {
        let mut allowing = _mm256_set1_epi8(-1);
        for (&offset, table) in offsets.iter().zip(tables) {
            allowing = _mm256_and_si256(allowing, look_up(lanes(window, half, offset), table));
        }
        allowing
    })
}

/// The first place of `piece` at which `length` bytes in a row are in the set of `table`.
#[inline]
#[target_feature(enable = "avx2")]
pub fn by_run(piece: &Piece<'_>, length: usize, table: &[u8], text: &[u8]) -> Option<usize> {
    let table = table.as_chunks().0.first_chunk()?;
    let length = length.clamp(1, Probe::LONGEST_RUN);
    let runs = |window: &Window| {
        let members = |half| {
            let allowing = look_up(lanes(window, half, 0), table);
            !_mm256_movemask_epi8(_mm256_cmpeq_epi8(allowing, _mm256_setzero_si256())) as u32
        };
        let (mut starts, mut known) = (u64::from(members(0)) | u64::from(members(1)) << LANES, 1);
        while known < length {
            let more = known.min(length - known);
            (starts, known) = (starts & starts >> more, known + more);
        }
        starts
    };
    let mut rest = text;
    loop {
        let hits = rest.first_chunk().map_or_else(|| runs(&padded(rest)), runs);
        if let Some(place) = first_true_hit(piece, rest, hits) {
            return Some(text.len() - rest.len() + place);
        }
        // The next block starts with the first run that did not fit in this one.
        rest = rest.get(BLOCK + 1 - length..)?;
    }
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
    let bytes = &window[half * LANES + usize::from(offset) % Piece::LONGEST..];
    load(bytes.first_chunk().expect("a window reaches past its block"))
}

/// The first place of `piece` among those whose lane `probe` does not leave zero. `bits`
/// gives a bit for each such lane.
#[inline]
#[target_feature(enable = "avx2")]
fn scan(
    piece: &Piece<'_>,
    text: &[u8],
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
        if let Some(place) = first_true_hit(piece, rest, hits) {
            return Some(text.len() - rest.len() + place);
        }
        rest = rest.get(BLOCK..)?;
    }
}

#[inline(always)]
fn first_true_hit(piece: &Piece<'_>, text: &[u8], mut hits: u64) -> Option<usize> {
    while hits != 0 {
        let place = hits.trailing_zeros() as usize;
        if place < text.len() && piece.starts(&text[place..]) {
            return Some(place);
        }
        hits &= hits - 1;
    }
    None
}

/// The end of a text, and zeros after it.
#[inline]
fn padded(end: &[u8]) -> Window {
    let mut window = [0; _];
    window[..end.len()].copy_from_slice(end);
    window
}
