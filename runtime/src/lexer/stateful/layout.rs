//! Lines and their indentation, by the rules of Python's tokenizer.

use alloc::vec::Vec;

use super::tables::StatefulLexer;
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

#[derive(Clone, Copy, Debug)]
struct Block {
    indentation: Indentation,
    /// Whether a repair has seen to its end, so that it gives no dedent.
    is_hidden: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub line: Line,
    /// The brackets that are open.
    pub depth: usize,
    /// The dedents that the parser has not been given yet.
    pub owed: usize,
    /// The blocks that are open, but for the outermost.
    levels: Vec<Block>,
}

impl Layout {
    #[inline]
    pub fn level(&self) -> Indentation {
        self.levels.last().map_or(Indentation::default(), |block| block.indentation)
    }

    /// The dedents that would come if the input ended.
    #[inline]
    pub fn open_blocks(&self) -> usize {
        self.levels.iter().filter(|block| !block.is_hidden).count() + self.owed
    }

    #[inline]
    pub fn close_all(&mut self) {
        self.owed = self.open_blocks();
        self.levels.clear();
    }

    /// Notes a token that is not a line end.
    #[inline(always)]
    pub fn note_a_token(&mut self, lexer: &StatefulLexer<'_>, pattern: usize) {
        self.line = Line::Filled;
        self.depth += usize::from(lexer.has(pattern, StatefulLexer::OPENS));
        self.depth -= usize::from(lexer.has(pattern, StatefulLexer::CLOSES) && self.depth > 0);
    }

    /// For an indent that a repair inserts.
    #[inline]
    pub fn add_a_block(&mut self) {
        self.levels.push(Block { indentation: self.level(), is_hidden: false });
    }

    /// For an indent that a repair deletes, or a dedent that it inserts.
    #[inline]
    pub fn hide_a_block(&mut self) {
        if self.owed > 0 {
            self.owed -= 1;
        } else if let Some(block) = self.levels.iter_mut().rfind(|block| !block.is_hidden) {
            block.is_hidden = true;
        }
    }

    /// Opens or closes blocks for a line that is indented otherwise than the last. After a fault, the line
    /// counts as one of the block that it is nearest to.
    #[inline]
    pub fn move_to(&mut self, new: Indentation, memory: u64) -> Result<Change, Trouble> {
        let present = self.level();
        if new.columns > present.columns {
            if new.letters <= present.letters {
                return Err(Trouble::Fault(Fault::Tabs));
            }
            let block = Block { indentation: new, is_hidden: false };
            push_within(&mut self.levels, block, memory).map_err(Trouble::Limit)?;
            return Ok(Change::Indent);
        }
        while let Some(block) = self.levels.pop_if(|block| new.columns < block.indentation.columns)
        {
            if new.columns > self.level().columns {
                self.levels.push(Block { indentation: new, ..block });
                return Err(Trouble::Fault(Fault::Dedent));
            }
            self.owed += usize::from(!block.is_hidden);
        }
        if self.level() == new { Ok(Change::Dedents) } else { Err(Trouble::Fault(Fault::Tabs)) }
    }
}
