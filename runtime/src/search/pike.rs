//! The Pike VM (Pike, 1987): a simulation of the NFA in a [`Program`] that keeps its groups.
//!
//! A *thread* is one path through the program, with the offsets that it has saved. All threads move
//! over each letter together, in order of preference. An instruction is run once at each offset, by
//! the best thread that gets there, so the time is linear.

use super::classes::Classes;
use super::program::{Instruction, Place, Program};
use super::scratch::with_scratch;
use super::skipper::Skipper;
use super::span::{Span, UNSET};

/// The words of slots that the threads may hold between them. Groups beyond that take another pass.
const SLOT_WORDS: usize = 4 << 10;

/// Marks an entry of the stack as a way to try, and not a slot to restore.
const WAY: usize = usize::MAX;

struct PikeVm<'s> {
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
    fn with_pike_vm(&self, first_slot: usize, slots: usize, work: &mut dyn FnMut(PikeVm<'_>)) {
        let (list, stack) = (self.letters * (1 + slots), 2 * (self.len() - self.letters));
        with_scratch(2 * slots + 2 * list + self.len() + stack, &mut |scratch| {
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
                for [step, start] in (0..vm.now_words).step_by(2).map(|word| [word, word + 1]) {
                    let (step, start) = (vm.now[step], vm.now[start]);
                    if self.longest && best.is_some_and(|best| start > best[0]) {
                        break;
                    }
                    vm.slots[0] = start;
                    if vm.follow(step, place, at, !self.longest) {
                        best = Some([start, at]);
                        if !self.longest {
                            break;
                        }
                    }
                }
                vm.slots[0] = at;
                if best.is_none() && vm.follow(self.start, place, at, !self.longest) {
                    best = Some([at, at]);
                }
                vm.advance();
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

    /// Fills the slots from 2 on for the match whose span is in the first two.
    pub(super) fn capture_by_pike_vm(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        slots: &mut [usize],
    ) {
        let (start, end) = (slots[0], slots[1]);
        let width = (SLOT_WORDS / self.letters.max(1)).max(2);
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
