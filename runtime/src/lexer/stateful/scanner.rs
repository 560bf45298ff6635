//! What generated code adds to the tables of a stateful lexer.

use core::marker::PhantomData;

use super::source::StatefulSource;
use super::tables::StatefulLexer;
use crate::lexer::scanner::{Lexeme, TableScanner, scan_by_table};
use crate::lexer::source::{Lexing, StaticLexing};
use crate::lexer::tables::Lexer;

/// A [`StatefulLexer`], the way to run its quick automaton, and the user's functions.
pub trait StatefulScanner<'t>: Copy + Send + Sync {
    /// The tables.
    fn tables(self) -> &'t StatefulLexer<'t>;

    /// As [`Scanner::scan`](crate::lexer::Scanner::scan), where each token starts in the state `first`.
    #[inline]
    fn scan_from(self, first: usize, input: &[u8], start: usize, is_all: bool) -> Lexeme {
        scan_by_table(TableScanner(self.tables().quick), first, input, start, is_all)
    }

    /// How many bytes of `rest` belong to the `text` that `pattern` matched, if it is a match at all.
    #[inline]
    fn then_text(self, _pattern: usize, _text: &str, _rest: &str) -> Option<usize> {
        None
    }

    /// The same in a language over bytes.
    #[inline]
    fn then_bytes(self, _pattern: usize, _text: &[u8], _rest: &[u8]) -> Option<usize> {
        None
    }
}

/// Tables that were made at run time, which have no functions.
impl<'t> StatefulScanner<'t> for &'t StatefulLexer<'t> {
    #[inline(always)]
    fn tables(self) -> &'t StatefulLexer<'t> {
        self
    }
}

/// A stateful lexer as a parser or `lex` takes it.
#[derive(Clone, Copy, Debug)]
pub struct Stateful<'t, S>(S, PhantomData<&'t ()>);

impl<S> Stateful<'_, S> {
    /// The lexer that `scanner` runs.
    pub const fn new(scanner: S) -> Self {
        Self(scanner, PhantomData)
    }
}

impl<'t, S: StatefulScanner<'t>> Lexing for Stateful<'t, S> {
    type Source = StatefulSource<'t, S>;

    #[inline]
    fn source(self) -> Self::Source {
        StatefulSource::new(self.0)
    }
}

impl<S: StatefulScanner<'static>> StaticLexing for Stateful<'static, S> {
    #[inline(always)]
    fn static_lexer(self) -> &'static Lexer<'static> {
        self.0.tables().quick
    }
}
