//! What keeps a search for all matches linear.
//!
//! With `.*x|a`, each `a` of `aaa…` is known to be the match only after a search for `x` to the end
//! of the line. But that search shows that its state is *doomed*: no match ends after it. As in the
//! lexer, later searches move the doomed states along, and stop when they meet one.

use super::automaton::Automaton;
use super::classes::Classes;
use super::scan::{Ending, find_end};
use crate::prefilter::Prefilter;

/// The most states that are kept. Only a pattern that counts as it looks ahead can have more.
const MOST: usize = 16;
/// Doomed states are kept only once searches have read past their matches for twice as many bytes
/// as they have come, with these added.
const SLACK: usize = 128;

/// What one search leaves for the next, which starts at the end of its match or later.
#[derive(Clone, Copy, Debug, Default)]
pub struct Doomed {
    states: [u32; MOST],
    count: usize,
    /// Where the states are: one letter past the end of the match.
    at: usize,
    generation: usize,
    /// How far the searches that kept no states have read past their matches.
    wasted: usize,
}

impl Doomed {
    /// [`find_end`], in time that adds up to a linear one.
    #[inline(always)]
    pub(super) fn find_end(
        &mut self,
        dfa: &mut impl Automaton,
        classes: &Classes<'_>,
        prefilter: Option<&Prefilter<'_>>,
        haystack: &[u8],
        at: usize,
    ) -> Option<Ending> {
        if self.wasted / 2 > at + SLACK {
            return self.find_end_with_care(dfa, classes, haystack, at);
        }
        let ending = find_end::<_, false>(dfa, classes, prefilter, haystack, at)?;
        self.wasted += ending.read - ending.end;
        Some(ending)
    }

    #[cold]
    fn find_end_with_care(
        &mut self,
        dfa: &mut impl Automaton,
        classes: &Classes<'_>,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Ending> {
        let mut ahead = *self;
        while ahead.count != 0 && ahead.at < at {
            let (class, length) = classes.after(haystack, ahead.at);
            ahead.pass(dfa, class, length);
        }
        let (mut state, mut idle) = (dfa.start(classes.side_before(haystack, at)), at);
        let mut found = None;
        loop {
            let (class, length) = classes.after(haystack, at);
            state = dfa.step(state, class);
            if ahead.at <= at {
                ahead.pass(dfa, class, length);
            }
            if ahead.generation != dfa.generation() {
                (ahead.count, ahead.generation) = (0, dfa.generation());
            }
            if state >= dfa.first_matched() {
                let starts_at_idle = state >= dfa.first_sure();
                found = Some(Ending { idle, end: at, starts_at_idle, read: at });
                *self = Self { at: at + length, ..ahead };
                self.add(state);
            }
            let has_met = ahead.states[..ahead.count].contains(&(state as u32));
            if state == 0 || length == 0 || has_met {
                return found;
            }
            at += length;
            if state <= dfa.last_idle() {
                idle = at;
            }
        }
    }

    /// Moves over a letter. The search that doomed a state made all its moves, so they are known.
    fn pass<A: Automaton>(&mut self, dfa: &A, class: usize, length: usize) {
        let (states, count) = (self.states, core::mem::take(&mut self.count));
        if self.generation == dfa.generation() && length != 0 {
            let moved =
                states[..count].iter().map(|&state| dfa.peek(A::row(state as usize), class));
            moved
                .filter(|next| (1..dfa.first_matched()).contains(next))
                .for_each(|it| self.add(it));
        }
        self.at += length;
    }

    fn add(&mut self, state: usize) {
        if self.count < MOST && !self.states[..self.count].contains(&(state as u32)) {
            self.states[self.count] = state as u32;
            self.count += 1;
        }
    }
}
