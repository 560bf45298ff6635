//! The user's own lexer as a token source.
//!
//! A parser may read its input twice: to fork after all, or to describe an error. The user's lexer runs
//! once, so its tokens are kept for that.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::scanner::Lexeme;
use super::source::{Buffer, Lexing, StaticLexing, TokenSource, Trouble, Viable};
use super::tables::Lexer;
use crate::alphabet::Unit;
use crate::error::{Fault, Limit};
use crate::slots::push_within;

/// The enum of tokens of a grammar that has an `extern token` line. Only generated code implements it.
pub trait ExternToken: Copy {
    /// Its terminal, and its terminal where nothing lies between it and the token before.
    #[doc(hidden)]
    fn terminals(self) -> [usize; 2];
}

/// The tokens of your own lexer: an iterator of each token with its bytes in the input, or what
/// [`guided`] gives. Bad text is `None` in place of a token.
pub trait ExternTokens<K> {
    #[doc(hidden)]
    fn into_lexer(self) -> impl FnMut(&mut Next<'_, K>) -> Option<(Option<K>, Range<usize>)>;
}

impl<K, T: Into<Option<K>>, I: IntoIterator<Item = (T, Range<usize>)>> ExternTokens<K> for I {
    fn into_lexer(self) -> impl FnMut(&mut Next<'_, K>) -> Option<(Option<K>, Range<usize>)> {
        let mut tokens = self.into_iter();
        move |_| tokens.next().map(|(token, span)| (token.into(), span))
    }
}

/// What the parser can take next.
pub struct Next<'p, K> {
    parser: &'p mut dyn Viable,
    limit: Option<Limit>,
    token: PhantomData<fn(K)>,
}

impl<K: ExternToken> Next<'_, K> {
    /// Whether some input of the language goes on with `token`.
    pub fn allows(&mut self, token: K) -> bool {
        let answer = self.parser.can_take(token.terminals()[1]);
        answer.inspect_err(|&limit| self.limit = Some(limit)).unwrap_or(false)
    }
}

impl<K> fmt::Debug for Next<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Next").finish_non_exhaustive()
    }
}

/// A lexer that hears from the parser. See [`guided`].
#[derive(Clone, Debug)]
pub struct Guided<F>(F);

/// The tokens that `next_token` gives, until it gives `None`. It may ask what the parser can take.
pub fn guided<K, F>(next_token: F) -> Guided<F>
where
    F: FnMut(&mut Next<'_, K>) -> Option<(Option<K>, Range<usize>)>,
{
    Guided(next_token)
}

impl<K, F> ExternTokens<K> for Guided<F>
where
    F: FnMut(&mut Next<'_, K>) -> Option<(Option<K>, Range<usize>)>,
{
    fn into_lexer(self) -> impl FnMut(&mut Next<'_, K>) -> Option<(Option<K>, Range<usize>)> {
        self.0
    }
}

/// Gives the terminals of a token, in the order of [`ExternToken::terminals`], and its bytes.
type Pull<'l> =
    dyn FnMut(&mut dyn Viable) -> Result<Option<([usize; 2], Range<usize>)>, Limit> + 'l;

/// The user's lexer, and what it has given.
pub struct Recording<'l> {
    pull: &'l mut Pull<'l>,
    lexemes: Vec<Lexeme>,
    /// What comes after those, once that is known.
    last: Option<(Lexeme, Trouble)>,
}

/// The user's lexer as a parser takes it, and a place in its tokens.
#[derive(Clone, Copy)]
pub struct Outside<'r, 'l> {
    /// The tables that name the tokens.
    lexer: &'static Lexer<'static>,
    memory: u64,
    recording: &'r RefCell<Recording<'l>>,
    given: usize,
}

impl fmt::Debug for Outside<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outside").field("given", &self.given).finish_non_exhaustive()
    }
}

impl Outside<'_, '_> {
    /// Calls `run` with the source of `tokens`.
    #[inline]
    pub(crate) fn with<K: ExternToken, R>(
        lexer: &'static Lexer<'static>,
        memory: u64,
        tokens: impl ExternTokens<K>,
        run: impl FnOnce(Outside<'_, '_>) -> R,
    ) -> R {
        let mut next_token = tokens.into_lexer();
        let pull = &mut |parser: &mut dyn Viable| {
            let mut next = Next { parser, limit: None, token: PhantomData };
            let token = next_token(&mut next);
            next.limit.map_or(Ok(token.map(|it| (it.0.map_or([0, 0], K::terminals), it.1))), Err)
        };
        let recording = &RefCell::new(Recording { pull, lexemes: Vec::new(), last: None });
        run(Outside { lexer, memory, recording, given: 0 })
    }

    /// Asks the user's lexer for one more token, which must lie in `text` after `at`.
    #[inline]
    fn record(
        &self,
        text: &[u8],
        at: usize,
        parser: &mut dyn Viable,
    ) -> Result<(), (Lexeme, Trouble)> {
        let recording = &mut *self.recording.borrow_mut();
        // Bad text must not be empty, or it would be taken for the end.
        let bad = |start: usize, trouble| (Lexeme { terminal: 0, start, end: start + 1 }, trouble);
        let token = (recording.pull)(parser).map_err(|limit| bad(at, Trouble::Limit(limit)))?;
        let (terminals, Range { start, end }) =
            token.ok_or((Lexeme::none(text.len()), Trouble::NoMatch))?;
        let splits = |at: usize| {
            self.lexer.alphabet().unit == Unit::Char
                && text.get(at).is_some_and(|it| it & 0xC0 == 0x80)
        };
        if start < at || end < start || end > text.len() || splits(start) || splits(end) {
            return Err(bad(at, Trouble::Fault(Fault::Span)));
        }
        let terminal = terminals[usize::from(start == at && !recording.lexemes.is_empty())];
        if terminal == 0 {
            return Err((Lexeme { terminal, start, end: end.max(start + 1) }, Trouble::NoMatch));
        }
        push_within(&mut recording.lexemes, Lexeme { terminal, start, end }, self.memory)
            .map_err(|limit| bad(start, Trouble::Limit(limit)))
    }
}

impl TokenSource for Outside<'_, '_> {
    const IS_STATEFUL: bool = true;

    #[inline]
    fn next(
        &mut self,
        input: &mut Buffer<'_>,
        at: usize,
        _: bool,
        parser: &mut impl Viable,
    ) -> Lexeme {
        let is_new = |it: &Recording<'_>| self.given == it.lexemes.len() && it.last.is_none();
        if is_new(&self.recording.borrow()) {
            let last = self.record(input.bytes, at, parser).err();
            self.recording.borrow_mut().last = last;
        }
        let recording = self.recording.borrow();
        let lexeme = recording.lexemes.get(self.given).copied();
        self.given += usize::from(lexeme.is_some());
        lexeme.or(recording.last.map(|last| last.0)).unwrap_or(Lexeme::none(at))
    }

    #[inline]
    fn trouble(&self) -> Trouble {
        self.recording.borrow().last.map_or(Trouble::NoMatch, |last| last.1)
    }
}

impl Lexing for Outside<'_, '_> {
    type Source = Self;

    #[inline]
    fn source(self) -> Self {
        self
    }
}

impl StaticLexing for Outside<'_, '_> {
    #[inline]
    fn static_lexer(self) -> &'static Lexer<'static> {
        self.lexer
    }
}
