//! A set of bytes for each offset. Chosen where the state depends only on how much has been read, as
//! in `#[0-9a-f]{6}` or `[a-z_][a-z0-9_]*`, and used where the processor has AVX-512 VBMI.
//!
//! No byte then waits for another. A masked load reads the whole string with no branch, `vpermi2b`
//! gives the sets that hold each byte, and one test compares them with the sets that are wanted.

/// The words of up to [`Stencil::LONGEST`] ASCII bytes of a language that needs at most eight sets.
#[derive(Debug)]
pub struct Stencil<'t> {
    /// For each ASCII byte, a bit for each set that holds it.
    pub sets: &'t [u8; 128],
    /// For each offset, the bit of its set, or none if no word is so long.
    pub wanted: &'t [u8; Stencil::LONGEST],
    /// For each offset, 1 if a word can end with it.
    pub ends: &'t [u8; Stencil::LONGEST],
}

impl Stencil<'_> {
    /// The bytes in a vector.
    pub const LONGEST: usize = 64;

    /// Whether `input` is a word. `None` if it is empty, too long or not ASCII, or the processor
    /// lacks the instructions.
    #[inline(always)]
    pub fn judge(&self, input: &[u8]) -> Option<bool> {
        match self.ends.get(input.len().wrapping_sub(1)) {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Some(&ends) if crate::x86::cpu::has_vbmi() => {
                // SAFETY: the processor has AVX-512 VBMI and BW, and BMI2.
                let (misfits, beyond_ascii) = unsafe { vector::misfits(self, input) };
                (beyond_ascii == 0).then_some((misfits == 0) & (ends != 0))
            }
            _ => None,
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        _mm512_mask_testn_epi8_mask, _mm512_movepi8_mask, _mm512_permutex2var_epi8,
    };

    use super::Stencil;
    use crate::x86::avx512::{load, load_start};

    /// A bit for each byte that is not in its set, and one for each that is not ASCII.
    #[inline]
    #[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
    pub fn misfits(stencil: &Stencil<'_>, input: &[u8]) -> (u64, u64) {
        let ((lanes, bytes), halves) = (load_start(input), stencil.sets.as_chunks().0);
        let sets = _mm512_permutex2var_epi8(load(&halves[0]), bytes, load(&halves[1]));
        (_mm512_mask_testn_epi8_mask(lanes, sets, load(stencil.wanted)), _mm512_movepi8_mask(bytes))
    }
}
