//! Why an input was not accepted.

use core::fmt;
use core::ops::Range;

use crate::alphabet::Unit;
use crate::expected::{Expected, Letter};
use crate::position::Position;
use crate::utf8::{self, Decoded};

/// The three ways in which an input can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No input of the language starts this way.
    Unexpected,
    /// The input ended, and more of it could still make it right.
    Incomplete,
    /// The engine stopped at a limit, so the input may or may not be in the language.
    Limit,
}

/// What stood at the place of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found {
    /// A character.
    Char(char),
    /// An octet of a language over bytes.
    Byte(u8),
    /// A byte that starts no UTF-8 character.
    InvalidUtf8(u8),
    /// A token, by its name or its quoted text.
    Token(&'static str),
    /// The start of a token that the input ends inside.
    UnfinishedToken,
    /// The end of the input.
    End,
}

impl Found {
    /// The letter at the start of `rest`.
    pub(crate) fn first_of(rest: &[u8], unit: Unit) -> Self {
        match (rest.first(), unit) {
            (None, _) => Self::End,
            (Some(&byte), Unit::Byte) => Self::Byte(byte),
            (Some(&byte), Unit::Char) => match utf8::decode(rest, 0) {
                Decoded::Char(value, _) => {
                    char::from_u32(value).map_or(Self::InvalidUtf8(byte), Self::Char)
                }
                Decoded::Truncated | Decoded::Invalid => Self::InvalidUtf8(byte),
            },
        }
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(found) => Letter(found.into(), Unit::Char).fmt(f),
            Self::Byte(found) => Letter(found.into(), Unit::Byte).fmt(f),
            Self::InvalidUtf8(byte) => write!(f, "byte 0x{byte:02X} (invalid UTF-8)"),
            Self::Token(name) => f.write_str(name),
            Self::UnfinishedToken => f.write_str("end of input inside a token"),
            Self::End => f.write_str("end of input"),
        }
    }
}

/// A limit that an engine can meet while it runs, named as its option is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The height of the stack.
    Depth,
    /// The number of steps.
    Work,
    /// The bytes of heap.
    Memory,
}

impl Limit {
    /// The option that raises it.
    pub const fn option(self) -> &'static str {
        match self {
            Self::Depth => "depth",
            Self::Work => "work",
            Self::Memory => "memory",
        }
    }
}

/// A rule of the lexer that the input breaks, whatever the parser could take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fault {
    Dedent,
    Tabs,
    LastMode,
    InsideCharacter,
}

impl Fault {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::Dedent => "the indentation matches no outer level",
            Self::Tabs => {
                "tabs and spaces are mixed so that the indentation depends on a tab's width"
            }
            Self::LastMode => "this token leaves the lexer's last mode",
            Self::InsideCharacter => "the function after `then` ended a token inside a character",
        }
    }
}

/// Where an input leaves the language, what was there, and exactly what could have been.
///
/// It displays as `line 1, column 5: unexpected 'x', expected '-' or '0'..='9'`, and adds a note
/// where the cause seems to be a byte-order mark, UTF-16 or a trailing line end.
///
/// ```
/// glush::regular! { Time = r"[0-9]{2}:[0-9]{2}"; }
///
/// let error = Time.check("12.30").unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (glush::ErrorKind::Unexpected, 2));
/// assert_eq!(error.to_string(), "line 1, column 3: unexpected '.', expected ':'");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    position: Position,
    found: Found,
    limit: Option<Limit>,
    expected: Expected,
    fault: Option<(Fault, Range<usize>)>,
}

impl Error {
    pub(crate) fn mismatch(position: Position, found: Found, expected: Expected) -> Self {
        Self { position, found, limit: None, expected, fault: None }
    }

    pub(crate) fn at_limit(position: Position, found: Found, limit: Limit) -> Self {
        Self { position, found, limit: Some(limit), expected: Expected::NOTHING, fault: None }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn faulty(
        position: Position,
        found: Found,
        span: Range<usize>,
        fault: Fault,
    ) -> Self {
        Self { fault: Some((fault, span)), ..Self::mismatch(position, found, Expected::NOTHING) }
    }

    /// Whether the input is wrong, ends too early, or met a limit.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match (self.limit, self.found) {
            (Some(_), _) => ErrorKind::Limit,
            _ if self.fault.is_some() => ErrorKind::Unexpected,
            (None, Found::End | Found::UnfinishedToken) => ErrorKind::Incomplete,
            (None, _) => ErrorKind::Unexpected,
        }
    }

    /// The length in bytes of the longest prefix that can still be completed.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.position.offset
    }

    /// The line of [`offset`](Self::offset), from 1. Lines end at `\n`.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column of [`offset`](Self::offset), from 1, in characters (octets in a language over bytes).
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// What stands at [`offset`](Self::offset).
    #[must_use]
    pub fn found(&self) -> Found {
        self.found
    }

    /// Exactly what could stand at [`offset`](Self::offset). Empty at a limit.
    #[must_use]
    pub fn expected(&self) -> &Expected {
        &self.expected
    }

    /// The option that raises the limit which was met, if one was.
    #[must_use]
    pub fn limit(&self) -> Option<&'static str> {
        self.limit.map(Limit::option)
    }

    /// What an editor would not show, as far as the one letter that was found tells.
    fn unseen_cause(&self) -> Option<&'static str> {
        Some(match (self.offset(), self.found) {
            _ if self.limit.is_some() => return None,
            (0, Found::Char('\u{FEFF}')) => "the input starts with a byte-order mark",
            (0, Found::Byte(0xEF)) => "the input may start with a byte-order mark",
            (0, Found::InvalidUtf8(0xFE | 0xFF) | Found::Byte(0xFE | 0xFF))
            | (0 | 1, Found::Char('\0')) => "the input may be UTF-16",
            (_, Found::Char('\n' | '\r') | Found::Byte(b'\n' | b'\r'))
                if self.expected.allows_end() =>
            {
                "the input is complete before this line end"
            }
            _ => return None,
        })
    }

    /// The message without its line and column, for callers that show the place themselves.
    #[must_use]
    pub fn message(&self) -> impl fmt::Display + '_ {
        Message(self)
    }
}

struct Message<'e>(&'e Error);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((fault, _)) = self.0.fault {
            return f.write_str(fault.message());
        }
        match self.0.limit() {
            Some(option) => {
                write!(f, "stopped at the `{option}` limit; raise that option to go on")
            }
            None => write!(f, "unexpected {}, expected {}", self.0.found, self.0.expected),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line(), self.column(), self.message())?;
        self.unseen_cause().map_or(Ok(()), |cause| write!(f, " ({cause})"))
    }
}

impl core::error::Error for Error {}
