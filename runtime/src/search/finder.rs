//! Finding the span of the next match.

use core::fmt::Debug;
use core::panic::RefUnwindSafe;

use super::classes::Classes;
use super::dfa::SearchDfa;
use super::doomed::Doomed;
use super::program::Program;
use super::scan::{Ending, find_end, find_start, match_at};
use super::skipper::Skipper;
use super::span::Span;
use crate::prefilter::Prefilter;

/// How often a byte may be read by tries that fail, before the Pike VM is the cheaper way.
const REREADS: usize = 16;

/// A way to find matches that few patterns need. A program holds its code only if one of them does.
pub trait Strategy: Debug + RefUnwindSafe + Sync {
    /// The first match from `at` on, which is the start of a letter. If any match is enough, the span
    /// means nothing.
    fn find(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        is_any_enough: bool,
    ) -> Option<Span>;

    /// The same as one of a series, each from the end of the last match or later.
    fn find_next(
        &self,
        finder: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        _: &mut Doomed,
    ) -> Option<Span> {
        self.find(finder, haystack, at, false)
    }

    /// A place before which no match from `at` on depends on what follows `text`. It is only asked if
    /// the finder has no forward table, and a slower way is left.
    fn horizon(&self, _: &Finder<'_>, _text: &[u8], at: usize) -> usize {
        at
    }
}

/// The tables that find the matches of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Finder<'t> {
    /// The classes that all the tables share.
    pub classes: &'t Classes<'t>,
    /// A quick way to pass over text in which no match starts.
    pub prefilter: Option<&'t Prefilter<'t>>,
    /// Finds the end of a match, and often knows its start.
    pub forward: Option<&'t SearchDfa<'t>>,
    /// Finds the start from the end.
    pub backward: Option<&'t SearchDfa<'t>>,
    /// Tries one start at a time. It can be small where `forward` would be too large.
    pub anchored: Option<&'t SearchDfa<'t>>,
    /// Does what the automata cannot, if there is any such thing.
    pub program: Option<&'t Program<'t>>,
    /// If it is there, it is asked first, and may use the rest.
    pub strategy: Option<&'t dyn Strategy>,
}

impl<'t> Finder<'t> {
    /// The same with a strategy.
    #[must_use]
    pub const fn with(self, strategy: &'t dyn Strategy) -> Self {
        Self { strategy: Some(strategy), ..self }
    }

    /// Whether there is a match.
    #[inline]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        if let Some(strategy) = self.strategy {
            return strategy.find(self, haystack, 0, true).is_some();
        }
        self.is_match_by_tables(haystack)
    }

    #[inline]
    pub(super) fn is_match_by_tables(&self, haystack: &[u8]) -> bool {
        let Self { classes, prefilter, .. } = *self;
        match (self.exact(), self.forward) {
            (Some(exact), _) => exact.find_exact(haystack, 0).is_some(),
            (_, Some(mut dfa)) => {
                find_end::<_, true>(&mut dfa, classes, prefilter, haystack, 0).is_some()
            }
            _ => self.by_program(haystack, 0, true).is_some(),
        }
    }

    /// The first match from the start of a letter on.
    #[inline]
    pub(super) fn span(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.next_span(haystack, at, &mut Doomed::default())
    }

    /// The same as one of a series, each from the end of the last match or later.
    #[inline]
    pub(super) fn next_span(
        &self,
        haystack: &[u8],
        at: usize,
        doomed: &mut Doomed,
    ) -> Option<Span> {
        match (self.strategy, self.exact()) {
            (Some(strategy), _) => strategy.find_next(self, haystack, at, doomed),
            (_, Some(exact)) => exact.find_exact(haystack, at),
            _ => self.by_tables(haystack, at, doomed),
        }
    }

    #[inline(always)]
    fn exact(&self) -> Option<&'t Prefilter<'t>> {
        self.prefilter.filter(|prefilter| prefilter.is_exact)
    }

    pub(super) fn by_tables(
        &self,
        haystack: &[u8],
        at: usize,
        doomed: &mut Doomed,
    ) -> Option<Span> {
        let Some(mut forward) = self.forward else { return self.by_program(haystack, at, false) };
        let ending @ Ending { idle, end, .. } =
            doomed.find_end(&mut forward, self.classes, self.prefilter, haystack, at)?;
        match self.backward {
            _ if ending.starts_at_idle => Some([idle, end]),
            Some(mut dfa) => Some([find_start(&mut dfa, self.classes, haystack, ending), end]),
            None => self.by_program(haystack, idle, false),
        }
    }

    /// Tries each start for as long as that is linear, and leaves the rest to the Pike VM.
    pub(super) fn by_program(
        &self,
        haystack: &[u8],
        from: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        let mut skipper = Skipper::new(self.classes, self.prefilter);
        let (mut at, mut wasted) = (skipper.skip(haystack, from)?, 0);
        while let Some(mut anchored) = self.anchored.filter(|_| wasted / REREADS <= at - from + 32)
        {
            let (end, read) = match_at(&mut anchored, self.classes, haystack, at);
            if end.is_some() || at == haystack.len() {
                return end.map(|end| [at, end]);
            }
            wasted += read - at;
            at = skipper.skip(haystack, at + self.classes.after(haystack, at).1)?;
        }
        self.program?.find(self.classes, skipper, haystack, at, is_any_enough)
    }
}
