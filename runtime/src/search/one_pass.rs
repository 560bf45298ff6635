//! Finding the groups of a match by a table, in one pass where each letter can be taken in one way.
//!
//! Where there are more ways, as for the dot in `([a-z.]+)\.(com)`, it takes the preferred one and
//! comes back if that fails. That is rare and short in most patterns. Nothing notes what was tried,
//! so it gives up once it has gone back too far.

use super::classes::Classes;
use crate::cells::Cells;

/// The choices and slots that it can go back to.
const DEPTH: usize = 32;
/// How often it may read a byte again before it gives up.
const REREADS: usize = 8;

/// An automaton whose moves note offsets in slots. A state is the index of its row, which has a
/// column for each class, and then one for ending before each side.
#[derive(Debug)]
pub struct OnePass<'t> {
    /// The start state for each side.
    pub starts: Cells<'t>,
    /// Two `u16`s a move: the next state, or 0 if it fails, and where its action starts, or 0.
    pub moves: &'t [u8],
    /// Each is the two numbers of the move to try if this one fails, the slots to note, and 0.
    pub actions: Cells<'t>,
}

/// What to do on the way back: take a move at an offset, or, with no state, put an offset in a slot.
#[derive(Clone, Copy, Default)]
struct Undo {
    state: u16,
    action_or_slot: u32,
    offset: usize,
}

impl OnePass<'_> {
    #[inline(always)]
    fn get(&self, cell: usize) -> (usize, usize) {
        let both = u32::from_le_bytes(self.moves.as_chunks().0[cell]) as u64;
        ((both & 0xFFFF) as usize, (both >> 16) as usize)
    }

    /// Fills the slots from 2 on for the match whose span is in the first two. It can give up,
    /// leaving them in any state, only if some move has another to try.
    #[inline]
    pub(super) fn capture(
        &self,
        classes: &Classes<'_>,
        haystack: &[u8],
        slots: &mut [usize],
    ) -> Option<()> {
        let (mut at, end) = (slots[0], slots[1]);
        let single = classes.alphabet.single_bytes();
        let mut state = self.starts.get(classes.side_before(haystack, at));
        let (mut stack, mut height) = ([Undo::default(); DEPTH], 0);
        let (text, mut patience) = (&haystack[..end], REREADS * (end - at + 8));
        loop {
            while let Some(&class) = text.get(at).and_then(|&byte| single.get(usize::from(byte)))
                && let (next @ 1.., 0) = self.get(state + usize::from(class))
            {
                (state, at) = (next, at + 1);
            }
            let (class, mut length) = classes.after(haystack, at);
            let column = if at < end { class } else { classes.edge() + classes.side(class) };
            let (mut next, mut action) = self.get(state + column);
            while next == 0 {
                height = usize::checked_sub(height, 1)?;
                let Undo { state, action_or_slot, offset } = stack[height];
                if state == 0 {
                    slots[action_or_slot as usize] = offset;
                } else {
                    patience = patience.checked_sub(at - offset + 1)?;
                    (next, action, at) = (state.into(), action_or_slot as usize, offset);
                    length = classes.after(haystack, at).1;
                }
            }
            if action != 0 {
                let mut push = |state: usize, action_or_slot: usize, offset| {
                    // With no choice left, nothing is ever undone.
                    if state != 0 || height != 0 {
                        let (state, action_or_slot) = (state as u16, action_or_slot as u32);
                        *stack.get_mut(height)? = Undo { state, action_or_slot, offset };
                        height += 1;
                    }
                    Some(())
                };
                if let other @ 1.. = self.actions.get(action) {
                    push(other, self.actions.get(action + 1), at)?;
                }
                while let slot @ 1.. = self.actions.get(action + 2) {
                    push(0, slot, core::mem::replace(&mut slots[slot], at))?;
                    action += 1;
                }
            }
            if at == end {
                return Some(());
            }
            (state, at) = (next, at + length);
        }
    }
}
