//! What generated code adds to the tables of a stateful lexer.

use super::tables::StatefulLexer;
use crate::lexer::scanner::{Lexeme, TableScanner, scan_by_table};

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
