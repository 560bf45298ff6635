//! Reading one token, by generated code or by the table.

use super::tables::Lexer;
use crate::counter::Counted;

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

/// A `'static` [`Lexer`] and the way to run it. Generated code may override [`scan`](Self::scan).
pub trait Scanner: Copy + Send + Sync {
    /// A bit for each state.
    type States: AsMut<[u64]> + Clone + core::fmt::Debug + Send + Sync;

    /// The tables.
    fn lexer(self) -> &'static Lexer<'static>;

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
    fn scan(self, input: &[u8], start: usize, is_all: bool) -> Lexeme {
        scan_by_table(self, self.lexer().dfa.start, input, start, is_all)
    }
}

/// Tables that were made at run time, so that the size of a set is not known before.
#[cfg(feature = "alloc")]
impl Scanner for &'static Lexer<'static> {
    type States = alloc::vec::Vec<u64>;

    #[inline(always)]
    fn lexer(self) -> &'static Lexer<'static> {
        self
    }

    fn no_states(self) -> Self::States {
        alloc::vec![0; self.set_words()]
    }
}

/// A [`Scanner`] whose tables may have any lifetime. That is enough to find tokens, but not to
/// name them in an error.
pub trait AnyScanner: Copy + Send + Sync {
    /// A bit for each state.
    type StateSet: AsMut<[u64]> + Clone + core::fmt::Debug + Send + Sync;

    /// As [`Scanner::lexer`].
    fn tables(&self) -> &Lexer<'_>;
    /// As [`Scanner::no_states`].
    fn empty_set(self) -> Self::StateSet;
    /// As [`Scanner::step`].
    fn next_state(self, state: usize, class: usize) -> usize;
    /// As [`Scanner::scan`].
    fn scan_token(self, input: &[u8], start: usize, is_all: bool) -> Lexeme;
}

impl<S: Scanner> AnyScanner for S {
    type StateSet = S::States;

    #[inline(always)]
    fn tables(&self) -> &Lexer<'_> {
        self.lexer()
    }

    #[inline(always)]
    fn empty_set(self) -> S::States {
        self.no_states()
    }

    #[inline(always)]
    fn next_state(self, state: usize, class: usize) -> usize {
        self.step(state, class)
    }

    #[inline(always)]
    fn scan_token(self, input: &[u8], start: usize, is_all: bool) -> Lexeme {
        self.scan(input, start, is_all)
    }
}

/// Borrowed tables, as the compiler has them while it works on an item.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Debug)]
pub struct TableScanner<'t>(pub &'t Lexer<'t>);

#[cfg(feature = "alloc")]
impl AnyScanner for TableScanner<'_> {
    type StateSet = alloc::vec::Vec<u64>;

    #[inline(always)]
    fn tables(&self) -> &Lexer<'_> {
        self.0
    }

    fn empty_set(self) -> Self::StateSet {
        alloc::vec![0; self.0.set_words()]
    }

    #[inline(always)]
    fn next_state(self, state: usize, class: usize) -> usize {
        self.0.dfa.step(state, class)
    }

    #[inline]
    fn scan_token(self, input: &[u8], start: usize, is_all: bool) -> Lexeme {
        scan_by_table(self, self.0.dfa.start, input, start, is_all)
    }
}

#[inline(always)]
pub(super) fn scan_by_table(
    scanner: impl AnyScanner,
    first: usize,
    input: &[u8],
    mut start: usize,
    is_all: bool,
) -> Lexeme {
    let lexer = scanner.tables();
    let (mut state, mut count, mut at) = (first, 0, start);
    while at < input.len() {
        let (class, length) = lexer.dfa.alphabet.classify(input, at);
        let next = lexer.enter(scanner.next_state(state, class), count);
        if next.state != 0 {
            (Counted { state, count }, at) = (next, at + length);
        } else if class == 0 || !lexer.dfa.is_final(state) {
            break;
        } else if lexer.has(state, Lexer::SKIPPED) {
            (state, start) = (first, at);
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
