//! Where a parser's terminals come from: a source that may ask which of them can come next.
//!
//! A plain lexer never asks, and so costs the parser nothing. Contexts, modes, layout and the user's
//! own lexer all stand behind this one interface.

use core::ops::Range;

#[cfg(feature = "alloc")]
use super::begun::{Begun, Indents};
#[cfg(feature = "alloc")]
use super::inside::Inside;
use super::scanner::Lexeme;
use super::tables::Lexer;
use crate::error::{Fault, Limit};

/// The parser, as a token source sees it.
pub trait Viable {
    /// Whether some stack can take `terminal` next. This is exact, whatever the tables have merged.
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit>;

    /// The state on top of the stack with this number, if the parser has so many stacks.
    fn top(&self, stack: usize) -> Option<usize>;

    /// Whether it takes only the first action of each fork, and so may lack stacks that could take more.
    #[inline(always)]
    fn is_partial(&self) -> bool {
        false
    }
}

/// No parser: any token can come.
impl Viable for () {
    #[inline(always)]
    fn can_take(&mut self, _: usize) -> Result<bool, Limit> {
        Ok(true)
    }

    #[inline(always)]
    fn top(&self, _: usize) -> Option<usize> {
        None
    }
}

/// The input that a source reads.
#[derive(Clone, Copy, Debug)]
pub struct Buffer<'input> {
    pub(crate) bytes: &'input [u8],
    /// A stretch that is known to be UTF-8, and where it starts.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    valid: (usize, &'input str),
}

impl<'input> Buffer<'input> {
    /// Nothing is known of these bytes yet.
    #[inline(always)]
    pub const fn new(bytes: &'input [u8]) -> Self {
        Self { bytes, valid: (0, "") }
    }

    /// The text from the character at `start` up to the first byte that is not UTF-8.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn text_from(&mut self, start: usize) -> &'input str {
        let known = start.checked_sub(self.valid.0).and_then(|at| self.valid.1.get(at..));
        known.filter(|text| !text.is_empty()).unwrap_or_else(|| {
            let rest = &self.bytes[start..];
            let text = str::from_utf8(rest).or_else(|it| str::from_utf8(&rest[..it.valid_up_to()]));
            self.valid = (start, text.unwrap_or_default());
            self.valid.1
        })
    }
}

/// Why a source gave text that is no terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trouble {
    /// No token matches there.
    #[default]
    NoMatch,
    /// It is this terminal, which cannot stand there.
    Refused(usize),
    /// The input ends inside this terminal, or inside skipped text or an unknown token if it is 0.
    Unfinished(usize),
    /// A token that recurs starts there, and goes wrong so many bytes on.
    Inside {
        terminal: usize,
        length: usize,
    },
    Fault(Fault),
    Limit(Limit),
}

/// The empty terminals that a source would still give if the input ended.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub struct Closing {
    /// The line end and the dedent, each with how often it comes. The first comes only if it can.
    pub(crate) runs: [(usize, usize); 2],
    /// Whether the input cannot end, as a token is begun.
    pub(crate) is_barred: bool,
}

/// Cuts one terminal after another from an input.
pub trait TokenSource: Clone {
    /// Whether it asks the parser anything, or gives empty terminals.
    const IS_STATEFUL: bool = false;

    /// The next terminal; or terminal 0 for text with some [`trouble`](Self::trouble); or else
    /// [`Lexeme::none`] at the end of what can be cut. `at` is where the last lexeme ended. Unless
    /// `is_all`, a later call may bring more input.
    fn next(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        is_all: bool,
        parser: &mut impl Viable,
    ) -> Lexeme;

    /// Like [`next`](Self::next) on a whole input and with no parser, where it [`is_calm`](Self::is_calm).
    /// Unless it is stateful, it may give up at the start of any token with [`Lexeme::none`].
    #[inline(always)]
    fn next_if_easy(&mut self, input: &mut Buffer<'_>, at: usize) -> Lexeme {
        self.next(input, at, true, &mut ())
    }

