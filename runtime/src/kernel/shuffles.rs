//! All states at once in a vector, for long inputs. Chosen for machines of 11 to 16 states.
//!
//! A byte's column is 16 bytes, and one `pshufb` applies it to 16 states. A part of the input can
//! thus be run from every state before its true first state is known. Four parts run side by side,
//! and their results are composed at the end (Mytkowicz, Musuvathi and Schulte, "Data-parallel
//! finite-state machines", 2014).

/// A machine of at most [`Shuffles::STATES`] states.
#[derive(Debug)]
pub struct Shuffles<'t> {
    /// For each byte, the next state for each of 16 states.
    pub columns: &'t [u8; 4096],
}

impl Shuffles<'_> {
    /// The most states that fit.
    pub const STATES: usize = 16;

    /// The state after `input`.
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if crate::x86::cpu::has_avx2_and_bmi2() {
            // SAFETY: the processor has AVX2.
            return unsafe { vector::run(self, state, input) };
        }
        self.run_portably(state, input)
    }

    fn run_portably(&self, state: usize, input: &[u8]) -> usize {
        input.iter().fold(state, |state, &byte| self.column(byte)[state % Self::STATES].into())
    }

    #[inline(always)]
    fn column(&self, byte: u8) -> &[u8; 16] {
        &self.columns.as_chunks().0[usize::from(byte)]
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        __m128i, _mm_cvtsi128_si32, _mm_set1_epi8, _mm_setr_epi8, _mm_shuffle_epi8,
    };

    use super::Shuffles;
    use crate::x86::avx2::load_half;

    const PARTS: usize = 4;
    const PART: usize = 32;

    #[target_feature(enable = "avx2")]
    pub fn run(kernel: &Shuffles<'_>, state: usize, input: &[u8]) -> usize {
        let step =
            |states: __m128i, byte: u8| _mm_shuffle_epi8(load_half(kernel.column(byte)), states);
        let every_state = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let mut state = _mm_set1_epi8(state as i8);
        let (blocks, rest) = input.as_chunks::<{ PARTS * PART }>();
        for block in blocks {
            let mut parts = [every_state; PARTS];
            for at in 0..PART {
                for (part, states) in parts.iter_mut().enumerate() {
                    *states = step(*states, block[part * PART + at]);
                }
            }
            for part in parts {
                state = _mm_shuffle_epi8(part, state);
            }
        }
        for &byte in rest {
            state = step(state, byte);
        }
        usize::from(_mm_cvtsi128_si32(state) as u8)
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;
    use crate::kernel::shared::noise;

    #[test]
    fn agrees_with_its_portable_twin_at_every_length_and_alignment() {
        // Each column is a permutation, so no later byte can hide a wrong step.
        let keys: Vec<u8> = noise(1).take(256).collect();
        let next = |at: usize| (at as u8).wrapping_mul(keys[at / 16] >> 4 | 1) ^ keys[at / 16];
        let columns = core::array::from_fn(|at| next(at) % 16);
        let kernel = Shuffles { columns: &columns };
        let text: Vec<u8> = noise(2).take(450).collect();
        for start in 0..32 {
            for length in 0..400 {
                let (state, input) = (start % 16, &text[start..start + length]);
                assert_eq!(kernel.run(state, input), kernel.run_portably(state, input));
            }
        }
    }
}
