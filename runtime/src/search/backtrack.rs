//! Finding the groups of a short match by trying the ways of a [`Program`] one after another.
//!
//! A bit for each step at each place keeps it from trying a choice twice, so the time is linear.
//! It is quicker than the threads, which must copy their slots, but those bits need room.

use super::program::{Place, Step};
use super::scratch::with_scratch;
use super::{Classes, Program};

/// The choices and slots that it can go back to.
const DEPTH: usize = 256;
/// Marks an entry of the stack as a slot to restore, and not a way to try.
const SLOT: usize = 1 << (usize::BITS - 1);
const BITS: usize = usize::BITS as usize;

impl Program {
    /// Fills the slots from 2 on for the match whose span is in the first two. It gives up, leaving
    /// them in any state, if it needs more than `room` bytes of bits or its stack runs over.
    pub(super) fn capture_by_backtracking(
        &self,
        classes: &Classes,
        haystack: &[u8],
        slots: &mut [usize],
        room: usize,
    ) -> bool {
        let bits = self.len().saturating_mul(slots[1] - slots[0] + 1);
        let mut is_done = false;
        if bits / 8 < room {
            with_scratch(bits.div_ceil(BITS), &mut |tried| {
                is_done = self.backtrack(classes, haystack, slots, tried).is_some();
            });
        }
        is_done
    }

    fn backtrack(
        &self,
        classes: &Classes,
        haystack: &[u8],
        slots: &mut [usize],
        tried: &mut [usize],
    ) -> Option<()> {
        let (start, end) = (slots[0], slots[1]);
        let (mut stack, mut height) = ([[0; 2]; DEPTH], 0);
        let (mut step, mut at) = (self.start, start);
        'place: loop {
            let (class, length) = classes.after(haystack, at);
            let before = classes.side_before(haystack, at);
            let place = Place { class, before, after: classes.side(class) };
            loop {
                step = match self.step(step, place) {
                    Step::Letter(next) if at < end => {
                        (step, at) = (next, at + length);
                        continue 'place;
                    }
                    Step::Split(first, second) => {
                        let bit = (at - start) * self.len() + step;
                        if tried[bit / BITS] >> (bit % BITS) & 1 == 1 {
                            break;
                        }
                        tried[bit / BITS] |= 1 << (bit % BITS);
                        if !self.is_open(first, place) {
                            second
                        } else {
                            if self.is_open(second, place) {
                                *stack.get_mut(height)? = [second, at];
                                height += 1;
                            }
                            first
                        }
                    }
                    Step::Save { slot, next } => {
                        *stack.get_mut(height)? =
                            [SLOT | slot, core::mem::replace(&mut slots[slot], at)];
                        height += 1;
                        next
                    }
                    Step::Go(next) => next,
                    Step::Match if at == end => return Some(()),
                    Step::Letter(_) | Step::Match | Step::Fail => break,
                };
            }
            [step, at] = loop {
                height = height.checked_sub(1)?;
                match stack[height] {
                    [slot, offset] if slot >= SLOT => slots[slot - SLOT] = offset,
                    way => break way,
                }
            };
        }
    }
}
