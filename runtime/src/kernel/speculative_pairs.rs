//! The speculative kernel with two bytes a step. Chosen where the machine's table of pairs can read
//! all that the kernel can, and used where the processor has AVX-512 VBMI.
//!
//! A byte at a time, that kernel is bound by its loads: three a byte. With the columns found a vector
//! at a time there is one a byte. The padding of a vector does nothing, so parts can be of any length.

use core::hint::select_unpredictable;

use super::pair_vectors::PairVectors;
use super::pair_vectors::vector::{STRIPE, Stepper};
use super::pairs::Pairs;
use super::shared::{PARTS, offset_of};

/// Below this length, guessing costs more than it saves.
pub const SHORTEST: usize = 2 * PARTS * STRIPE;

/// The state after `input`.
#[inline]
#[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
pub fn run(
    restarts: &[u8; 512],
    pairs: &Pairs<'_>,
    vectors: &PairVectors<'_>,
    state: usize,
    input: &[u8],
) -> usize {
    let (mut stepper, mut state) = (Stepper::<PARTS>::new(pairs, vectors), state as u8);
    if input.len() < SHORTEST {
        return stepper.run(state, input).into();
    }
    let length = input.len().div_ceil(PARTS * STRIPE) * STRIPE;
    let from = |at: usize| &input[at.min(input.len())..];

    let look_back = STRIPE * (length / 1024 + 1).min(3);
    let mut guesses = [state; PARTS];
    for at in (length - look_back..length).step_by(STRIPE) {
        for part in 1..PARTS {
            stepper.read(part, from((part - 1) * length + at));
        }
        for pair in 0..STRIPE / 2 {
            for (part, guess) in guesses.iter_mut().enumerate().skip(1) {
                let next = stepper.step(*guess, part, pair);
                let last = input[((part - 1) * length + at + 2 * pair + 1).min(input.len() - 1)];
                let restart = offset_of(restarts, last) as u8;
                *guess = select_unpredictable(next == 0, restart, next);
            }
        }
    }

    let mut ends = guesses;
    for at in (0..length).step_by(STRIPE) {
        for part in 0..PARTS {
            stepper.read(part, from(part * length + at));
        }
        for pair in 0..STRIPE / 2 {
            for (part, end) in ends.iter_mut().enumerate() {
                *end = stepper.step(*end, part, pair);
            }
        }
    }
    for ((guess, end), part) in guesses.into_iter().zip(ends).zip(input.chunks(length)) {
        state = match state {
            0 => return 0,
            _ if state == guess => end,
            _ => stepper.run(state, part),
        };
    }
    state.into()
}
