//! Why an input was not accepted.

#[cfg(feature = "alloc")]
use alloc::string::ToString;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::fmt;
use core::ops::Range;

use crate::alphabet::Unit;
use crate::expected::{Expected, Letter, List, MEMBERS_SHOWN, Member};
use crate::labels::Labels;
use crate::note::Note;
use crate::position::Position;
#[cfg(feature = "alloc")]
use crate::repair::Repair;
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
    /// Its bytes, if it is a letter.
    pub(crate) fn length(self) -> usize {
        match self {
            Self::Char(letter) => letter.len_utf8(),
            Self::Byte(_) | Self::InvalidUtf8(_) => 1,
            Self::Token(_) | Self::UnfinishedToken | Self::End => 0,
        }
    }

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
    Span,
}

impl Fault {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::Dedent => "the indentation matches no outer level",
            Self::Tabs => {
                "tabs and spaces are mixed so that the indentation depends on a tab's width"
            }
            Self::Span => {
                "the next token's span is out of order, past the input or inside a character"
            }
            Self::LastMode => "this token leaves the lexer's last mode",
            Self::InsideCharacter => "the function after `then` ended a token inside a character",
        }
    }
}

/// Where an input leaves the language, what was there, and exactly what could have been.
///
/// It displays as `line 1, column 5: unexpected 'x', expected '-' or '0'..='9'`, and adds a note
/// where the cause seems to be a byte-order mark, UTF-16 or a trailing line end. To draw it in its
/// input, take [`message`](Self::message), [`span`](Self::span) and [`notes`](Self::notes).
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
    /// The UTF-8 of a letter that was found, for [`text`](Self::text) to lend.
    letter: [u8; 4],
    kind: ErrorKind,
    limit: Option<Limit>,
    expected: Expected,
    extra: Extra,
}

#[derive(Clone)]
enum Extra {
    None,
    /// Those of the automaton whose row is expected.
    Labels(&'static Labels<'static>),
    #[cfg(feature = "alloc")]
    Details(Box<Details>),
}

impl fmt::Debug for Extra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("None"),
            Self::Labels(_) => f.write_str("Labels"),
            #[cfg(feature = "alloc")]
            Self::Details(details) => details.fmt(f),
        }
    }
}

/// Only a span counts. Labels and notes tell of the grammar, and not of its language.
impl PartialEq for Extra {
    fn eq(&self, other: &Self) -> bool {
        self.span() == other.span()
    }
}

impl Eq for Extra {}

impl Extra {
    /// The start and the length of the span, if that is not the letter that was found.
    fn span(&self) -> Option<(Position, usize)> {
        match self {
            #[cfg(feature = "alloc")]
            Self::Details(details) => details.span,
            _ => None,
        }
    }
}

/// What a parser adds to an error. It has a heap anyway.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    span: Option<(Position, usize)>,
    text: String,
    /// In place of the plain one.
    pub message: Option<String>,
    pub labels: Vec<&'static str>,
    pub notes: Vec<Note>,
    pub repair: Option<Repair>,
}

/// The most bytes of a token that an error copies.
#[cfg(feature = "alloc")]
const MOST_TEXT: usize = 1024;

#[cfg(feature = "alloc")]
impl Error {
    /// A `fault` in `text`, which starts at `position`.
    pub(crate) fn faulty(position: Position, found: Found, text: &[u8], fault: Fault) -> Self {
        let mut error = Self::mismatch(position, found, Expected::NOTHING).spanning(position, text);
        error.kind = ErrorKind::Unexpected;
        error.details().message = Some(fault.message().into());
        error
    }

    /// How the parser went on, for an error of `parse_recovering` or `evaluate_recovering`. There is none
    /// at a limit, or for wrong indentation.
    #[must_use]
    pub fn repair(&self) -> Option<&Repair> {
        match &self.extra {
            Extra::Details(details) => details.repair.as_ref(),
            _ => None,
        }
    }

    /// The same error, repaired as `other` is.
    pub(crate) fn with_repair_of(mut self, other: &Self) -> Self {
        // An automaton's labels would be lost with its table.
        let (message, labels) = (self.message().to_string(), self.labels().collect());
        let details = self.details();
        (details.message, details.labels, details.repair) =
            (Some(message), labels, other.repair().cloned());
        self
    }

    pub(crate) fn position(&self) -> Position {
        self.position
    }

    pub(crate) fn is_at(&self, limit: Limit) -> bool {
        self.limit == Some(limit)
    }

    pub(crate) fn details(&mut self) -> &mut Details {
        if !matches!(self.extra, Extra::Details(_)) {
            self.extra = Extra::Details(Box::new(Details {
                text: self.text().into(),
                ..Details::default()
            }));
        }
        match &mut self.extra {
            Extra::Details(details) => details,
            _ => unreachable!("they were just made"),
        }
    }

    /// The same with the span of `text`, which starts at `start`.
    pub(crate) fn spanning(mut self, start: Position, text: &[u8]) -> Self {
        let is_a_cut = |&at: &usize| text.get(at).is_none_or(|&it| !utf8::is_continuation(it));
        let cut = (MOST_TEXT - 3..=MOST_TEXT).rfind(is_a_cut).unwrap_or(MOST_TEXT);
        let details = self.details();
        details.span = Some((start, text.len()));
        details.text = String::from_utf8_lossy(&text[..cut.min(text.len())]).into_owned();
        self
    }

