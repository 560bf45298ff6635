//! All the tokens of a whole input, and the bad text between them.

use core::fmt;
use core::iter::FusedIterator;

use super::scanner::Lexeme;
use super::source::{Buffer, Lexing, TokenSource, Trouble};

/// The tokens that are not skipped. Bad text has terminal 0. Where no token matches, it reaches to
/// the next place where one starts, skipped or not.
#[derive(Clone)]
pub struct Lexemes<'input, S: Lexing> {
    input: Buffer<'input>,
    at: usize,
    /// Whether the next token may be cut the easy way.
    is_calm: bool,
    source: S::Source,
    /// What was cut to find the end of some bad text.
    held: Option<Lexeme>,
    trouble: Trouble,
}

impl<'input, S: Lexing> Lexemes<'input, S> {
    /// Starts at the start of `input`.
    #[inline]
    pub fn new(scanner: S, input: &'input [u8]) -> Self {
        let (input, source) = (Buffer::new(input), scanner.source());
        Self { input, at: 0, is_calm: true, source, held: None, trouble: Trouble::NoMatch }
    }

    /// What is wrong with the last bad text.
    #[inline]
    pub fn trouble(&self) -> Trouble {
        self.trouble
    }

    #[inline(never)]
    fn next_lexeme(&mut self) -> Lexeme {
        let lexeme = self.source.next(&mut self.input, self.at, true, &mut ());
        self.at = lexeme.end;
        lexeme
    }

    #[cold]
    #[inline(never)]
    fn next_with_care(&mut self) -> Lexeme {
        let mut lexeme = self.held.take().unwrap_or_else(|| self.next_lexeme());
        self.trouble = self.source.trouble();
        let is_unmatched = |lexeme: Lexeme, trouble| {
            lexeme.terminal == 0 && lexeme.start < lexeme.end && trouble == Trouble::NoMatch
        };
        while is_unmatched(lexeme, self.trouble) && self.held.is_none() {
            match self.next_lexeme() {
                next if next.start == lexeme.end && is_unmatched(next, self.source.trouble()) => {
                    lexeme.end = next.end;
                }
                next => self.held = Some(next),
            }
        }
        self.is_calm = self.held.is_none() && self.source.is_calm();
        lexeme
    }
}

impl<S: Lexing> Iterator for Lexemes<'_, S> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        if self.is_calm {
            let lexeme = self.source.next_if_easy(&mut self.input, self.at);
            self.at = lexeme.end;
            if lexeme.terminal != 0 {
                return Some(lexeme);
            }
            if S::Source::IS_STATEFUL {
                self.held = Some(lexeme);
            }
        }
        let Lexeme { terminal, start, end } = self.next_with_care();
        let is_empty_token = S::Source::IS_STATEFUL && terminal != 0;
        (start < end || is_empty_token).then_some(Lexeme { terminal, start, end })
    }
}

impl<S: Lexing> FusedIterator for Lexemes<'_, S> {}

impl<S: Lexing> fmt::Debug for Lexemes<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexemes").field("at", &self.at).finish_non_exhaustive()
    }
}
