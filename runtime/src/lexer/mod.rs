//! The lexer: the longest match at each place, in linear time and with no heap.
//!
//! Nearly every token ends where its automaton gets stuck, and [`Scanner::scan`] does only those,
//! so it remembers nothing as it reads. The rest goes to [`munch`]: falling back to a shorter
//! token, bad text, and a token that a chunk ends inside.

mod doomed;
mod lexemes;
mod munch;
pub(crate) mod tokens;

pub use lexemes::Lexemes;
#[cfg(feature = "alloc")]
pub(crate) use munch::Cutter;

use crate::cells::Cells;
use crate::dfa::Dfa;

/// The tables of a lexer. Token `i` is terminal `i + 1`.
#[derive(Debug)]
pub struct Lexer {
    /// The automaton of all the tokens. Its start is not final.
    pub dfa: Dfa,
    /// For each final state: its terminal times [`Lexer::TERMINAL`], plus its flags.
    pub endings: Cells,
    /// The name of each token, as messages show it.
    pub names: &'static [&'static str],
    /// The most bytes past a token that may be read in vain and then forgotten.
    pub patience: usize,
}

impl Lexer {
    /// The token is passed over.
    pub const SKIPPED: usize = 1;
    /// No letter can make the token longer.
    pub const CLOSED: usize = 2;
    /// What a terminal is multiplied by, to leave room for the flags.
    pub const TERMINAL: usize = 4;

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

/// A piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its terminal, or 0 if it is no token.
    pub terminal: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Lexeme {
    /// No token and no text.
    #[inline(always)]
    pub const fn none(at: usize) -> Self {
        Self { terminal: 0, start: at, end: at }
    }
}

/// A [`Lexer`] and the way to run it. Generated code may override [`scan`](Self::scan).
pub trait Scanner: Copy + Send + Sync {
    /// A bit for each state.
    type States: AsMut<[u64]> + Clone + core::fmt::Debug + Send + Sync;

    /// The tables.
    fn lexer(self) -> &'static Lexer;

    /// [`Lexer::set_words`] zeros.
    fn no_states(self) -> Self::States;

    /// The state after a letter of `class`. Every look-up in the table is made here.
    #[inline(always)]
    fn step(self, state: usize, class: usize) -> usize {
        self.lexer().dfa.step(state, class)
    }

    /// The next token from `start` on that is not skipped, if no further input could change it
    /// or the input `is_all`.
    /// It may give up at the start of any token, skipped or not, with [`Lexeme::none`].
    #[inline]
    fn scan(self, input: &[u8], mut start: usize, is_all: bool) -> Lexeme {
        let lexer = self.lexer();
        let (mut state, mut at) = (lexer.dfa.start, start);
        while at < input.len() {
            let (class, length) = lexer.dfa.alphabet.classify(input, at);
            let next = self.step(state, class);
            if next != 0 {
                (state, at) = (next, at + length);
            } else if class == 0 || !lexer.dfa.is_final(state) {
                break;
            } else if lexer.has(state, Lexer::SKIPPED) {
                (state, start) = (lexer.dfa.start, at);
            } else {
                return Lexeme { terminal: lexer.terminal(state), start, end: at };
            }
        }
        let ends = is_all && at == input.len() && lexer.dfa.is_final(state);
        match ends && !lexer.has(state, Lexer::SKIPPED) {
            true => Lexeme { terminal: lexer.terminal(state), start, end: at },
            false => Lexeme::none(if ends { at } else { start }),
        }
    }
}

/// Tables that were made at run time, so that the size of a set is not known before.
#[cfg(feature = "alloc")]
impl Scanner for &'static Lexer {
    type States = alloc::vec::Vec<u64>;

    #[inline(always)]
    fn lexer(self) -> &'static Lexer {
        self
    }

    fn no_states(self) -> Self::States {
        alloc::vec![0; self.set_words()]
    }
}
