//! The `dfa` engine: its plain table, with one look-up a letter.

use crate::alphabet::Alphabet;
use crate::cells::Cells;

/// A deterministic automaton over classes. State 0 is dead, and every other can reach a final one.
#[derive(Debug)]
pub struct Dfa<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// A row for each state, with the next state for each class.
    pub next: Cells<'t>,
    /// The start state.
    pub start: usize,
    /// The states from this one up are final.
    pub first_final: usize,
}

impl Dfa<'_> {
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
    pub(crate) const fn walk(&self, mut state: usize, input: &[u8]) -> (usize, usize) {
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
