//! Probing a block with one vector for each offset.

use core::arch::x86_64::{
    __m512i, _mm512_and_si512, _mm512_mask_cmpeq_epi8_mask, _mm512_or_si512,
    _mm512_permutex2var_epi8, _mm512_set1_epi8, _mm512_setzero_si512, _mm512_test_epi8_mask,
};

use super::block::{BLOCK, Window, first_true_hit};
use super::{Piece, Probe};
use crate::x86::avx512::{load, load_start};

/// The first place that has `bytes` at `offsets`, and from which the text passes `confirm`.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi2")]
pub fn by_bytes<const N: usize>(
    offsets: [u8; N],
    bytes: [u8; N],
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    scan(offsets, text, confirm, |lanes| {
        let mut hits = u64::MAX;
        for (&lanes, &byte) in lanes.iter().zip(&bytes) {
            hits = _mm512_mask_cmpeq_epi8_mask(hits, lanes, _mm512_set1_epi8(byte as i8));
        }
        hits
    })
}

/// The first place of `piece`, probing for an alternative that allows the low seven bits of `N`
/// bytes. Within one script, those all but tell the byte.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi2")]
pub fn by_columns<const N: usize>(
    piece: &Piece<'_>,
    offsets: [u8; N],
    text: &[u8],
) -> Option<usize> {
    let columns = piece.columns.as_chunks::<64>().0.as_chunks::<4>().0;
    let mut tables = [[_mm512_setzero_si512(); 2]; N];
    for (table, &offset) in tables.iter_mut().zip(&offsets) {
        let [a, b, c, d] = columns.get(usize::from(offset))?;
        *table = [_mm512_or_si512(load(a), load(c)), _mm512_or_si512(load(b), load(d))];
    }
    let probe = |lanes: &[__m512i; N]| {
        let mut allowing = _mm512_set1_epi8(-1);
        for (&lanes, &[low, high]) in lanes.iter().zip(&tables) {
            allowing = _mm512_and_si512(allowing, _mm512_permutex2var_epi8(low, lanes, high));
        }
        _mm512_test_epi8_mask(allowing, allowing)
    };
    scan(offsets, text, |rest| piece.starts(rest), probe)
}

/// The first place that `probe` hits, given the bytes at `offsets`, and that passes `confirm`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,bmi2")]
fn scan<const N: usize>(
    offsets: [u8; N],
    text: &[u8],
    confirm: impl Fn(&[u8]) -> bool,
    probe: impl Fn(&[__m512i; N]) -> u64,
) -> Option<usize> {
    let (mut rest, mut lanes) = (text, [_mm512_setzero_si512(); N]);
    // The second block overlaps the first, so that the loads of one offset are aligned from then on.
    let mut step = BLOCK - (text.as_ptr().addr() % BLOCK + usize::from(offsets[0])) % BLOCK;
    loop {
        let hits = loop {
            let Some::<&Window>(window) = rest.first_chunk() else {
                for (lanes, &offset) in lanes.iter_mut().zip(&offsets) {
                    *lanes = load_start(&rest[rest.len().min(offset.into())..]).1;
                }
                step = BLOCK;
                break probe(&lanes);
            };
            for (lanes, &offset) in lanes.iter_mut().zip(&offsets) {
                *lanes = load(window[usize::from(offset) % Probe::REACH..].first_chunk()?);
            }
            let hits = probe(&lanes);
            if hits != 0 {
                break hits;
            }
            (rest, step) = (&rest[step..], BLOCK);
            // With one load to a block, the loop itself would take most of the time.
            while N == 1
                && let Some(ahead) = rest.get(offsets[0].into()..)
                && let Some(blocks) = ahead.as_chunks::<BLOCK>().0.first_chunk::<4>()
            {
                let [a, b, c, d] = blocks;
                let hits_in = |block| probe(&[load(block); N]);
                let (a, b, c, d) = (hits_in(a), hits_in(b), hits_in(c), hits_in(d));
                if a | b | c | d != 0 {
                    let empty = usize::from(a == 0) + usize::from(a | b == 0);
                    rest = &rest[(empty + usize::from(a | b | c == 0)) * BLOCK..];
                    break;
                }
                rest = &rest[4 * BLOCK..];
            }
        };
        if let Some(place) = first_true_hit(rest, hits, &confirm) {
            return Some(text.len() - rest.len() + place);
        }
        (rest, step) = (rest.get(step..)?, BLOCK);
    }
}
