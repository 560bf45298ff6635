//! Loading vectors of 64 bytes through references.

use core::arch::x86_64::{__m512i, _bzhi_u64, _mm512_loadu_si512, _mm512_maskz_loadu_epi8};

#[inline]
#[target_feature(enable = "avx512bw")]
pub fn load(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: the reference covers 64 bytes, and the load needs no alignment.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

/// A bit for each of the first 64 bytes that `input` has, and those bytes with zeros after them.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
pub fn load_start(input: &[u8]) -> (u64, __m512i) {
    let lanes = _bzhi_u64(u64::MAX, input.len().min(64) as u32);
    // SAFETY: the load touches only the bytes of its lanes, which are all in `input`.
    (lanes, unsafe { _mm512_maskz_loadu_epi8(lanes, input.as_ptr().cast()) })
}
