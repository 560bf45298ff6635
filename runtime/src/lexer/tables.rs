//! The tables of a lexer.

use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::dfa::Dfa;

/// The tables of a lexer. Token `i` is terminal `i + 1`.
#[derive(Debug)]
pub struct Lexer<'t> {
    /// The automaton of all the tokens. Its start is not final.
    pub dfa: Dfa<'t>,
    /// For each final state: its terminal times [`Lexer::TERMINAL`], plus its flags.
    pub endings: Cells<'t>,
    /// The name of each token, as messages show it.
    pub names: &'t [&'t str],
    /// The most bytes past a token that may be read in vain and then forgotten.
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

    /// The words in a set with a bit for each state.
    pub const fn set_words(&self) -> usize {
        (self.dfa.first_final + self.endings.len()).div_ceil(64)
    }
}
