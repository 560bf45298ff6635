//! Bounded backtracking: finding the groups of a short match by a depth-first search of a [`Program`].
//!
//! A bit for each instruction at each offset keeps it from trying a choice twice, so the time is
//! linear. It is quicker than the Pike VM, whose threads copy their slots, but those bits need room.

use super::classes::Classes;
use super::program::{Instruction, Place, Program};
use super::scratch::with_scratch;

/// The choices and slots that it can go back to.
const DEPTH: usize = 256;
/// Marks an entry of the stack as a slot to restore, and not a way to try.
const SLOT: usize = 1 << (usize::BITS - 1);
const BITS: usize = usize::BITS as usize;

impl Program<'_> {
    /// Fills the slots from 2 on for the match whose span is in the first two. It gives up, leaving
    /// them in any state, if it needs more than `room` bytes of bits or its stack runs over.
    pub(super) fn capture_by_backtracking(
        &self,
        classes: &Classes<'_>,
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
        classes: &Classes<'_>,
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
                    Instruction::Letter(next) if at < end => {
                        (step, at) = (next, at + length);
                        continue 'place;
                    }
                    Instruction::Split(first, second) => {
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
                    Instruction::Save { slot, next } => {
                        *stack.get_mut(height)? =
                            [SLOT | slot, core::mem::replace(&mut slots[slot], at)];
                        height += 1;
                        next
                    }
                    Instruction::Go(next) => next,
                    Instruction::Match if at == end => return Some(()),
                    Instruction::Letter(_) | Instruction::Match | Instruction::Fail => break,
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
