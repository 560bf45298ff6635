//! Speculative execution: several parts of a long input at once. Chosen for machines too large for
//! the other kernels.
//!
//! One chain of loads leaves the processor idle, so a block is cut into parts whose chains overlap.
//! That needs the state in which each part starts. Most machines forget: a line end or a comma
//! forces the state, whatever came before. So the state is guessed from the bytes just before the
//! part, and checked once the part before it is done. A wrong guess costs that part's time again,
//! and never changes the answer.

use super::pair_vectors::PairVectors;
use super::pairs::Pairs;
use super::shared::{PARTS, offset_of};

// Neither length is near a multiple of 4096, where the parts would fight over one cache set.
const LARGE_PART: usize = 4608;
const SMALL_PART: usize = 248;
pub(super) const LARGE_BLOCK: usize = PARTS * LARGE_PART;
const SMALL_BLOCK: usize = PARTS * SMALL_PART;

/// A machine over classes of bytes.
#[derive(Debug)]
pub struct Speculative<'t> {
    /// For each byte, a `u16`: the cell at which its column starts.
    pub column_starts: &'t [u8; 512],
    /// Columns of `u16` cells with the next state for each state.
    pub columns: &'t [u8],
    /// For each byte, a `u16`: the likeliest state after it, for a guess that has died.
    pub restarts: &'t [u8; 512],
    /// The classes with which the table for short inputs is this machine too, if there are any.
    pub by_pairs: Option<PairVectors<'t>>,
}

impl Speculative<'_> {
    /// The length from which it beats `pairs` in order.
    #[inline]
    pub(super) fn pays_from(&self) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.by_pairs.is_some() && crate::x86::cpu::has_vbmi() {
            return super::speculative_pairs::SHORTEST;
        }
        SMALL_BLOCK
    }

    /// Like [`run`](Self::run), through `pairs` where that is quicker.
    #[inline]
    pub fn run_with(&self, pairs: Option<&Pairs<'_>>, state: usize, input: &[u8]) -> usize {
        match (pairs, &self.by_pairs) {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            (Some(pairs), Some(vectors)) if crate::x86::cpu::has_vbmi() => {
                // SAFETY: the processor has AVX-512 VBMI and BW, and BMI2.
                unsafe {
                    super::speculative_pairs::run(self.restarts, pairs, vectors, state, input)
                }
            }
            _ => self.run(state, input),
        }
    }

    /// The state after `input`.
    #[inline]
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        if input.len() < SMALL_BLOCK {
            self.run_in_order(state, input)
        } else {
            self.run_blocks(state, input)
        }
    }

    #[inline(never)]
    fn run_blocks(&self, mut state: usize, input: &[u8]) -> usize {
        let large = input.as_chunks::<LARGE_PART>().0.as_chunks::<PARTS>().0;
        for block in large {
            state = self.run_block(state, block, 192);
        }
        let rest = &input[large.len() * LARGE_BLOCK..];
        let small = rest.as_chunks::<SMALL_PART>().0.as_chunks::<PARTS>().0;
        for block in small {
            state = self.run_block(state, block, 96);
        }
        self.run_in_order(state, &rest[small.len() * SMALL_BLOCK..])
    }

    fn run_block<const PART: usize>(
        &self,
        mut state: usize,
        block: &[[u8; PART]; PARTS],
        look_back: usize,
    ) -> usize {
        if state == 0 {
            return 0;
        }
        let mut guesses = [state; PARTS];
        for at in PART - look_back..PART {
            for (guess, before) in guesses[1..].iter_mut().zip(block) {
                let next = self.step(*guess, before[at]);
                let restart = offset_of(self.restarts, before[at]);
                *guess = core::hint::select_unpredictable(next == 0, restart, next);
            }
        }
        let ends = self.run_side_by_side(&guesses, block);
        for ((guess, end), part) in guesses.into_iter().zip(ends).zip(block) {
            state = match state {
                0 => return 0,
                _ if state == guess => end,
                _ => self.run_in_order(state, part),
            };
        }
        state
    }

    // On its own, so that all the states stay in registers.
    #[inline(never)]
    fn run_side_by_side<const PART: usize>(
        &self,
        starts: &[usize; PARTS],
        block: &[[u8; PART]; PARTS],
    ) -> [usize; PARTS] {
        let mut states = *starts;
        for at in 0..PART {
            for (state, part) in states.iter_mut().zip(block) {
                *state = self.step(*state, part[at]);
            }
        }
        states
    }

    #[inline]
    fn run_in_order(&self, state: usize, input: &[u8]) -> usize {
        input.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        let cell = self.columns.as_chunks().0[offset_of(self.column_starts, byte) + state];
        usize::from(u16::from_le_bytes(cell))
    }
}
