//! The `dfa` engine: its plain table, with one look-up a letter, and a run that uses faster forms.

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::expected::Expected;
use crate::form::Forms;
use crate::run::{Run, Stop};
use crate::utf8::{self, Decoded};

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

type Walk = fn(&Forms, usize, &[u8], Option<&Dfa>, &mut usize) -> (usize, usize);

/// A [`Dfa`] part of the way through an input.
#[derive(Clone, Debug)]
pub struct DfaRun {
    dfa: &'static Dfa,
    /// Through a pointer, so that a program with only plain tables holds no code of the forms.
    forms: Option<(&'static Forms, Walk)>,
    state: usize,
    /// The length of the next block that the forms take.
    block: usize,
}

impl DfaRun {
    /// A run in the start state.
    pub const fn new(dfa: &'static Dfa) -> Self {
        Self { dfa, forms: None, state: dfa.start, block: 0 }
    }

    /// A run in the start state that goes through `forms`, which were made from `dfa`.
    pub const fn tuned(dfa: &'static Dfa, forms: &'static Forms) -> Self {
        Self { dfa, forms: Some((forms, Forms::walk)), state: dfa.start, block: Forms::FIRST_BLOCK }
    }

    /// `input` without a last character that is cut short, which would cost a form its last block.
    fn whole_letters<'i>(&self, input: &'i [u8]) -> &'i [u8] {
        if self.unit() == Unit::Byte || input.last().is_none_or(u8::is_ascii) {
            return input;
        }
        let mut tail = input.len().saturating_sub(3)..input.len();
        let cut = tail.find(|&at| utf8::decode(input, at) == Decoded::Truncated);
        &input[..cut.unwrap_or(input.len())]
    }
}

impl Run for DfaRun {
    fn unit(&self) -> Unit {
        self.dfa.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let taken;
        (self.state, taken) = match self.forms {
            Some((forms, walk)) => {
                walk(forms, self.state, self.whole_letters(input), Some(self.dfa), &mut self.block)
            }
            None => self.dfa.walk(self.state, input),
        };
        if taken == input.len() { Ok(()) } else { Err(Stop::mismatch(taken)) }
    }

    fn is_complete(&self) -> bool {
        self.dfa.is_final(self.state)
    }

    fn expected(&self) -> Expected {
        Expected::in_state(self.dfa, self.state)
    }
}
