//! What makes the source of a stateful lexer for each input.

use core::marker::PhantomData;

use super::scanner::StatefulScanner;
use super::source::StatefulSource;
use crate::lexer::source::{Lexing, StaticLexing};
use crate::lexer::tables::Lexer;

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
