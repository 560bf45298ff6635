//! Lines and their indentation, by the rules of Python's tokenizer.

use alloc::vec::Vec;

use crate::error::Fault;
use crate::lexer::source::Trouble;
use crate::slots::push_within;

/// A tab goes on to the next multiple of this.
const TAB: usize = 8;

/// How far a line is indented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Indentation {
    columns: usize,
    /// With each tab as one column. Two lines must compare alike by both.
    letters: usize,
}

impl Indentation {
    /// That of a line which starts with `text`, and the bytes that make it.
    #[inline]
    pub fn of(text: &[u8]) -> (Self, usize) {
        let mut found = Self::default();
        for (at, byte) in text.iter().enumerate() {
            let Self { columns, letters } = found;
            found = match byte {
                b' ' => Self { columns: columns + 1, letters: letters + 1 },
                b'\t' => Self { columns: (columns / TAB + 1) * TAB, letters: letters + 1 },
                b'\x0C' => Self::default(),
                _ => return (found, at),
            };
        }
        (found, text.len())
    }
}

/// How far the lexer is in a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Line {
    #[default]
    Start,
    /// Past blanks that differ from the last line's, and lie at these bytes. They count only if a token follows.
    Moved(Indentation, usize, usize),
    /// Past the indentation, with no token yet.
    Blank,
    Filled,
}

/// What the indentation of a line does.
pub(super) enum Change {
    Indent,
    Dedents,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub line: Line,
    /// The brackets that are open.
    pub depth: usize,
    /// The dedents that the parser has not been given yet.
    pub owed: usize,
    /// The blocks that are open, but for the outermost.
    levels: Vec<Indentation>,
}

impl Layout {
    #[inline]
    pub fn level(&self) -> Indentation {
        self.levels.last().copied().unwrap_or_default()
    }

    /// The dedents that would come if the input ended.
    #[inline]
    pub fn open_blocks(&self) -> usize {
        self.levels.len() + self.owed
    }

    #[inline]
    pub fn close_all(&mut self) {
        self.owed = self.open_blocks();
        self.levels.clear();
    }

    /// Opens or closes blocks for a line that is indented otherwise than the last.
    #[inline]
    pub fn move_to(&mut self, new: Indentation, memory: u64) -> Result<Change, Trouble> {
        let present = self.level();
        if new.columns > present.columns {
            if new.letters <= present.letters {
                return Err(Trouble::Fault(Fault::Tabs));
            }
            push_within(&mut self.levels, new, memory).map_err(Trouble::Limit)?;
            return Ok(Change::Indent);
        }
        while new.columns < self.level().columns {
            self.levels.pop();
            self.owed += 1;
        }
        match self.level() {
            level if level == new => Ok(Change::Dedents),
            level if level.columns == new.columns => Err(Trouble::Fault(Fault::Tabs)),
            _ => Err(Trouble::Fault(Fault::Dedent)),
        }
    }
}
