//! Searching with a deterministic automaton.
//!
//! A state learns of a match one letter late, as an assertion may need the letter after it. In an
//! *idle* state no match is under way, so the prefilter may skip ahead. Most matches start where the
//! automaton last was idle, and its states know when that is so; only the others are read backwards.

use core::hint::select_unpredictable;

use super::classes::Classes;
use super::skipper::Skipper;
use crate::cells::Cells;
use crate::hint::cold_path;
use crate::prefilter::Prefilter;

/// A state is the index of its row. They are in the order: dead, idle, plain, matched, sure.
#[derive(Debug)]
pub struct SearchDfa<'t> {
    /// A row for each state, with two bytes for each class and for the edge.
    pub next: &'t [u8],
    /// The start state for each side.
    pub starts: Cells<'t>,
    /// The states up to this one are dead or idle.
    pub last_idle: usize,
    /// In the states from this one up, a match ended before the last letter.
    pub first_matched: usize,
    /// In those from this one up, that match started where the automaton last was idle.
    pub first_sure: usize,
}

/// What a forward search finds.
pub(super) struct Ending {
    /// No match starts before this.
    pub idle: usize,
    pub end: usize,
    pub starts_at_idle: bool,
}

impl SearchDfa<'_> {
    #[inline(always)]
    fn step(&self, state: usize, class: usize) -> usize {
        u16::from_le_bytes(self.next.as_chunks().0[state + class]).into()
    }

    /// The step over the letter at `at`, if there is one and it is in the table of `single` bytes.
    #[inline(always)]
    fn step_over_byte(
        &self,
        state: usize,
        single: &[u8],
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        let class = *single.get(usize::from(*haystack.get(at)?))?;
        Some(self.step(state, class.into()))
    }

    /// Finds the end of the first match or, if `ANY`, stops as soon as there is some match.
    #[inline]
    pub(super) fn find_end<const ANY: bool>(
        &self,
        classes: &Classes<'_>,
        prefilter: Option<&Prefilter<'_>>,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Ending> {
        if let Some(prefilter) = prefilter
            && prefilter.is_exact
        {
            let [idle, end] = prefilter.find_exact(haystack, at)?;
            return Some(Ending { idle, end, starts_at_idle: true });
        }
        let single = classes.alphabet.single_bytes();
        let mut skipper = Skipper::new(classes, prefilter);
        at = skipper.skip(haystack, at)?;
        let mut state = self.starts.get(classes.side_before(haystack, at));
        let (mut idle, mut end, mut matched) = (at, 0, 0);
        // The states in which there is nothing to do but go on.
        let first_quiet = if prefilter.is_some() { self.last_idle + 1 } else { 1 };
        let quiet_rows = self.first_matched - first_quiet;
        loop {
            // Whether a state is idle cannot be foreseen, so noting it takes no branch.
            while let Some(next) = self.step_over_byte(state, single, haystack, at)
                && next.wrapping_sub(first_quiet) < quiet_rows
            {
                at += 1;
                // One test for a state that stays and is not idle: no row starts at `last_idle + 1`.
                if next.max(self.last_idle + 1) == state {
                    // While it stays, no step waits for the one before.
                    while self.step_over_byte(state, single, haystack, at) == Some(state) {
                        at += 1;
                    }
                }
                state = next;
                idle = select_unpredictable(state <= self.last_idle, at, idle);
            }
            let (class, length) =
                match haystack.get(at).and_then(|&byte| single.get(usize::from(byte))) {
                    Some(&class) => (usize::from(class), 1),
                    None => {
                        cold_path();
                        classes.after(haystack, at)
                    }
                };
            state = self.step(state, class);
            if state >= self.first_matched {
                (end, matched) = (at, state);
                if ANY || length == 0 {
                    break;
                }
                at += length;
                loop {
                    match self.step_over_byte(state, single, haystack, at) {
                        Some(next) if next == state => (end, at) = (at, at + 1),
                        Some(0) => {
                            return Some(Ending {
                                idle,
                                end,
                                starts_at_idle: state >= self.first_sure,
                            });
                        }
                        _ => break,
                    }
                }
                continue;
            }
            if state == 0 || length == 0 {
                break;
            }
            at += length;
            if state <= self.last_idle {
                if at >= skipper.resume {
                    at = skipper.skip(haystack, at)?;
                    state = self.starts.get(classes.side_before(haystack, at));
                }
                idle = at;
            }
        }
        (matched != 0).then_some(Ending { idle, end, starts_at_idle: matched >= self.first_sure })
    }

    /// The end of the match that starts at `at`, if there is one, and how far it read to know.
    pub(super) fn match_at(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        mut at: usize,
    ) -> (Option<usize>, usize) {
        let (mut state, mut end) = (self.starts.get(classes.side_before(haystack, at)), None);
        loop {
            let (class, length) = classes.after(haystack, at);
            state = self.step(state, class);
            if state >= self.first_matched {
                end = Some(at);
            }
            if state == 0 || length == 0 {
                return (end, at);
            }
            at += length;
        }
    }

    /// The earliest start, from `floor` on, of a match that ends at `end`.
    pub(super) fn find_start(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        floor: usize,
        end: usize,
    ) -> usize {
        let mut state = self.starts.get(classes.side(classes.after(haystack, end).0));
        let (mut at, mut start) = (end, end);
        loop {
            let (class, length) = classes.before(haystack, at);
            state = self.step(state, class);
            if state >= self.first_matched {
                start = at;
            }
            if state == 0 || at <= floor {
                return start;
            }
            at -= length;
        }
    }
}
