//! Using the prefilter during a search.

use super::classes::Classes;
use crate::prefilter::Prefilter;

/// The bytes that an automaton reads in the time of one question.
const PRICE: usize = 8;
/// The most bytes that far answers may save up to pay for near ones.
const MOST_CREDIT: usize = 32 * PRICE;
/// The bytes for which a prefilter that has not paid stands down.
const REST: usize = 2048;

/// Asks the prefilter where to go on, but never twice about the same text, and not for a while
/// after it has hit too often.
#[derive(Clone, Copy, Debug)]
pub(super) struct Skipper<'f> {
    classes: &'f Classes<'f>,
    prefilter: Option<&'f Prefilter<'f>>,
    /// The place from which it is next asked.
    pub resume: usize,
    credit: usize,
}

impl<'f> Skipper<'f> {
    #[inline(always)]
    pub fn new(classes: &'f Classes<'f>, prefilter: Option<&'f Prefilter<'f>>) -> Self {
        let resume = if prefilter.is_some() { 0 } else { usize::MAX };
        Self { classes, prefilter, resume, credit: MOST_CREDIT / 2 }
    }

    /// The first place from `at` on where a match may start.
    #[inline(always)]
    pub fn skip(&mut self, haystack: &[u8], at: usize) -> Option<usize> {
        if at < self.resume {
            return Some(at);
        }
        let candidate = self.prefilter?.find(haystack, at)?;
        let credit = (self.credit + (candidate.seen - at)).min(MOST_CREDIT);
        (self.resume, self.credit) = match credit.checked_sub(PRICE) {
            Some(credit) => (candidate.seen + 1, credit),
            None => (candidate.seen + REST, MOST_CREDIT / 4),
        };
        Some(self.classes.floor(haystack, candidate.start).max(at))
    }
}
