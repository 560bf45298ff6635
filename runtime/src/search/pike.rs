//! Running all the threads of a [`Program`] in step, in order of preference (Pike, 1987).
//!
//! A step is taken once at each place, by the best thread that gets there, so the time is linear.

use super::finder::Skipper;
use super::program::{Place, Step};
use super::scratch::with_scratch;
use super::{Classes, Program, Span, UNSET};

/// The words of slots that the threads may hold between them. Groups beyond that take another pass.
const SLOT_WORDS: usize = 4 << 10;

/// Marks an entry of the stack as a way to try, and not a slot to restore.
const WAY: usize = usize::MAX;

struct Threads<'s> {
    program: &'s Program,
    /// The first slot that this pass keeps.
    first_slot: usize,
    /// The slots of the thread at hand.
    slots: &'s mut [usize],
    /// Its slots when it matched.
    matched: &'s mut [usize],
    /// For each thread, its step and then its slots.
    now: &'s mut [usize],
    now_words: usize,
    next: &'s mut [usize],
    next_words: usize,
    /// For each step, the last round in which it was taken.
    taken: &'s mut [usize],
    round: usize,
    stack: &'s mut [[usize; 2]],
}

impl Program {
    fn with_threads(&self, first_slot: usize, slots: usize, work: &mut dyn FnMut(Threads<'_>)) {
        let (list, stack) = (self.letters * (1 + slots), 2 * (self.len() - self.letters));
        with_scratch(2 * slots + 2 * list + self.len() + stack, &mut |scratch| {
            let (own, scratch) = scratch.split_at_mut(slots);
            let (matched, scratch) = scratch.split_at_mut(slots);
            let (now, scratch) = scratch.split_at_mut(list);
            let (next, scratch) = scratch.split_at_mut(list);
            let (taken, stack) = scratch.split_at_mut(self.len());
            let stack = stack.as_chunks_mut().0;
            let (program, now_words, next_words, round) = (self, 0, 0, 1);
            work(Threads {
                program,
                first_slot,
                slots: own,
                matched,
                now,
                now_words,
                next,
                next_words,
                taken,
                round,
                stack,
            });
        });
    }

    /// The first match from `from` on. A thread's one slot is its start.
    pub(super) fn find(
        &self,
        classes: &Classes,
        mut skipper: Skipper<'_>,
        haystack: &[u8],
        from: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        let mut best: Option<Span> = None;
        self.with_threads(0, 1, &mut |mut threads| {
            let (mut at, mut before) = (from, classes.side_before(haystack, from));
            loop {
                let (class, length) = classes.after(haystack, at);
                let place = Place { class, before, after: classes.side(class) };
                for [step, start] in (0..threads.now_words).step_by(2).map(|word| [word, word + 1])
                {
                    let (step, start) = (threads.now[step], threads.now[start]);
                    if self.longest && best.is_some_and(|best| start > best[0]) {
                        break;
                    }
                    threads.slots[0] = start;
                    if threads.follow(step, place, at, !self.longest) {
                        best = Some([start, at]);
                        if !self.longest {
                            break;
                        }
                    }
                }
                threads.slots[0] = at;
                if best.is_none() && threads.follow(self.start, place, at, !self.longest) {
                    best = Some([at, at]);
                }
                threads.advance();
                let is_idle = threads.now_words == 0;
                if length == 0 || best.is_some() && (is_idle || is_any_enough) {
                    return;
                }
                (at, before) = (at + length, place.after);
                if is_idle && at >= skipper.resume {
                    let Some(candidate) = skipper.skip(haystack, at) else { return };
                    (at, before) = (candidate, classes.side_before(haystack, candidate));
                }
            }
        });
        best
    }

    /// Fills the slots from 2 on for the match whose span is in the first two.
    pub(super) fn capture_by_threads(
        &self,
        classes: &Classes,
        haystack: &[u8],
        slots: &mut [usize],
    ) {
        let (start, end) = (slots[0], slots[1]);
        let width = (SLOT_WORDS / self.letters.max(1)).max(2);
        for (first, slots) in (2..).step_by(width).zip(slots[2..].chunks_mut(width)) {
            self.with_threads(first, slots.len(), &mut |mut threads| {
                let (mut at, mut before) = (start, classes.side_before(haystack, start));
                threads.slots.fill(UNSET);
                loop {
                    let (class, length) = classes.after(haystack, at);
                    let place = Place { class, before, after: classes.side(class) };
                    let mut has_matched =
                        at == start && threads.follow(self.start, place, at, at == end);
                    for thread in (0..threads.now_words).step_by(1 + slots.len()) {
                        if has_matched && at == end {
                            break;
                        }
                        threads.slots.copy_from_slice(&threads.now[thread + 1..][..slots.len()]);
                        has_matched = threads.follow(threads.now[thread], place, at, at == end);
                    }
                    if at >= end {
                        if has_matched {
                            slots.copy_from_slice(threads.matched);
                        }
                        return;
                    }
                    threads.advance();
                    (at, before) = (at + length, place.after);
                }
            });
        }
    }
}

impl Threads<'_> {
    /// Takes every way from `step` to a letter, and says whether one led to the end of the pattern.
    /// With `stop`, it gives up the ways that are worse than that one.
    #[inline]
    fn follow(&mut self, mut step: usize, place: Place, at: usize, stop: bool) -> bool {
        let (mut height, mut has_matched) = (0, false);
        loop {
            let is_new = core::mem::replace(&mut self.taken[step], self.round) != self.round;
            match if is_new { self.program.step(step, place) } else { Step::Fail } {
                Step::Split(first, second) => {
                    self.stack[height] = [WAY, second];
                    (height, step) = (height + 1, first);
                    continue;
                }
                Step::Save { slot, next } => {
                    let slot = slot.wrapping_sub(self.first_slot);
                    if let Some(offset) = self.slots.get_mut(slot) {
                        self.stack[height] = [slot, core::mem::replace(offset, at)];
                        height += 1;
                    }
                    step = next;
                    continue;
                }
                Step::Go(next) => {
                    step = next;
                    continue;
                }
                Step::Letter(next) => {
                    self.next[self.next_words] = next;
                    for (word, &offset) in (self.next_words + 1..).zip(&*self.slots) {
                        self.next[word] = offset;
                    }
                    self.next_words += 1 + self.slots.len();
                }
                Step::Match if stop => {
                    self.matched.copy_from_slice(self.slots);
                    return true;
                }
                Step::Match => has_matched = true,
                Step::Fail => {}
            }
            step = loop {
                let Some(top) = height.checked_sub(1) else { return has_matched };
                height = top;
                match self.stack[top] {
                    [WAY, second] => break second,
                    [slot, offset] => self.slots[slot] = offset,
                }
            };
        }
    }

    fn advance(&mut self) {
        core::mem::swap(&mut self.now, &mut self.next);
        self.now_words = core::mem::take(&mut self.next_words);
        self.round += 1;
    }
}
