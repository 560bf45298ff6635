//! Searching with a deterministic automaton.
//!
//! A state learns of a match one letter late, as an assertion may need the letter after it. In an
//! *idle* state no match is under way, so the prefilter may skip ahead. Most matches start where the
//! automaton last was idle, and its states know when that is so; only the others are read backwards.

use core::hint::select_unpredictable;

use super::automaton::{Automaton, Run};
use super::classes::Classes;
use super::lanes;
use super::skipper::Skipper;
use crate::alphabet::Alphabet;
use crate::prefilter::Prefilter;

/// Lengths in bytes: of a match that has come far, and of a short stay in one state.
const FAR: usize = 128;
const SHORT: usize = 12;

/// What a forward search finds.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    /// No match starts before this.
    pub idle: usize,
    pub end: usize,
    pub starts_at_idle: bool,
    /// How far it had to look to know that.
    pub read: usize,
}

impl Run {
    /// Goes on in `text` while its letters are single bytes and the states are *quiet*: from `first`
    /// on and not matched, so that there is nothing to do but step.
    #[inline(always)]
    fn through_quiet(
        &mut self,
        dfa: &impl Automaton,
        letters: &Alphabet<'_>,
        text: &[u8],
        first: usize,
    ) {
        let (single, last_idle) = (letters.single_bytes(), dfa.last_idle());
        let quiet_rows = dfa.first_matched() - first;
        let is_quiet = |state: &usize| state.wrapping_sub(first) < quiet_rows;
        let by_byte = |state: usize, at: usize| {
            Some(dfa.peek(state, (*single.get(usize::from(*text.get(at)?))?).into()))
        };
        let Self { mut state, mut at, mut idle } = *self;
        // Whether a state is idle cannot be foreseen, so noting it takes no branch.
        while let Some(next) = by_byte(state, at).filter(is_quiet) {
            at += 1;
            // One test for a state that stays and is not idle: no row starts at `last_idle + 1`.
            if next.max(last_idle + 1) != state {
                state = next;
                idle = select_unpredictable(state <= last_idle, at, idle);
                continue;
            }
            // While it stays, no step waits for the one before.
            let entered = at;
            while by_byte(state, at) == Some(state) {
                at += 1;
            }
            // Far into a match whose stays are short, to look for them costs more than it saves.
            if at - idle > FAR && at - entered < SHORT {
                for _ in 0..FAR {
                    let Some(next) = by_byte(state, at).filter(is_quiet) else { break };
                    (state, at) = (next, at + 1);
                    idle = select_unpredictable(state <= last_idle, at, idle);
                }
            }
        }
        *self = Self { state, at, idle };
    }

    /// The same in text of another script, for as long as that lasts.
    #[inline(never)]
    fn through_mixed(
        mut self,
        dfa: &impl Automaton,
        letters: &Alphabet<'_>,
        text: &[u8],
        first: usize,
    ) -> Self {
        let (last_idle, quiet_rows) = (dfa.last_idle(), dfa.first_matched() - first);
        let is_ascii = |word: &[u8; 4]| u32::from_le_bytes(*word) & 0x8080_8080 == 0;
        while let Some((class, length)) = letters.classify_mixed(text, self.at) {
            let next = dfa.peek(self.state, class);
            if next.wrapping_sub(first) >= quiet_rows {
                break;
            }
            (self.state, self.at) = (next, self.at + length);
            self.idle = select_unpredictable(next <= last_idle, self.at, self.idle);
            if text[self.at..].first_chunk().is_some_and(is_ascii) {
                break;
            }
        }
        self
    }
}

