//! What a search is given, and what it gives. Other places count from the start of the whole input.

use crate::alphabet::Unit;
use crate::utf8::{self, Decoded};

/// What searches have shown is kept once for about this many bytes.
pub const BLOCK: usize = 32;

/// How far a token gets, in bytes from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Its longest match ends here.
    Ends(usize),
    /// It has no match, and went wrong here.
    Fails(usize),
    /// The text ended with no match or, if more may come, with no final answer.
    RunsOut,
}

/// The input from a token's start on, as far as it has come.
#[derive(Clone, Copy)]
pub struct Window<'i> {
    pub text: &'i [u8],
    pub offset: usize,
    pub is_all: bool,
}

impl Window<'_> {
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// Whether the rest of the letter at `at` is still to come.
    pub fn is_cut(&self, at: usize, unit: Unit) -> bool {
        !self.is_all
            && unit == Unit::Char
            && matches!(utf8::decode(self.text, at - self.offset), Decoded::Truncated)
    }
}
