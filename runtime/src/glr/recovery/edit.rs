//! A repair as the parser makes it: some lexemes are passed over, and some terminals supplied in their place.

use alloc::vec::Vec;

use crate::lexer::Lexeme;

#[derive(Clone, Debug)]
pub(super) struct Edit {
    /// How many terminals before the error it lies.
    pub back: usize,
    pub deleted: Deleted,
    pub inserted: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Deleted {
    Lexemes(usize),
    /// The text of a token that went wrong inside.
    Text(Lexeme),
}

impl Edit {
    #[inline]
    pub fn new(back: usize, deleted: usize, inserted: &[usize]) -> Self {
        Self { back, deleted: Deleted::Lexemes(deleted), inserted: inserted.into() }
    }
}
