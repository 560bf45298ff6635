//! Finding the columns of 32 pairs at once, for `speculative_pairs`.
//!
//! `vpermi2b` gives the class of each byte, and a multiplication turns two classes into a column.
//! Lanes past the end of the input get a class that does nothing.

/// The classes by which a table of [`Pairs`](super::pairs::Pairs) is laid out.
#[derive(Debug)]
pub struct PairVectors<'t> {
    /// The class of each byte. Class 0 leaves every state as it is.
    pub classes: &'t [u8; 256],
    /// The number of classes, which is below 128.
    pub width: usize,
    /// The length of a column. That of two classes starts at `(first * width + second) * states`.
    pub states: usize,
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod vector {
    use core::arch::x86_64::{
        __m512i, _mm512_maddubs_epi16, _mm512_mask_blend_epi8, _mm512_maskz_permutex2var_epi8,
        _mm512_min_epu16, _mm512_movepi8_mask, _mm512_mullo_epi16, _mm512_set1_epi16,
        _mm512_storeu_si512,
    };
    use core::hint::black_box;

    use super::PairVectors;
    use crate::kernel::pairs::Pairs;
    use crate::x86::avx512::{load, load_start};

    /// The bytes in a vector.
    pub const STRIPE: usize = 64;

    /// A table of pairs, and the columns of one stripe of each of `N` inputs.
    pub struct Stepper<'t, const N: usize> {
        cells: &'t [u8],
        classes: [__m512i; 4],
        weights: __m512i,
        states: __m512i,
        last_start: __m512i,
        /// 256 cells can be read from each of these on.
        starts: [[u16; STRIPE / 2]; N],
    }

    impl<'t, const N: usize> Stepper<'t, N> {
        #[inline]
        #[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
        pub fn new(pairs: &Pairs<'t>, vectors: &PairVectors<'_>) -> Self {
            assert!((256..=0x1_0000).contains(&pairs.columns.len()));
            let quarters = vectors.classes.as_chunks().0;
            Self {
                cells: pairs.columns,
                classes: [0, 1, 2, 3].map(|quarter| load(&quarters[quarter])),
                weights: _mm512_set1_epi16(i16::from_le_bytes([vectors.width as u8, 1])),
                states: _mm512_set1_epi16(vectors.states as i16),
                last_start: _mm512_set1_epi16((pairs.columns.len() - 256) as i16),
                starts: [[0; _]; N],
            }
        }

        /// Finds the columns for the first [`STRIPE`] bytes of `input`, however few it has.
        #[inline]
        #[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
        pub fn read(&mut self, part: usize, input: &[u8]) {
            let ((lanes, bytes), [a, b, c, d]) = (load_start(input), self.classes);
            let low = _mm512_maskz_permutex2var_epi8(lanes, a, bytes, b);
            let high = _mm512_maskz_permutex2var_epi8(lanes, c, bytes, d);
            let classes = _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high);
            let starts =
                _mm512_mullo_epi16(_mm512_maddubs_epi16(classes, self.weights), self.states);
            // This is the bounds check of all 32 steps.
            let starts = _mm512_min_epu16(starts, self.last_start);
            // SAFETY: a row of `starts` is 64 bytes, and the store needs no alignment.
            unsafe { _mm512_storeu_si512(self.starts[part].as_mut_ptr().cast(), starts) };
            // Otherwise LLVM takes the lanes out of the vector one by one, which is slower than loads.
            black_box(&mut self.starts[part]);
        }

        /// The state after a pair of the stripe that `part` last read.
        #[inline(always)]
        pub fn step(&self, state: u8, part: usize, pair: usize) -> u8 {
            let start = usize::from(self.starts[part][pair]);
            // SAFETY: `new` and `read` leave 256 cells from each start on.
            let column = unsafe { self.cells.get_unchecked(start..start + 256) };
            column[usize::from(state)]
        }

        /// The state after `input`, read in order.
        #[inline]
        #[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
        pub fn run(&mut self, mut state: u8, input: &[u8]) -> u8 {
            for stripe in input.chunks(STRIPE) {
                self.read(0, stripe);
                for pair in 0..stripe.len().div_ceil(2) {
                    state = self.step(state, 0, pair);
                }
            }
            state
        }
    }
}
