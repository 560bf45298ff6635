//! Finding the span of the next match.

use super::dfa::Ending;
use super::{Classes, Match, Matches, Program, SearchDfa, Span, Split};
use crate::prefilter::Prefilter;
use crate::text::Text;

/// How often a byte may be read by tries that fail, before the threads are the cheaper way.
const REREADS: usize = 16;

/// The tables that find the matches of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Finder {
    /// The classes that all the tables share.
    pub classes: &'static Classes,
    /// A quick way to pass over text in which no match starts.
    pub prefilter: Option<&'static Prefilter>,
    /// Finds the end of a match, and often knows its start.
    pub forward: Option<&'static SearchDfa>,
    /// Finds the start from the end.
    pub backward: Option<&'static SearchDfa>,
    /// Tries one start at a time. It can be small where `forward` would be too large.
    pub anchored: Option<&'static SearchDfa>,
    /// Does what the automata cannot, if there is any such thing.
    pub program: Option<&'static Program>,
}

impl Finder {
    /// Whether there is a match.
    #[inline]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        match self.forward {
            Some(forward) => forward.find_end::<true>(self, haystack, 0).is_some(),
            None => self.by_program(haystack, 0, true).is_some(),
        }
    }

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

    /// All matches.
    #[inline]
    pub fn find_iter<'t, T: Text + ?Sized>(&'static self, text: &'t T) -> Matches<'t, T> {
        Matches::new(self, text)
    }

    /// The text between the matches.
    #[inline]
    pub fn split<'t, T: Text + ?Sized>(&'static self, text: &'t T) -> Split<'t, T> {
        Split::new(self.find_iter(text))
    }

    /// The first match from the start of a letter on.
    pub(super) fn span(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let Some(forward) = self.forward else { return self.by_program(haystack, at, false) };
        let Ending { idle, end, starts_at_idle } = forward.find_end::<false>(self, haystack, at)?;
        match self.backward {
            _ if starts_at_idle => Some([idle, end]),
            Some(backward) => Some([backward.find_start(self.classes, haystack, idle, end), end]),
            None => self.by_program(haystack, idle, false),
        }
    }

    /// Tries each start for as long as that is linear, and leaves the rest to the threads.
    fn by_program(&self, haystack: &[u8], from: usize, is_any_enough: bool) -> Option<Span> {
        let mut skipper = Skipper::new(self);
        let (mut at, mut wasted) = (skipper.skip(haystack, from)?, 0);
        while let Some(anchored) = self.anchored.filter(|_| wasted / REREADS <= at - from + 32) {
            let (end, read) = anchored.match_at(self.classes, haystack, at);
            if end.is_some() || at == haystack.len() {
                return end.map(|end| [at, end]);
            }
            wasted += read - at;
            at = skipper.skip(haystack, at + self.classes.after(haystack, at).1)?;
        }
        self.program?.find(self.classes, skipper, haystack, at, is_any_enough)
    }
}

/// Asks the prefilter where to go on, but never twice about the same text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Skipper<'f> {
    finder: &'f Finder,
    /// The place from which it is next asked.
    pub resume: usize,
}

impl<'f> Skipper<'f> {
    #[inline(always)]
    pub fn new(finder: &'f Finder) -> Self {
        Self { finder, resume: if finder.prefilter.is_some() { 0 } else { usize::MAX } }
    }

    /// The first place from `at` on where a match may start.
    #[inline(always)]
    pub fn skip(&mut self, haystack: &[u8], at: usize) -> Option<usize> {
        if at < self.resume {
            return Some(at);
        }
        let candidate = self.finder.prefilter?.find(haystack, at)?;
        self.resume = candidate.seen + 1;
        Some(self.finder.classes.floor(haystack, candidate.start).max(at))
    }
}