    /// The same limit, blamed on the forks of `note`.
    pub(crate) fn forking(mut self, note: Note) -> Self {
        let message = format!(
            "stopped at the `{}` limit, as the rule `{}` forks, starting on line {}, column {}; \
             settle its conflicts, or raise that option to go on",
            self.limit().unwrap_or_default(),
            note.name(),
            note.line(),
            note.column(),
        );
        let details = self.details();
        details.message = Some(message);
        details.notes.push(note);
        self
    }
}

/// `error` with the `labels` of the automaton that gave it.
pub fn labelled(mut error: Error, labels: &'static Labels<'static>) -> Error {
    if error.expected.state().is_some() {
        error.extra = Extra::Labels(labels);
    }
    error
}

impl Error {
    pub(crate) fn mismatch(position: Position, found: Found, expected: Expected) -> Self {
        let (mut letter, mut kind) = ([0; 4], ErrorKind::Unexpected);
        match found {
            Found::Char(found) => _ = found.encode_utf8(&mut letter),
            Found::Byte(byte) | Found::InvalidUtf8(byte) => letter[0] = byte,
            Found::End | Found::UnfinishedToken => kind = ErrorKind::Incomplete,
            Found::Token(_) => {}
        }
        Self { position, found, letter, kind, limit: None, expected, extra: Extra::None }
    }

    pub(crate) fn at_limit(position: Position, found: Found, limit: Limit) -> Self {
        let mut error = Self::mismatch(position, found, Expected::NOTHING);
        (error.kind, error.limit) = (ErrorKind::Limit, Some(limit));
        error
    }

    /// Whether the input is wrong, ends too early, or met a limit.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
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

    /// The bytes to point at: the token or letter that was found, or the letter at which a token
    /// went wrong inside. It is empty at the end of the input, unless that is inside a token.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        let (start, length) = self.blamed();
        start.offset..start.offset.saturating_add(length)
    }

    /// The line and the column at which [`span`](Self::span) starts. These are the ones it displays.
    #[must_use]
    pub fn place(&self) -> (usize, usize) {
        let (start, _) = self.blamed();
        (start.line, start.column)
    }

    fn blamed(&self) -> (Position, usize) {
        self.extra.span().unwrap_or((self.position, self.found.length()))
    }

    /// The text of [`span`](Self::span), up to 1,024 bytes of it, with U+FFFD for what is not UTF-8.
    #[must_use]
    pub fn text(&self) -> &str {
        match &self.extra {
            #[cfg(feature = "alloc")]
            Extra::Details(details) => &details.text,
            _ => str::from_utf8(&self.letter[..self.found.length()]).unwrap_or("\u{FFFD}"),
        }
    }

    /// The `#[label]` of each rule and token that could start at [`offset`](Self::offset), but for
    /// those that can start another of them.
    pub fn labels(&self) -> impl Iterator<Item = &'static str> + Clone + '_ {
        let (of_state, listed): (_, &[&str]) = match (&self.extra, self.expected.state()) {
            (Extra::Labels(labels), Some((state, _))) => (Some(labels.names_in(state)), &[]),
            #[cfg(feature = "alloc")]
            (Extra::Details(details), _) => (None, &details.labels),
            _ => (None, &[]),
        };
        of_state.into_iter().flatten().chain(listed.iter().copied())
    }

    /// The other places that explain it: the open brackets that an expected token would close, the
    /// innermost first; the start of the token that went wrong; or where the forks began.
    #[must_use]
    pub fn notes(&self) -> &[Note] {
        match &self.extra {
            #[cfg(feature = "alloc")]
            Extra::Details(details) => &details.notes,
            _ => &[],
        }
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
        let Error { found, expected, extra, .. } = self.0;
        match (extra, expected.state()) {
            (Extra::Labels(labels), Some((state, unit))) if self.0.labels().next().is_some() => {
                let named = labels.names_in(state).map(Member::Token);
                let end = expected.allows_end().then_some(Member::End);
                let list =
                    List(named.chain(labels.other_letters(state, unit)).chain(end), MEMBERS_SHOWN);
                return write!(f, "unexpected {found}, expected {list}");
            }
            #[cfg(feature = "alloc")]
            (Extra::Details(details), _) => {
                if let Some(message) = &details.message {
                    return f.write_str(message);
                }
            }
            _ => {}
        }
        match self.0.limit() {
            Some(option) => {
                write!(f, "stopped at the `{option}` limit; raise that option to go on")
            }
            None => write!(f, "unexpected {found}, expected {expected}"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.place();
        write!(f, "line {line}, column {column}: {}", self.message())?;
        self.unseen_cause().map_or(Ok(()), |cause| write!(f, " ({cause})"))
    }
}

// Clippy warns of every `Result` whose error has 128 bytes.
const _: () = assert!(size_of::<Error>() <= 120);

impl core::error::Error for Error {}
