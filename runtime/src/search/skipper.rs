//! Using the prefilter during a search.

use super::classes::Classes;
use crate::prefilter::Prefilter;

/// Asks the prefilter where to go on, but never twice about the same text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Skipper<'f> {
    classes: &'f Classes<'f>,
    prefilter: Option<&'f Prefilter<'f>>,
    /// The place from which it is next asked.
    pub resume: usize,
}

impl<'f> Skipper<'f> {
    #[inline(always)]
    pub fn new(classes: &'f Classes<'f>, prefilter: Option<&'f Prefilter<'f>>) -> Self {
        Self { classes, prefilter, resume: if prefilter.is_some() { 0 } else { usize::MAX } }
    }

    /// The first place from `at` on where a match may start.
    #[inline(always)]
    pub fn skip(&mut self, haystack: &[u8], at: usize) -> Option<usize> {
        if at < self.resume {
            return Some(at);
        }
        let candidate = self.prefilter?.find(haystack, at)?;
        self.resume = candidate.seen + 1;
        Some(self.classes.floor(haystack, candidate.start).max(at))
    }
}
