//! The `dfa` engine in its plain form: one table look-up a letter.

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::expected::Expected;
use crate::run::{Run, Stop};

/// A deterministic automaton over classes. State 0 is dead, and every other can reach a final one.
#[derive(Debug)]
pub struct Dfa {
    /// The class of each letter.
    pub alphabet: Alphabet,
    /// A row for each state, with the next state for each class.
    pub next: Cells,
    /// The start state.
    pub start: usize,
    /// The states from this one up are final.
    pub first_final: usize,
}

impl Dfa {
    /// The state after a letter of `class`.
    #[inline(always)]
    pub const fn step(&self, state: usize, class: usize) -> usize {
        self.next.get(state * self.alphabet.classes + class)
    }

    /// Whether the input may end in `state`.
    #[inline(always)]
    pub const fn is_final(&self, state: usize) -> bool {
        state >= self.first_final
    }

    /// Whether the whole input is in the language.
    pub const fn accepts(&self, input: &[u8]) -> bool {
        let (state, taken) = self.walk(self.start, input);
        taken == input.len() && self.is_final(state)
    }

    /// The last live state on the way from `state` through `input`, and the bytes taken to it.
    const fn walk(&self, mut state: usize, input: &[u8]) -> (usize, usize) {
        let mut at = 0;
        while at < input.len() {
            let (class, length) = self.alphabet.classify(input, at);
            let next = self.step(state, class);
            if next == 0 {
                break;
            }
            state = next;
            at += length;
        }
        (state, at)
    }
}

/// A [`Dfa`] part of the way through an input.
#[derive(Clone, Debug)]
pub struct DfaRun {
    dfa: &'static Dfa,
    state: usize,
}

impl DfaRun {
    /// A run in the start state.
    pub const fn new(dfa: &'static Dfa) -> Self {
        Self { dfa, state: dfa.start }
    }
}

impl Run for DfaRun {
    fn unit(&self) -> Unit {
        self.dfa.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let taken;
        (self.state, taken) = self.dfa.walk(self.state, input);
        if taken == input.len() { Ok(()) } else { Err(Stop::mismatch(taken)) }
    }

    fn is_complete(&self) -> bool {
        self.dfa.is_final(self.state)
    }

    fn expected(&self) -> Expected {
        Expected::in_state(self.dfa, self.state)
    }
}
