//! The tables of a lexer.

use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::counter::{Counted, Counter};
use crate::dfa::Dfa;

/// The tables of a lexer. Token `i` is terminal `i + 1`.
#[derive(Debug)]
pub struct Lexer<'t> {
    /// The automaton of all the tokens. Its start is not final.
    pub dfa: Dfa<'t>,
    /// For each final state: its terminal times [`Lexer::TERMINAL`], plus its flags. If a token has
    /// a large repeat, the cells of a [`Counter`] follow.
    pub endings: Cells<'t>,
    /// The name of each token, as messages show it.
    pub names: &'t [&'t str],
    /// The most bytes past a token that may be read in vain and then forgotten. With a counter, it is
    /// also as far into a token as the count can matter.
    pub patience: usize,
}

impl<'t> Lexer<'t> {
    /// The token is passed over.
    pub const SKIPPED: usize = 1;
    /// No letter can make the token longer.
    pub const CLOSED: usize = 2;
    /// What a terminal is multiplied by, to leave room for the flags.
    pub const TERMINAL: usize = 4;

    /// The class of each letter.
    #[inline(always)]
    pub const fn alphabet(&self) -> &Alphabet<'t> {
        &self.dfa.alphabet
    }

    /// The terminal of a final state.
    #[inline(always)]
    pub const fn terminal(&self, state: usize) -> usize {
        self.endings.get(state - self.dfa.first_final) / Self::TERMINAL
    }

    /// Whether a final state has `flag`.
    #[inline(always)]
    pub const fn has(&self, state: usize, flag: usize) -> bool {
        self.endings.get(state - self.dfa.first_final) & flag != 0
    }

    /// The number of states, the dead one included.
    #[inline(always)]
    pub const fn states(&self) -> usize {
        let cells = self.dfa.first_final + self.endings.len();
        if cells * self.dfa.alphabet.classes > self.dfa.next.len() {
            cells / (1 + Counter::CELLS)
        } else {
            cells
        }
    }

    /// Its counter, if a token has a large repeat.
    #[inline(always)]
    pub const fn counter(&self) -> Option<Counter<'t>> {
        let first = self.states() - self.dfa.first_final;
        if first < self.endings.len() { Some(Counter { cells: self.endings, first }) } else { None }
    }

    /// Where an edge to `state` leads, if it is taken with `count`.
    #[inline(always)]
    pub const fn enter(&self, state: usize, count: usize) -> Counted {
        match self.counter() {
            Some(counter) => counter.enter(state, count),
            None => Counted::at(state),
        }
    }

    /// The configuration after the letters of `text` that start before `end`, and where those end.
    pub(crate) fn walk(&self, mut now: Counted, text: &[u8], end: usize) -> (Counted, usize) {
        let mut at = 0;
        while at < end && now.state != 0 {
            let (class, length) = self.dfa.alphabet.classify(text, at);
            (now, at) = (self.enter(self.dfa.step(now.state, class), now.count), at + length);
        }
        (now, at)
    }

    /// The words in a set with a bit for each state.
    pub const fn set_words(&self) -> usize {
        self.states().div_ceil(64)
    }
}
