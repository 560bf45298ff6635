//! A recognizer and its token source at one place in an input, to be copied and tried.

use crate::glr::driver::Driver;
use crate::glr::sink::Halt;
use crate::lexer::{Buffer, Lexeme, TokenSource, Trouble};

/// What came of reading one terminal.
#[derive(Clone, Copy, Debug)]
pub(super) enum Read {
    Took(Lexeme),
    /// The input has ended where it may.
    Ended,
    /// The source is then past the lexeme, but the parser is as it was.
    Stuck(Halt, Lexeme),
}

pub(super) struct Reading<S> {
    pub driver: Driver<'static>,
    pub source: S,
    /// Where the last lexeme ended.
    pub at: usize,
}

impl<S: TokenSource> Clone for Reading<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self { driver: self.driver.snapshot(), source: self.source.clone(), at: self.at }
    }
}

impl<S: TokenSource> Reading<S> {
    /// Where the end `is_open`, the input may end anywhere.
    #[inline]
    pub fn read(&mut self, input: &mut Buffer<'_>, is_open: bool) -> Read {
        let lexeme = self.source.next(input, self.at, true, &mut self.driver);
        if is_open && lexeme.start == input.bytes.len() {
            return Read::Ended;
        }
        let Lexeme { terminal, start, end } = lexeme;
        let outcome = match self.source.trouble() {
            _ if terminal != 0 => self.driver.step(self.driver.glr, terminal, start, end, &mut ()),
            _ if start == end => return self.end(lexeme),
            Trouble::Limit(limit) => Err(Halt::Limit(limit)),
            _ => Err(Halt::Rejected),
        };
        self.at = end;
        outcome.map_or_else(|halt| Read::Stuck(halt, lexeme), |()| Read::Took(lexeme))
    }

    #[cold]
    fn end(&mut self, lexeme: Lexeme) -> Read {
        self.driver.finish(&mut ()).map_or_else(|halt| Read::Stuck(halt, lexeme), |()| Read::Ended)
    }

    /// Passes over a lexeme as if it were not there, and gives it with the terminal that it would be.
    /// `None` at the end of the input.
    #[inline]
    pub fn pass(&mut self, input: &mut Buffer<'_>) -> Option<Lexeme> {
        let mut lexeme = self.source.pass(input, self.at, true, &mut self.driver);
        self.at = lexeme.end;
        if let (0, Trouble::Refused(terminal)) = (lexeme.terminal, self.source.trouble()) {
            lexeme.terminal = if lexeme.start < lexeme.end { terminal } else { 0 };
        }
        (lexeme.terminal != 0 || lexeme.start < lexeme.end).then_some(lexeme)
    }

    /// Gives the parser a terminal that is not in the input, if it can take it.
    #[inline]
    pub fn supply(&mut self, terminal: usize) -> bool {
        let is_taken =
            self.driver.step(self.driver.glr, terminal, self.at, self.at, &mut ()).is_ok();
        if is_taken {
            self.source.supply(terminal);
        }
        is_taken
    }
}
