//! The state as a shift count, for long inputs. Chosen for machines of up to 10 states.
//!
//! A byte's whole column fits in a `u64`, at six bits a state. Loading it does not wait for the
//! state, so the chain is one shift a byte, on any processor.

/// A machine of at most [`Shifts::STATES`] states.
#[derive(Debug)]
pub struct Shifts<'t> {
    /// For each byte, a `u64` that has `BITS * next` at bit `BITS * state`.
    pub columns: &'t [u8; 2048],
}

impl Shifts<'_> {
    /// The bits that a state takes in a column.
    pub const BITS: usize = 6;
    /// The most states that fit.
    pub const STATES: usize = 64 / Self::BITS;

    /// The state after `input`.
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if crate::x86::cpu::has_avx2_and_bmi2() {
            // SAFETY: the processor has BMI2.
            return unsafe { self.run_with_bmi2(state, input) };
        }
        self.run_portably(state, input)
    }

    /// The same code, in which the load and the shift become one instruction.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "bmi2")]
    fn run_with_bmi2(&self, state: usize, input: &[u8]) -> usize {
        self.run_portably(state, input)
    }

    #[inline(always)]
    fn run_portably(&self, state: usize, input: &[u8]) -> usize {
        // A shift ignores all but the low six bits of its count, so the rest is masked only once.
        let step = |shift: u64, &byte: &u8| {
            let column = u64::from_le_bytes(self.columns.as_chunks().0[usize::from(byte)]);
            column.wrapping_shr(shift as u32)
        };
        let (words, rest) = input.as_chunks::<8>();
        let mut shift = (state * Self::BITS) as u64;
        for word in words {
            shift = word.iter().fold(shift, step);
        }
        (rest.iter().fold(shift, step) % 64) as usize / Self::BITS
    }
}
