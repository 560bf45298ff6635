//! All the tokens of a whole input, and the bad text between them.

use core::iter::FusedIterator;

use super::munch::Cutter;
use super::{Lexeme, Scanner};

/// The tokens that are not skipped. Bad text has terminal 0, and reaches to the next place where
/// a token starts, skipped or not.
#[derive(Clone, Debug)]
pub struct Lexemes<'input, S: Scanner> {
    input: &'input [u8],
    at: usize,
    cutter: Cutter<S>,
    /// What was cut to find the end of some bad text.
    held: Option<Lexeme>,
}

impl<'input, S: Scanner> Lexemes<'input, S> {
    /// Starts at the start of `input`.
    #[inline]
    pub fn new(scanner: S, input: &'input [u8]) -> Self {
        Self { input, at: 0, cutter: Cutter::new(scanner), held: None }
    }

    #[inline(always)]
    fn cut(&mut self) -> Lexeme {
        let lexeme = self.cutter.cut(self.input, self.at, true);
        self.at = lexeme.end;
        lexeme
    }

    #[cold]
    fn widen(&mut self, mut bad: Lexeme) -> Option<Lexeme> {
        while bad.start < bad.end {
            let next = self.cut();
            if next.terminal != 0 || next.start != bad.end || next.start == next.end {
                self.held = Some(next);
                return Some(bad);
            }
            bad.end = next.end;
        }
        None
    }
}

impl<S: Scanner> Iterator for Lexemes<'_, S> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        let lexeme = match self.held {
            None => self.cut(),
            Some(held) => {
                self.held = None;
                held
            }
        };
        if lexeme.terminal != 0 { Some(lexeme) } else { self.widen(lexeme) }
    }
}

impl<S: Scanner> FusedIterator for Lexemes<'_, S> {}
