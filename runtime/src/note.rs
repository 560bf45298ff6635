//! The other places that an error speaks of.

use core::fmt;
use core::ops::Range;

use crate::position::Position;

/// Why an error points at a second place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// A bracket is open, and an expected token would close it.
    Opener,
    /// The token that went wrong inside starts there.
    Token,
    /// The parser has been forked since there, and met a limit.
    Fork,
}

/// A second place that explains an [`Error`](crate::Error). It displays as a caption for that place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) kind: NoteKind,
    pub(crate) name: &'static str,
    pub(crate) start: Position,
    pub(crate) length: usize,
}

impl Note {
    /// What stands there.
    #[must_use]
    pub fn kind(&self) -> NoteKind {
        self.kind
    }

    /// The text of the bracket, the label or name of the token, or the name of the rule that forks.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start.offset..self.start.offset.saturating_add(self.length)
    }

    /// The line on which it starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.start.line
    }

    /// The column at which it starts, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.start.column
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name;
        match self.kind {
            NoteKind::Opener => write!(f, "this `{name}` is still open"),
            NoteKind::Token => write!(f, "{name} starts here"),
            NoteKind::Fork => write!(f, "the rule `{name}` forks from here on"),
        }
    }
}
