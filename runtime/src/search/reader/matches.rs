//! The matches in what a reader gives.

use alloc::boxed::Box;
use alloc::format;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, BufRead, ErrorKind};

use super::reach::Reach;
use super::window::Window;
use crate::search::finder::Finder;
use crate::search::set::{Patterns, Variant};
use crate::search::span::Span;

impl Reach<'static> {
    /// The matches of `finder` in a reader.
    pub fn find_in<R: BufRead>(
        &'static self,
        finder: &Finder<'static>,
        reader: R,
    ) -> ReadMatches<R> {
        ReadMatches::new(Window::new(finder, self), self.memory, None, |_, _, _| (), reader)
    }

    /// The same for a set.
    pub fn find_variants_in<R: BufRead, V: Variant>(
        &'static self,
        finder: &Finder<'static>,
        patterns: &'static Patterns<'static>,
        reader: R,
    ) -> ReadMatches<R, V> {
        let token: Teller<V> = |patterns, text, span| {
            V::VARIANTS[patterns.map_or(0, |patterns| patterns.member_of(text, span))]
        };
        ReadMatches::new(Window::new(finder, self), self.memory, Some(patterns), token, reader)
    }
}

/// Tells the variant of a match. As a pointer, it keeps the code for sets out of other searches.
type Teller<V> = fn(Option<&Patterns<'_>>, &[u8], Span) -> V;

/// The longest text that needs no heap.
const INLINE: usize = 32;

/// A match in what a reader gave. It owns its text, and its offsets count from where the reader stood.
///
/// ```
/// let reader = std::io::Cursor::new("route 66");
/// let found = glush::regular!(r"[0-9]+").find_in(reader).next().unwrap()?;
/// assert_eq!((found.to_str(), found.span()), (Some("66"), 6..8));
/// # std::io::Result::Ok(())
/// ```
#[derive(Clone)]
pub struct ReadMatch<V = ()> {
    span: Span,
    text: Bytes,
    token: V,
}

#[derive(Clone)]
enum Bytes {
    /// The text, and then anything.
    Inline([u8; INLINE]),
    Heap(Box<[u8]>),
}

impl<V> ReadMatch<V> {
    /// The offset of its first byte.
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.span[0]
    }

    /// The offset after its last byte.
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.span[1]
    }

    /// Its offsets.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Its length in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.end() - self.start()
    }

    /// Whether it matched the empty word.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Its text, as bytes like the input.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &[u8] {
        match &self.text {
            Bytes::Inline(bytes) => &bytes[..self.len()],
            Bytes::Heap(bytes) => bytes,
        }
    }

    /// Its text as a string. Only an item with the option `bytes` can match something that is none.
    #[inline]
    #[must_use]
    pub fn to_str(&self) -> Option<&str> {
        str::from_utf8(self.text()).ok()
    }
}

impl<V: Variant> ReadMatch<V> {
    /// The variant that matched.
    #[inline]
    #[must_use]
    pub fn token(&self) -> V {
        self.token
    }
}

impl<V: PartialEq> PartialEq for ReadMatch<V> {
    fn eq(&self, other: &Self) -> bool {
        (self.span, self.text(), &self.token) == (other.span, other.text(), &other.token)
    }
}

impl<V: Eq> Eq for ReadMatch<V> {}

impl<V: fmt::Debug> fmt::Debug for ReadMatch<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ReadMatch");
        fields.field("token", &self.token).field("span", &self.span());
        fields.field("text", &format_args!("b\"{}\"", self.text().escape_ascii())).finish()
    }
}

/// The matches in what a reader gives: those of `find_iter` on all of it.
///
/// An error of the reader comes after the matches that the text before it settles, and ends them. Only
/// after `WouldBlock` and `TimedOut` can they go on. An open match that passes the item's `memory`
/// limit is an error of the kind `OutOfMemory`.
#[must_use = "an iterator does nothing until it is used"]
pub struct ReadMatches<R, V = ()> {
    reader: R,
    window: Window,
    memory: u64,
    patterns: Option<&'static Patterns<'static>>,
    token: Teller<V>,
    error: Option<io::Error>,
    has_ended: bool,
}

impl<R: BufRead, V> ReadMatches<R, V> {
    fn new(
        window: Window,
        memory: u64,
        patterns: Option<&'static Patterns<'static>>,
        token: Teller<V>,
        reader: R,
    ) -> Self {
        Self { reader, window, memory, patterns, token, error: None, has_ended: false }
    }

    fn read(&mut self) {
        match self.reader.fill_buf() {
            Ok([]) => {
                self.window.finish();
                self.has_ended = true;
            }
            Ok(chunk) => match self.window.feed(chunk) {
                0 => (self.error, self.has_ended) = (Some(full(&self.window, self.memory)), true),
                taken => self.reader.consume(taken),
            },
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                self.has_ended =
                    !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
                if self.has_ended {
                    self.window.settle(true);
                }
                self.error = Some(error);
            }
        }
    }
}

#[cold]
fn full(window: &Window, memory: u64) -> io::Error {
    if (window.text().len() as u64) < memory {
        return io::Error::new(
            ErrorKind::FileTooLarge,
            "the offsets of the input pass `usize::MAX`",
        );
    }
    let start = window.offset() + window.settled();
    let message = format!("what may be a match at {start} passes the `memory` limit of {memory}");
    io::Error::new(ErrorKind::OutOfMemory, message)
}

impl<R: BufRead, V> Iterator for ReadMatches<R, V> {
    type Item = io::Result<ReadMatch<V>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let [start, end] = loop {
            match self.window.next_span() {
                Some(span) => break span,
                None if self.has_ended || self.error.is_some() => {
                    return self.error.take().map(Err);
                }
                None => self.read(),
            }
        };
        let (held, offset) = (self.window.text(), self.window.offset());
        let text = match held[start..].first_chunk() {
            Some(&bytes) if end - start <= INLINE => Bytes::Inline(bytes),
            _ => Bytes::Heap(held[start..end].into()),
        };
        let token = (self.token)(self.patterns, held, [start, end]);
        Some(Ok(ReadMatch { span: [offset + start, offset + end], text, token }))
    }
}

impl<R: BufRead, V> FusedIterator for ReadMatches<R, V> {}

impl<R, V> fmt::Debug for ReadMatches<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadMatches").finish_non_exhaustive()
    }
}
