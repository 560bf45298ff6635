//! What every generated recognizer can do.

use core::fmt;

use crate::error::{Error, ErrorKind};
use crate::expected::Expected;

/// A language that can judge an input. Every generated item has these methods inherently too, so
/// the trait is only needed in generic code.
///
/// Only generated code implements it. An impl written by hand needs hidden items, and may break in
/// any release.
///
/// ```
/// fn count(language: impl glush::Recognizer, text: &str) -> usize {
///     text.lines().filter(|line| language.accepts(line)).count()
/// }
///
/// assert_eq!(count(glush::regular!(r"[0-9]+"), "1\ntwo\n3"), 2);
/// ```
pub trait Recognizer {
    #[doc(hidden)]
    type Session: Session;

    /// Whether the whole input is in the language; `false` at a limit.
    #[must_use]
    fn accepts(&self, input: impl AsRef<[u8]>) -> bool;

    /// Like [`accepts`](Self::accepts), but says what is wrong.
    ///
    /// # Errors
    ///
    /// Where the input leaves the language, or that a limit was met.
    fn check(&self, input: impl AsRef<[u8]>) -> Result<(), Error>;

    /// Starts to check an input that arrives in pieces.
    fn stream(&self) -> Stream<Self::Session>;
}

/// An engine part of the way through an input. It is never fed again after an error.
pub trait Session: Clone + Send + Sync {
    /// Takes the next piece.
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error>;
    /// The same, and sets `end` to each offset on the way at which the input could end.
    fn feed_noting(&mut self, chunk: &[u8], end: &mut Option<usize>) -> Result<(), Error>;
    /// The longest prefix of the input so far, given the last `end` that was noted.
    fn prefix(&mut self, end: Option<usize>) -> Result<usize, Error>;
    /// Whether the input could end here.
    fn is_complete(&self) -> bool;
    /// What could come next.
    fn expected(&self) -> Expected;
    /// Ends the input.
    fn finish(self) -> Result<(), Error>;
}

/// A check in progress. However the input is split, even inside a character, the result is that
/// of `check` on the whole. Clone it to try more than one continuation.
///
/// Name the type of an item's stream as [`StreamOf<Item>`](crate::StreamOf).
///
/// ```
/// glush::grammar! { grammar List { list = "[" list* "]"; } }
///
/// let mut stream = List.stream();
/// stream.feed("[[")?;
/// assert!(!stream.is_complete());
/// stream.feed(b"]]")?;
/// stream.finish()?;
/// # Ok::<(), glush::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "only `finish` tells whether the input was whole"]
pub struct Stream<S> {
    state: Result<S, Error>,
}

/// The type of `R.stream()`, for a struct that keeps one.
pub type StreamOf<R> = Stream<<R as Recognizer>::Session>;

/// A stream at the start of its input.
pub fn stream<S: Session>(session: S) -> Stream<S> {
    Stream { state: Ok(session) }
}

/// The session of `stream`, unless that has failed.
pub fn session<S>(stream: &Stream<S>) -> Option<&S> {
    stream.state.as_ref().ok()
}

impl<S: Session> Stream<S> {
    /// Takes the next piece of the input.
    ///
    /// # Errors
    ///
    /// As soon as no continuation can be right. Every later call gives the same error.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error> {
        self.step(|session| session.feed(chunk.as_ref()))
    }

    #[inline]
    fn step(&mut self, feed: impl FnOnce(&mut S) -> Result<(), Error>) -> Result<(), Error> {
        let session = self.state.as_mut().map_err(|error| error.clone())?;
        feed(session).inspect_err(|error| self.state = Err(error.clone()))
    }

    /// Whether the input so far is in the language.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.state.as_ref().is_ok_and(S::is_complete)
    }

    /// Exactly what could follow the last whole letter or token; nothing after an error.
    #[must_use]
    pub fn expected(&self) -> Expected {
        self.state.as_ref().map_or(Expected::NOTHING, S::expected)
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// The error that `check` gives for all that was fed.
    pub fn finish(self) -> Result<(), Error> {
        self.state?.finish()
    }

    /// Looks for the longest prefix in the language from here on. That takes a test at each letter,
    /// which a plain stream is spared, so call it before the first `feed`.
    pub fn with_prefix(self) -> PrefixStream<S> {
        PrefixStream { stream: self, end: None }
    }
}

/// A [`Stream`] that finds the longest prefix in the language, however the input is split.
///
/// ```
/// glush::regular! { Head = r"([ -~]+\n)+\n"; }
///
/// let mut stream = Head.stream().with_prefix();
/// stream.feed("GET /\n")?;
/// assert!(stream.prefix().is_err());
/// assert!(stream.feed("\nthe body").is_err());
/// assert_eq!(stream.prefix(), Ok(7));
/// # Ok::<(), glush::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "only `prefix` tells what was found"]
pub struct PrefixStream<S> {
    stream: Stream<S>,
    end: Option<usize>,
}

/// The type of `R.stream().with_prefix()`.
pub type PrefixStreamOf<R> = PrefixStream<<R as Recognizer>::Session>;

impl<S: Session> PrefixStream<S> {
    /// Takes the next piece of the input.
    ///
    /// # Errors
    ///
    /// As for [`Stream::feed`]. No more input can then change what [`prefix`](Self::prefix) gives.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error> {
        self.stream.step(|session| session.feed_noting(chunk.as_ref(), &mut self.end))
    }

    /// What the item's `prefix` gives for all that was fed, also after `feed` has failed.
    ///
    /// # Errors
    ///
    /// That of `check` if there is no prefix, or a limit that was met.
    pub fn prefix(&mut self) -> Result<usize, Error> {
        match &mut self.stream.state {
            Ok(session) => session.prefix(self.end),
            Err(error) => {
                self.end.filter(|_| error.kind() != ErrorKind::Limit).ok_or_else(|| error.clone())
            }
        }
    }
}

impl<S> fmt::Debug for PrefixStream<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrefixStream").field("stream", &self.stream).finish_non_exhaustive()
    }
}

impl<S> fmt::Debug for Stream<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("error", &self.state.as_ref().err()).finish_non_exhaustive()
    }
}