    /// Whether [`next_if_easy`](Self::next_if_easy) may be called.
    #[inline(always)]
    fn is_calm(&self) -> bool {
        true
    }

    /// What is wrong with the last lexeme, if its terminal was 0.
    #[inline(always)]
    fn trouble(&self) -> Trouble {
        Trouble::NoMatch
    }

    /// What it owes the parser before the end of the input.
    #[inline(always)]
    fn closing(&self) -> Closing {
        Closing::default()
    }

    /// The token that `terminal` is a form of. Only one that has nothing skipped before it differs.
    #[inline(always)]
    fn token_of(&self, terminal: usize) -> usize {
        terminal
    }

    /// How far `text` is the start of a token that is skipped or `is_wanted`, if it is at all.
    #[cfg(feature = "alloc")]
    fn inside(&self, _text: &[u8], _is_wanted: &dyn Fn(usize) -> bool) -> Option<Inside> {
        None
    }

    /// Like [`next`](Self::next), for a lexeme that a repair deletes. It opens and closes nothing.
    #[inline]
    fn pass(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        is_all: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        self.next(input, at, is_all, parser)
    }

    /// What the text could become that it waits with at `at`. `None` if that is the start of no token.
    #[cfg(feature = "alloc")]
    fn begun(
        &mut self,
        _input: &mut Buffer<'_>,
        at: usize,
        _parser: &mut dyn Viable,
    ) -> Option<Begun> {
        Some(Begun { start: at, is_empty: true, ..Begun::default() })
    }

    /// Ends its waiting: the next token or skip, and only that, is cut as in a whole input.
    #[inline]
    fn hurry(&mut self) {}

    /// Goes on as if a token came where it waits. `None` if the indentation is wrong.
    #[cfg(feature = "alloc")]
    fn indentation(&mut self) -> Option<Indents> {
        Some(Indents::default())
    }

    /// Goes on as if it had given `terminal`, which a repair inserts.
    #[inline]
    fn supply(&mut self, _terminal: usize) {}

    /// The next call will start further on than the last lexeme ended.
    #[inline]
    fn leap(&mut self) {}

    /// The first skip in `gap`, which lies between two lexemes that another source has given. Its
    /// terminal is 0 for text that no pattern has matched.
    #[inline]
    fn skip_in(&mut self, _input: &mut Buffer<'_>, gap: Range<usize>) -> Lexeme {
        Lexeme { terminal: 0, start: gap.start, end: gap.end }
    }

    /// Goes on to the gap after `lexeme`, which another source has given.
    #[inline]
    fn follow(&mut self, _input: &mut Buffer<'_>, _lexeme: Lexeme) {}

    /// Later calls will leave out the first `length` bytes of `input`, which lexemes have covered.
    #[inline(always)]
    fn forget(&mut self, _input: &[u8], _length: usize) {}
}

#[cfg(feature = "alloc")]
impl Lexeme {
    /// The bytes that a sink is told of. An empty terminal lies at the end of the one `behind` it, so
    /// that no node reaches over the skipped text that follows.
    #[inline(always)]
    pub(crate) fn span_after<S: TokenSource>(self, behind: &mut usize) -> (usize, usize) {
        if !S::IS_STATEFUL {
            return (self.start, self.end);
        }
        if self.start == self.end {
            return (*behind, *behind);
        }
        *behind = self.end;
        (self.start, self.end)
    }
}

/// What makes a token source for each input.
pub trait Lexing: Copy {
    /// What is remembered from one terminal to the next.
    type Source: TokenSource;

    /// A source at the start of its input.
    fn source(self) -> Self::Source;
}

/// A [`Lexing`] whose tables are `'static`, so that errors can name its tokens.
pub trait StaticLexing: Lexing {
    /// The tables that have the names and the unit.
    fn static_lexer(self) -> &'static Lexer<'static>;
}
