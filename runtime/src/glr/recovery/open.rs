//! A token source for an input that is still being typed.
//!
//! It reads as a stream does, so it gives no token that more text could change, and none that a layout
//! owes at the end. To the parser, the input ends where the half-typed token starts.

use crate::glr::terminals::Terminals;
use crate::lexer::{
    Begun, Buffer, Inside, Lexeme, Lexer, Lexing, StaticLexing, TokenSource, Trouble, Viable,
};

/// Makes an [`Open`] source of the tokenizer of some terminals.
#[derive(Clone, Copy)]
pub(super) struct Opened<T>(pub T, pub &'static Lexer<'static>);

impl<T: Terminals> Lexing for Opened<T> {
    type Source = Open<T::Tokenizer>;

    fn source(self) -> Self::Source {
        Open { source: self.0.tokenizer(), begun: None, last: Lexeme::none(0) }
    }
}

impl<T: Terminals> StaticLexing for Opened<T> {
    fn static_lexer(self) -> &'static Lexer<'static> {
        self.1
    }
}

#[derive(Clone)]
pub(super) struct Open<S> {
    pub source: S,
    /// What it has stopped at.
    pub begun: Option<Begun>,
    /// The last lexeme with any text. It has no terminal if a repair deleted it.
    pub last: Lexeme,
}

impl<S: TokenSource> Open<S> {
    fn cut(
        &mut self,
        input: &mut Buffer<'_>,
        mut at: usize,
        is_passing: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        while self.begun.is_none() {
            let lexeme = match is_passing {
                true => self.source.pass(input, at, false, parser),
                false => self.source.next(input, at, false, parser),
            };
            if lexeme.start < lexeme.end {
                self.last = if is_passing { Lexeme { terminal: 0, ..lexeme } } else { lexeme };
                return lexeme;
            } else if lexeme.terminal != 0 {
                return lexeme;
            }
            at = lexeme.start;
            self.begun = self.source.begun(input, at, parser);
            if self.begun.is_none() {
                // It waited only to be sure, as for a function after `then`.
                self.source.hurry();
            }
        }
        Lexeme::none(input.bytes.len())
    }
}

impl<S: TokenSource> TokenSource for Open<S> {
    const IS_STATEFUL: bool = S::IS_STATEFUL;

    fn next(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        _: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        self.cut(input, at, false, parser)
    }

    fn pass(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        _: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        self.cut(input, at, true, parser)
    }

    fn trouble(&self) -> Trouble {
        self.source.trouble()
    }

    fn token_of(&self, terminal: usize) -> usize {
        self.source.token_of(terminal)
    }

    fn inside(&self, text: &[u8], is_wanted: &dyn Fn(usize) -> bool) -> Option<Inside> {
        self.source.inside(text, is_wanted)
    }

    fn supply(&mut self, terminal: usize) {
        self.source.supply(terminal);
    }

    fn leap(&mut self) {
        self.source.leap();
    }
}
