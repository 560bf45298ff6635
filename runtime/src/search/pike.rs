//! The Pike VM (Pike, 1987): a simulation of the NFA in a [`Program`] that keeps its groups.
//!
//! A *thread* is one path through the program, with the offsets that it has saved. All threads move
//! over each letter together, in order of preference. An instruction is run once at each offset, by
//! the best thread that gets there, so the time is linear.

use super::classes::Classes;
use super::program::{Instruction, Place, Program};
use super::scratch::{stack_bytes, with_scratch};
use super::skipper::Skipper;
use super::span::{Span, UNSET};

/// The words of room within which threads hold more than one group. The others take another pass.
const ROOM_WORDS: usize = 8 << 10;

/// Marks an entry of the stack as a way to try, and not a slot to restore.
const WAY: usize = usize::MAX;

pub(super) struct PikeVm<'s> {
    program: &'s Program<'s>,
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

impl Program<'_> {
    /// The room that the Pike VM needs if each thread has so many slots.
    fn words(&self, slots: usize) -> usize {
        2 * slots + 2 * self.letters * (1 + slots) + self.len() + 2 * (self.len() - self.letters)
    }

    /// The slots that one pass can keep.
    fn width(&self) -> usize {
        (ROOM_WORDS.saturating_sub(self.words(0)) / (2 * self.letters + 2)).max(2)
    }

    /// The stack that the Pike VM takes to find a match.
    pub fn stack_bytes_to_find(&self) -> usize {
        stack_bytes(self.words(1))
    }

    /// The same to find so many groups in one, apart from the whole.
    pub fn stack_bytes_to_capture(&self, groups: usize) -> usize {
        let (slots, width) = (2 * groups, self.width());
        stack_bytes(self.words(slots.min(width))).max(stack_bytes(self.words(slots % width)))
    }

    pub(super) fn with_pike_vm(
        &self,
        first_slot: usize,
        slots: usize,
        work: &mut dyn FnMut(PikeVm<'_>),
    ) {
        let list = self.letters * (1 + slots);
        with_scratch(self.words(slots), &mut |scratch| {
            let (own, scratch) = scratch.split_at_mut(slots);
            let (matched, scratch) = scratch.split_at_mut(slots);
            let (now, scratch) = scratch.split_at_mut(list);
            let (next, scratch) = scratch.split_at_mut(list);
            let (taken, stack) = scratch.split_at_mut(self.len());
            let stack = stack.as_chunks_mut().0;
            let (program, now_words, next_words, round) = (self, 0, 0, 1);
            work(PikeVm {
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
        classes: &Classes<'_>,
        mut skipper: Skipper<'_>,
        haystack: &[u8],
        from: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        let mut best: Option<Span> = None;
        self.with_pike_vm(0, 1, &mut |mut vm| {
            let (mut at, mut before) = (from, classes.side_before(haystack, from));
            loop {
                let (class, length) = classes.after(haystack, at);
                let place = Place { class, before, after: classes.side(class) };
                vm.search(place, at, Some(&mut best));
                let is_idle = vm.now_words == 0;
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

    /// Whether a match starts from `first` to `last` and, if there is an `end`, ends there; and how far
    /// it read to know.
    pub(super) fn has_match(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        [first, last]: Span,
        end: Option<usize>,
    ) -> (bool, usize) {
        let (mut has_matched, mut at) = (false, first);
        self.with_pike_vm(0, 0, &mut |mut vm| {
            let mut before = classes.side_before(haystack, at);
            loop {
                let (class, length) = classes.after(haystack, at);
                let place = Place { class, before, after: classes.side(class) };
                has_matched = at <= last && vm.follow(self.start, place, at, false);
                for thread in 0..vm.now_words {
                    has_matched |= vm.follow(vm.now[thread], place, at, false);
                }
                vm.advance();
                has_matched &= end.is_none_or(|end| end == at);
                let is_over = length == 0 || vm.now_words == 0 && at >= last || end == Some(at);
                if has_matched || is_over {
                    return;
                }
                (at, before) = (at + length, place.after);
            }
        });
        (has_matched, at)
    }

    /// Fills the slots from 2 on for the match whose span is in the first two.
    pub(super) fn capture_by_pike_vm(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        slots: &mut [usize],
    ) {
        let (start, end) = (slots[0], slots[1]);
        let width = self.width();
        for (first, slots) in (2..).step_by(width).zip(slots[2..].chunks_mut(width)) {
            self.with_pike_vm(first, slots.len(), &mut |mut vm| {
                let (mut at, mut before) = (start, classes.side_before(haystack, start));
                vm.slots.fill(UNSET);
                loop {
                    let (class, length) = classes.after(haystack, at);
                    let place = Place { class, before, after: classes.side(class) };
                    let mut has_matched =
                        at == start && vm.follow(self.start, place, at, at == end);
                    for thread in (0..vm.now_words).step_by(1 + slots.len()) {
                        if has_matched && at == end {
                            break;
                        }
                        vm.slots.copy_from_slice(&vm.now[thread + 1..][..slots.len()]);
                        has_matched = vm.follow(vm.now[thread], place, at, at == end);
                    }
                    if at >= end {
                        if has_matched {
                            slots.copy_from_slice(vm.matched);
                        }
                        return;
                    }
                    vm.advance();
                    (at, before) = (at + length, place.after);
                }
            });
        }
    }
}

impl PikeVm<'_> {
    /// Moves the threads of a search over the letter at `at`. Their one slot is their start. A match
    /// ends the worse ones and becomes the `best`, if that is kept.
    #[inline(always)]
    pub(super) fn search(&mut self, place: Place, at: usize, best: Option<&mut Option<Span>>) {
        let (is_kept, longest) = (best.is_some(), self.program.longest);
        let (mut found, stop) = (best.as_deref().copied().flatten(), is_kept && !longest);
        for thread in (0..self.now_words).step_by(2) {
            let (step, start) = (self.now[thread], self.now[thread + 1]);
            if longest && found.is_some_and(|found| start > found[0]) {
                break;
            }
            self.slots[0] = start;
            if self.follow(step, place, at, stop) && is_kept {
                found = Some([start, at]);
                if stop {
                    break;
                }
            }
        }
        self.slots[0] = at;
        if found.is_none() && self.follow(self.program.start, place, at, stop) {
            found = Some([at, at]);
        }
        if let Some(best) = best {
            *best = found;
        }
        self.advance();
    }

    /// The earliest start of the threads of a search.
    #[cfg(feature = "alloc")]
    pub(super) fn first_start(&self) -> Option<usize> {
        (self.now_words != 0).then(|| self.now[1])
    }

    /// Takes every way from `step` to a letter, and says whether one led to the end of the pattern.
    /// With `stop`, it gives up the ways that are worse than that one.
    #[inline]
    fn follow(&mut self, mut step: usize, place: Place, at: usize, stop: bool) -> bool {
        let (mut height, mut has_matched) = (0, false);
        loop {
            let is_new = core::mem::replace(&mut self.taken[step], self.round) != self.round;
            match if is_new { self.program.step(step, place) } else { Instruction::Fail } {
                Instruction::Split(first, second) => {
                    self.stack[height] = [WAY, second];
                    (height, step) = (height + 1, first);
                    continue;
                }
                Instruction::Save { slot, next } => {
                    let slot = slot.wrapping_sub(self.first_slot);
                    if let Some(offset) = self.slots.get_mut(slot) {
                        self.stack[height] = [slot, core::mem::replace(offset, at)];
                        height += 1;
                    }
                    step = next;
                    continue;
                }
                Instruction::Go(next) => {
                    step = next;
                    continue;
                }
                Instruction::Letter(next) => {
                    self.next[self.next_words] = next;
                    for (word, &offset) in (self.next_words + 1..).zip(&*self.slots) {
                        self.next[word] = offset;
                    }
                    self.next_words += 1 + self.slots.len();
                }
                Instruction::Match if stop => {
                    self.matched.copy_from_slice(self.slots);
                    return true;
                }
                Instruction::Match => has_matched = true,
                Instruction::Fail => {}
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
