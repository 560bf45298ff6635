//! How an error was mended, so that a parser could go on.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::position::Position;

/// The most bytes and tokens that a repair shows.
const SHOWN: (usize, usize) = (32, 6);

/// An edit after which the parser went on: some text is replaced by some tokens or letters.
///
/// It displays as "insert `)`", "delete `x`" or "replace `x` with `y`". It lies at its error, or a few
/// tokens before it.
///
/// ```
/// glush::grammar! { grammar List { list = "[" (list ("," list)*)? "]"; } }
///
/// let (_tree, errors) = List.parse_recovering("[[][]]");
/// let repair = errors[0].repair().unwrap();
/// assert_eq!((repair.to_string(), repair.span()), ("insert `,`".to_owned(), 3..3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    start: Position,
    length: usize,
    /// The start of the text that is replaced.
    deleted: Vec<u8>,
    /// Whether any token or letter is supplied.
    supplies: bool,
    tokens: Vec<&'static str>,
    text: Vec<u8>,
}

impl Repair {
    pub(crate) fn new(
        start: Position,
        deleted: &[u8],
        supplies: bool,
        tokens: Vec<&'static str>,
        text: Vec<u8>,
    ) -> Self {
        let (length, deleted) = (deleted.len(), deleted[..deleted.len().min(SHOWN.0 + 4)].into());
        Self { start, length, deleted, supplies, tokens, text }
    }

    /// The bytes that are replaced. It is empty for an insertion.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start.offset..self.start.offset + self.length
    }

    /// The line where the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.start.line
    }

    /// The column where the span starts, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.start.column
    }

    /// The tokens that are supplied, named as in [`Expected::tokens`](crate::Expected::tokens).
    #[must_use]
    pub fn tokens(&self) -> &[&'static str] {
        &self.tokens
    }

    /// What to write in the place of the span. A token with many texts has a shortest one, and a blank
    /// parts tokens that would run together. It is UTF-8 unless the language is over bytes.
    #[must_use]
    pub fn replacement(&self) -> &[u8] {
        &self.text
    }

    fn supplied(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.tokens.is_empty() {
            return quoted(&self.text, f);
        }
        for (index, name) in self.tokens.iter().take(SHOWN.1).enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            match name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
                Some(literal) => write!(f, "`{}`", literal.replace("\\\"", "\""))?,
                None => f.write_str(name)?,
            }
        }
        match self.tokens.len().saturating_sub(SHOWN.1) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

/// The start of `text`, on one line.
fn quoted(text: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let whole = String::from_utf8_lossy(&text[..text.len().min(SHOWN.0 + 4)]);
    f.write_str("`")?;
    for (at, letter) in whole.char_indices() {
        match letter {
            _ if at >= SHOWN.0 => return f.write_str("…`"),
            _ if letter.is_control() => write!(f, "{}", letter.escape_debug())?,
            _ => write!(f, "{letter}")?,
        }
    }
    f.write_str("`")
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.length, self.supplies) {
            (0, true) => f.write_str("insert ")?,
            (0, false) => return f.write_str("change the indentation"),
            (_, true) => {
                f.write_str("replace ")?;
                quoted(&self.deleted, f)?;
                f.write_str(" with ")?;
            }
            (_, false) => return f.write_str("delete ").and_then(|()| quoted(&self.deleted, f)),
        }
        self.supplied(f)
    }
}
