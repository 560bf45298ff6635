//! Causes of a rejection that are easy to overlook.

use std::fmt;

use glush_notations::Spacing;
use glush_runtime::{Error, ErrorKind, Found};

/// How many bytes at the start of an input tell its encoding.
pub const HEAD_BYTES: usize = 4;
/// How many bytes of line ends may follow an input for them to count as trailing.
pub const TAIL_BYTES: usize = 8;

#[derive(Clone, Copy)]
pub enum Hint {
    ByteOrderMark,
    Utf16,
    TrailingLineEnd,
    ImplicitSpace,
}

impl Hint {
    /// The hint for an input that starts with `head`. `fits_trimmed` says whether it is in the
    /// language without some of its last line ends.
    pub fn of(
        verdict: &Result<(), Error>,
        head: &[u8],
        fits_trimmed: impl FnOnce() -> bool,
    ) -> Option<Self> {
        let error = verdict.as_ref().err().filter(|error| error.kind() != ErrorKind::Limit)?;
        Self::at(error.offset(), head, fits_trimmed)
    }

    /// The hint for a rejection at white space, if the grammar says nothing of that.
    pub fn at_space(verdict: &Result<(), Error>, spacing: Spacing) -> Option<Self> {
        let error = verdict.as_ref().err().filter(|error| error.kind() != ErrorKind::Limit)?;
        let is_space = match error.found() {
            Found::Char(letter) => letter.is_ascii_whitespace(),
            Found::Byte(byte) => byte.is_ascii_whitespace(),
            _ => false,
        };
        (is_space && spacing == Spacing::Implicit).then_some(Self::ImplicitSpace)
    }

    /// The hint for a rejection at `offset`.
    pub fn at(offset: usize, head: &[u8], fits_trimmed: impl FnOnce() -> bool) -> Option<Self> {
        let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        match head {
            [0xEF, 0xBB, 0xBF, ..] if offset < 3 => Some(Self::ByteOrderMark),
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if offset < 2 => Some(Self::Utf16),
            [a, 0, b, 0, ..] | [0, a, 0, b, ..] if offset < 2 && is_text(a) && is_text(b) => {
                Some(Self::Utf16)
            }
            _ => fits_trimmed().then_some(Self::TrailingLineEnd),
        }
    }
}

/// How many of the last bytes of `text` may be trailing line ends.
pub fn tail_length(text: &[u8]) -> usize {
    text.iter().rev().take(TAIL_BYTES).take_while(|byte| b"\r\n".contains(byte)).count()
}

/// Whether `accepts` takes `text` without some of its last line ends.
pub fn fits_trimmed(text: &[u8], accepts: impl Fn(&[u8]) -> bool) -> bool {
    (1..=tail_length(text)).any(|cut| accepts(&text[..text.len() - cut]))
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ByteOrderMark => "the input starts with a byte-order mark: save it without one",
            Self::Utf16 => "the input looks like UTF-16: save it as UTF-8",
            Self::TrailingLineEnd => "without its trailing line end the input is accepted",
            Self::ImplicitSpace => {
                r#"the grammar skips no white space: if it implies some, add `--rule 'skip r"\s+"'`"#
            }
        })
    }
}
