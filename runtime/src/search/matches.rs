//! A match, and the iterators over matches and over the text between them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::doomed::Doomed;
use super::finder::Finder;
use super::span::Span;
use crate::text::Text;

impl Finder<'_> {
    /// The first match that starts at `at` or later.
    #[inline]
    pub fn find_at<'t, T: Text + ?Sized>(&self, text: &'t T, at: usize) -> Option<Match<'t, T>> {
        let haystack = text.as_ref();
        let mut start = self.classes.floor(haystack, at);
        if start < at {
            start += self.classes.after(haystack, start).1;
        }
        let span = (at <= haystack.len()).then(|| self.span(haystack, start))??;
        Some(Match::new(text, span))
    }
}

impl Finder<'static> {
    /// All matches.
    #[inline]
    pub fn find_iter<'t, T: Text + ?Sized>(&self, text: &'t T) -> Matches<'t, T> {
        Matches::new(*self, text)
    }

    /// The text between the matches.
    #[inline]
    pub fn split<'t, T: Text + ?Sized>(&self, text: &'t T) -> Split<'t, T> {
        Split::new(self.find_iter(text))
    }
}

/// A stretch of a haystack that a pattern, or one of its groups, matched.
///
/// ```
/// let found = glush::regular!(r"[0-9]+").find("route 66").unwrap();
/// assert_eq!((found.text(), found.span()), ("66", 6..8));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'t, T: ?Sized = str> {
    pub(super) haystack: &'t T,
    pub(super) span: Span,
}

impl<'t, T: Text + ?Sized> Match<'t, T> {
    #[inline]
    pub(super) fn new(haystack: &'t T, span: Span) -> Self {
        Self { haystack, span }
    }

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

    /// The same as [`span`](Self::span), under the name that the `regex` crate has for it.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.span()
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

    /// Its text, as `str` or `[u8]` like the haystack.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'t T {
        self.haystack.part(self.span())
    }

    /// Its bytes.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'t [u8] {
        &self.haystack.as_ref()[self.span()]
    }
}

impl<'t> Match<'t> {
    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'t str {
        self.text()
    }
}

impl<T: ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Match<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match").field("span", &self.span()).field("text", &self.text()).finish()
    }
}

impl fmt::Display for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

/// The matches in a haystack, from left to right. They do not overlap, and an empty one never
/// touches the end of the one before.
#[must_use = "an iterator does nothing until it is used"]
pub struct Matches<'t, T: ?Sized = str> {
    finder: Finder<'static>,
    haystack: &'t T,
    /// Past the haystack once it has ended.
    at: usize,
    has_matched: bool,
    doomed: Doomed,
}

impl<'t, T: ?Sized> Matches<'t, T> {
    #[inline]
    pub(super) fn new(finder: Finder<'static>, haystack: &'t T) -> Self {
        Self { finder, haystack, at: 0, has_matched: false, doomed: Doomed::default() }
    }

    /// The same from `at` on, where a match may just have ended.
    #[cfg(feature = "alloc")]
    pub(super) fn resumed(self, at: usize, has_matched: bool) -> Self {
        Self { at, has_matched, ..self }
    }
}

impl<'t, T: Text + ?Sized> Iterator for Matches<'t, T> {
    type Item = Match<'t, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let haystack = self.haystack.as_ref();
        let last_end = self.has_matched.then_some(self.at);
        while self.at <= haystack.len() {
            match self.finder.next_span(haystack, self.at, &mut self.doomed) {
                None => self.at = usize::MAX,
                Some([_, end]) if Some(end) == last_end => {
                    self.at += self.finder.classes.after(haystack, end).1.max(1);
                }
                Some(span) => {
                    (self.at, self.has_matched) = (span[1], true);
                    return Some(Match::new(self.haystack, span));
                }
            }
        }
        None
    }
}

impl<T: Text + ?Sized> FusedIterator for Matches<'_, T> {}

impl<T: ?Sized> fmt::Debug for Matches<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}

impl<T: ?Sized> Clone for Matches<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// The text before, between and after the matches in a haystack.
#[must_use = "an iterator does nothing until it is used"]
pub struct Split<'t, T: ?Sized = str> {
    matches: Matches<'t, T>,
    /// Where the next piece starts, if there is one.
    start: Option<usize>,
}

impl<'t, T: ?Sized> Split<'t, T> {
    #[inline]
    pub(super) fn new(matches: Matches<'t, T>) -> Self {
        Self { matches, start: Some(0) }
    }
}

impl<'t, T: Text + ?Sized> Iterator for Split<'t, T> {
    type Item = &'t T;

    #[inline]
    fn next(&mut self) -> Option<&'t T> {
        let (start, haystack) = (self.start?, self.matches.haystack);
        let found = self.matches.next();
        self.start = found.map(|found| found.end());
        Some(haystack.part(start..found.map_or(haystack.as_ref().len(), |found| found.start())))
    }
}

impl<T: Text + ?Sized> FusedIterator for Split<'_, T> {}

impl<T: ?Sized> fmt::Debug for Split<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}

impl<T: ?Sized> Clone for Split<'_, T> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), start: self.start }
    }
}
