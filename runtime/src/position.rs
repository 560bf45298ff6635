//! Offsets, lines and columns.

use crate::alphabet::Unit;
use crate::utf8;

/// A place in the input. Lines end at `\n`, and columns count letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place at the end of `text`, if `text` starts here. An endless stream saturates.
    pub fn after(self, text: &[u8], unit: Unit) -> Self {
        let line_ends = count(text, |byte| byte == b'\n');
        let (column, last_line) = match line_ends {
            0 => (self.column, text),
            _ => (1, text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text)),
        };
        let letters = match unit {
            Unit::Char => count(last_line, |byte| !utf8::is_continuation(byte)),
            Unit::Byte => last_line.len(),
        };
        Self {
            offset: self.offset.saturating_add(text.len()),
            line: self.line.saturating_add(line_ends),
            column: column.saturating_add(letters),
        }
    }
}

/// Sums in bytes, a block at a time, which the optimiser turns into vector code.
#[inline]
fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    let (blocks, rest) = text.as_chunks::<128>();
    let whole: usize = blocks.iter().map(|block| usize::from(in_block(block))).sum();
    whole + usize::from(in_block(rest))
}