/// Finds the end of the first match or, if `ANY`, stops as soon as there is some match.
#[inline(always)]
pub(super) fn find_end<A: Automaton, const ANY: bool>(
    dfa: &mut A,
    classes: &Classes<'_>,
    prefilter: Option<&Prefilter<'_>>,
    haystack: &[u8],
    at: usize,
) -> Option<Ending> {
    let mut skipper = Skipper::new(classes, prefilter);
    let at = skipper.skip(haystack, at)?;
    let mut run = Run { state: dfa.start(classes.side_before(haystack, at)), at, idle: at };
    let (single, mut end, mut matched) = (classes.alphabet.single_bytes(), 0, 0);
    // Lanes are tried only after some text with no match, and less often each time that they fail.
    let (mut lanes_at, mut pause) = (at + lanes::BLOCK, lanes::BLOCK / 2);
    loop {
        if run.state < dfa.first_matched() {
            // While the prefilter has nothing new to say, idle states need no care.
            let (mut until, mut first) = (haystack.len(), dfa.last_idle() + 1);
            if skipper.resume > run.at + 8 {
                (until, first) = (until.min(skipper.resume), 1);
                if run.at >= lanes_at {
                    let mut copy = run;
                    pause = if lanes::cross(&mut copy, dfa, classes, &haystack[..until]) {
                        lanes::BLOCK
                    } else {
                        2 * pause
                    };
                    pause = pause.min(16 * lanes::BLOCK);
                    (run, lanes_at) = (copy, copy.at + pause);
                }
                until = until.min(lanes_at);
            }
            let (letters, text) = (&classes.alphabet, &haystack[..until]);
            run.through_quiet(dfa, letters, text, first);
            if text.get(run.at).is_some_and(|&byte| usize::from(byte) >= single.len()) {
                run = run.through_mixed(dfa, letters, text, first);
            }
        }
        let (class, length) = classes.after(haystack, run.at);
        run.state = dfa.step(run.state, class);
        if run.state >= dfa.first_matched() {
            (end, matched) = (run.at, run.state);
            if ANY || length == 0 {
                break;
            }
            run.at += length;
            let class_at = |at: usize| single.get(usize::from(*haystack.get(at)?));
            let next_at = |at: usize| Some(dfa.peek(A::row(matched), (*class_at(at)?).into()));
            while next_at(run.at) == Some(matched) {
                (end, run.at) = (run.at, run.at + 1);
            }
            if next_at(run.at) == Some(0) {
                break;
            }
            continue;
        }
        if run.state == 0 || length == 0 {
            break;
        }
        run.at += length;
        if run.state <= dfa.last_idle() {
            if run.at >= skipper.resume {
                run.at = skipper.skip(haystack, run.at)?;
                run.state = dfa.start(classes.side_before(haystack, run.at));
            }
            run.idle = run.at;
        }
    }
    let starts_at_idle = matched >= dfa.first_sure();
    (matched != 0).then_some(Ending { idle: run.idle, end, starts_at_idle, read: run.at })
}

/// The end of the match that starts at `at`, if there is one, and how far it read to know.
pub(super) fn match_at(
    dfa: &mut impl Automaton,
    classes: &Classes<'_>,
    haystack: &[u8],
    mut at: usize,
) -> (Option<usize>, usize) {
    let (mut state, mut end) = (dfa.start(classes.side_before(haystack, at)), None);
    loop {
        let (class, length) = classes.after(haystack, at);
        state = dfa.step(state, class);
        if state >= dfa.first_matched() {
            end = Some(at);
        }
        if state == 0 || length == 0 {
            return (end, at);
        }
        at += length;
    }
}

/// The earliest start of the match that has this ending, by the automaton of the mirror images.
pub(super) fn find_start(
    dfa: &mut impl Automaton,
    classes: &Classes<'_>,
    haystack: &[u8],
    Ending { idle, end, .. }: Ending,
) -> usize {
    let mut state = dfa.start(classes.side(classes.after(haystack, end).0));
    let (mut at, mut start) = (end, end);
    loop {
        let (class, length) = classes.before(haystack, at);
        state = dfa.step(state, class);
        if state >= dfa.first_matched() {
            start = at;
        }
        if state == 0 || at <= idle {
            return start;
        }
        at -= length;
    }
}
