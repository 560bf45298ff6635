//! What `lex` gives: the variants of an enum, each with its place and its text.

use core::fmt::{self, Debug, Display, Write};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::lexemes::Lexemes;
use super::source::{StaticLexing, Trouble};
use crate::error::ErrorKind;
use crate::position::Position;
use crate::text::Text;

/// How many letters of bad text a message shows.
const SHOWN_LETTERS: usize = 32;

/// An enum that Glush generated.
pub trait Token: Sized {
    /// The type of its lexer.
    type Scanner: StaticLexing;
    /// Its lexer.
    const SCANNER: Self::Scanner;

    /// The variant for a terminal that is not skipped.
    fn of_terminal(terminal: usize) -> Self;
}

/// Starts at the start of `input`.
#[inline]
pub fn lex<K: Token, T: Text + ?Sized>(input: &T) -> Tokens<'_, K, T> {
    let lexemes = Lexemes::new(K::SCANNER, input.as_ref());
    Tokens { input, lexemes, last_error: Position::START, token: PhantomData }
}

/// The tokens of an input, as variants of the enum `K`. Lexing goes on after an error.
///
/// ```
/// glush::regular! { enum Token { Word = r"[a-z]+", Number = r"[0-9]+", _ = " " } }
///
/// let good = Token::lex("route ? 66").flatten().map(|it| (it.token(), it.text()));
/// assert!(good.eq([(Token::Word, "route"), (Token::Number, "66")]));
/// ```
#[must_use = "nothing is read until the tokens are taken"]
pub struct Tokens<'input, K: Token, T: ?Sized = str> {
    input: &'input T,
    lexemes: Lexemes<'input, K::Scanner>,
    /// Lines are counted on from here, so the input is read once for all errors.
    last_error: Position,
    token: PhantomData<fn() -> K>,
}

impl<'input, K: Token, T: Text + ?Sized> Iterator for Tokens<'input, K, T> {
    type Item = Result<Lexeme<'input, K, T>, LexError<'input, T>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let super::scanner::Lexeme { terminal, start, end } = self.lexemes.next()?;
        let piece = Piece { input: self.input, start, end };
        Some(match terminal {
            0 => {
                let unit = K::SCANNER.static_lexer().dfa.alphabet.unit;
                let since = self.input.as_ref().get(self.last_error.offset..start);
                self.last_error = self.last_error.after(since.unwrap_or_default(), unit);
                Err(LexError { piece, position: self.last_error, trouble: self.lexemes.trouble() })
            }
            _ => Ok(Lexeme { token: K::of_terminal(terminal), piece }),
        })
    }
}

impl<K: Token, T: Text + ?Sized> FusedIterator for Tokens<'_, K, T> {}

impl<K: Token, T: ?Sized> Clone for Tokens<'_, K, T> {
    fn clone(&self) -> Self {
        Self { lexemes: self.lexemes.clone(), ..*self }
    }
}

impl<K: Token, T: ?Sized> Debug for Tokens<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}

/// A part of the input. It is cut out only when asked for, as cutting a `str` costs two checks.
struct Piece<'input, T: ?Sized> {
    input: &'input T,
    start: usize,
    end: usize,
}

impl<'input, T: Text + ?Sized> Piece<'input, T> {
    #[inline]
    fn span(self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    fn text(self) -> &'input T {
        self.input.part(self.span())
    }
}

impl<T: Text + ?Sized> PartialEq for Piece<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.span() == other.span() && self.text() == other.text()
    }
}

impl<T: ?Sized> Copy for Piece<'_, T> {}

impl<T: ?Sized> Clone for Piece<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// One token of the enum `K`, with its place and its text.
pub struct Lexeme<'input, K, T: ?Sized = str> {
    token: K,
    piece: Piece<'input, T>,
}

impl<'input, K: Copy, T: Text + ?Sized> Lexeme<'input, K, T> {
    /// Which variant it is.
    #[inline]
    #[must_use]
    pub fn token(&self) -> K {
        self.token
    }

    /// Its bytes in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.piece.span()
    }

    /// Its text.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'input T {
        self.piece.text()
    }
}

impl<K: Copy, T: ?Sized> Copy for Lexeme<'_, K, T> {}

impl<K: Copy, T: ?Sized> Clone for Lexeme<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: PartialEq, T: Text + ?Sized> PartialEq for Lexeme<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        self.token == other.token && self.piece == other.piece
    }
}

impl<K: Eq, T: Text + ?Sized> Eq for Lexeme<'_, K, T> {}

impl<K: Debug, T: Text + ?Sized> Debug for Lexeme<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Lexeme").field("token", &self.token))
            .field("span", &self.piece.span())
            .field("text", &self.piece.text())
            .finish()
    }
}

/// Text in which no token starts, up to the next place where one does, skipped or not; or a token that
/// cannot be finished, or that leaves the last mode.
pub struct LexError<'input, T: ?Sized = str> {
    piece: Piece<'input, T>,
    position: Position,
    trouble: Trouble,
}

impl<'input, T: Text + ?Sized> LexError<'input, T> {
    /// `Incomplete` where the input ends inside a token that recurs or that a function measured.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.trouble {
            Trouble::Unfinished(_) => ErrorKind::Incomplete,
            Trouble::Limit(_) => ErrorKind::Limit,
            _ => ErrorKind::Unexpected,
        }
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.piece.span()
    }

    /// The bad text.
    #[must_use]
    pub fn text(&self) -> &'input T {
        self.piece.text()
    }

    /// The line where it starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column where it starts, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }
}

impl<T: ?Sized> Copy for LexError<'_, T> {}

impl<T: ?Sized> Clone for LexError<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> PartialEq for LexError<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.piece == other.piece
    }
}

impl<T: Text + ?Sized> Eq for LexError<'_, T> {}

impl<T: Text + ?Sized> Debug for LexError<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexError").field("span", &self.span()).field("text", &self.text()).finish()
    }
}

impl<T: Text + ?Sized> Display for LexError<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column, .. } = self.position;
        write!(f, "line {line}, column {column}: ")?;
        match self.trouble {
            Trouble::Unfinished(_) => f.write_str("the input ends inside the token \"")?,
            Trouble::Fault(fault) => return f.write_str(fault.message()),
            Trouble::Limit(limit) => return write!(f, "stopped at the `{}` limit", limit.option()),
            _ => f.write_str("no token matches \"")?,
        }
        let bytes = &self.piece.input.as_ref()[self.span()];
        let mut letters = bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
        for letter in letters.by_ref().take(SHOWN_LETTERS) {
            match letter {
                Ok('\'') => f.write_char('\''),
                Ok(letter) => write!(f, "{}", letter.escape_debug()),
                Err(byte) => write!(f, "\\x{byte:02X}"),
            }?;
        }
        f.write_str(if letters.next().is_some() { "\"…" } else { "\"" })
    }
}

impl<T: Text + ?Sized> core::error::Error for LexError<'_, T> {}
