//! All the tokens of a whole input, and the bad text between them.

use core::iter::FusedIterator;

use super::scanner::{AnyScanner, Lexeme};
use super::tokenizer::Tokenizer;

/// The tokens that are not skipped. Bad text has terminal 0, and reaches to the next place where
/// a token starts, skipped or not.
#[derive(Clone, Debug)]
pub struct Lexemes<'input, S: AnyScanner> {
    input: &'input [u8],
    at: usize,
    /// Whether the scanner alone can cut the next token.
    is_plain: bool,
    tokenizer: Tokenizer<S>,
    /// What was cut to find the end of some bad text.
    held: Option<Lexeme>,
}

impl<'input, S: AnyScanner> Lexemes<'input, S> {
    /// Starts at the start of `input`.
    #[inline]
    pub fn new(scanner: S, input: &'input [u8]) -> Self {
        Self { input, at: 0, is_plain: true, tokenizer: Tokenizer::new(scanner), held: None }
    }

    #[inline(never)]
    fn next_lexeme(&mut self) -> Lexeme {
        let lexeme = self.tokenizer.next_lexeme(self.input, self.at, true);
        self.at = lexeme.end;
        lexeme
    }

    #[cold]
    #[inline(never)]
    fn next_with_care(&mut self) -> Lexeme {
        let mut lexeme = self.held.take().unwrap_or_else(|| self.next_lexeme());
        while lexeme.terminal == 0 && lexeme.start < lexeme.end && self.held.is_none() {
            match self.next_lexeme() {
                Lexeme { terminal: 0, start, end } if start == lexeme.end && start < end => {
                    lexeme.end = end;
                }
                next => self.held = Some(next),
            }
        }
        self.is_plain = self.held.is_none() && !self.tokenizer.is_careful;
        lexeme
    }
}

impl<S: AnyScanner> Iterator for Lexemes<'_, S> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        if self.is_plain {
            let lexeme = self.tokenizer.scanner.scan_token(self.input, self.at, true);
            self.at = lexeme.end;
            if lexeme.terminal != 0 {
                return Some(lexeme);
            }
        }
        let Lexeme { terminal, start, end } = self.next_with_care();
        (start < end).then_some(Lexeme { terminal, start, end })
    }
}

impl<S: AnyScanner> FusedIterator for Lexemes<'_, S> {}
