//! Searching with a deterministic automaton.
//!
//! A state learns of a match one letter late, as an assertion may need the letter after it. In an
//! *idle* state no match is under way, so the prefilter may skip ahead. Most matches start where the
//! automaton last was idle, and its states know when that is so; only the others are read backwards.

use core::hint::{cold_path, select_unpredictable};

use super::finder::Skipper;
use super::{Classes, Finder};
use crate::cells::Cells;

/// A state is the index of its row. They are in the order: dead, idle, plain, matched, sure.
#[derive(Debug)]
pub struct SearchDfa {
    /// A row for each state, with two bytes for each class and for the edge.
    pub next: &'static [u8],
    /// The start state for each side.
    pub starts: Cells,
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

impl SearchDfa {
    #[inline(always)]
    fn step(&self, state: usize, class: usize) -> usize {
        u16::from_le_bytes(self.next.as_chunks().0[state + class]).into()
    }

    /// Finds the end of the first match or, if `ANY`, stops as soon as there is some match.
    #[inline]
    pub(super) fn find_end<const ANY: bool>(
        &self,
        finder: &Finder,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Ending> {
        if let Some(prefilter) = finder.prefilter
            && prefilter.is_exact
        {
            let [idle, end] = prefilter.find_exact(haystack, at)?;
            return Some(Ending { idle, end, starts_at_idle: true });
        }
        let classes = finder.classes;
        let single = if let Cells::U8(single) = classes.alphabet.single { single } else { &[] };
        let mut skipper = Skipper::new(finder);
        at = skipper.skip(haystack, at)?;
        let mut state = self.starts.get(classes.side_before(haystack, at));
        let (mut idle, mut end, mut matched) = (at, 0, 0);
        // The kind of the next state cannot be foreseen, so only leaving the loop takes a branch.
        loop {
            let Some(&byte) = haystack.get(at) else {
                state = self.step(state, classes.edge());
                if state >= self.first_matched {
                    (end, matched) = (at, state);
                }
                break;
            };
            let (class, mut length) = match single.get(usize::from(byte)) {
                Some(&class) => (usize::from(class), 1),
                None => {
                    cold_path();
                    classes.alphabet.classify(haystack, at)
                }
            };
            let before = state;
            state = self.step(state, class);
            // One test for a state that stays and is not idle, as no row starts at `last_idle + 1`.
            if state.max(self.last_idle + 1) == before {
                // While it stays, no step waits for the one before.
                while let Some(&byte) = haystack.get(at + length)
                    && let Some(&class) = single.get(usize::from(byte))
                    && self.step(state, class.into()) == state
                {
                    (at, length) = (at + length, 1);
                }
            }
            let has_matched = state >= self.first_matched;
            end = select_unpredictable(has_matched, at, end);
            matched = select_unpredictable(has_matched, state, matched);
            if ANY && has_matched {
                break;
            }
            at += length;
            if state <= select_unpredictable(at >= skipper.resume, self.last_idle, 0) {
                if state == 0 {
                    break;
                }
                at = skipper.skip(haystack, at)?;
                state = self.starts.get(classes.side_before(haystack, at));
            }
            idle = select_unpredictable(state <= self.last_idle, at, idle);
        }
        (matched != 0).then_some(Ending { idle, end, starts_at_idle: matched >= self.first_sure })
    }

    /// The earliest start, from `floor` on, of a match that ends at `end`.
    pub(super) fn find_start(
        &self,
        classes: &Classes,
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
