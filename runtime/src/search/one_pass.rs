//! Finding the groups of a pattern in which each letter can be taken in only one way.

use super::Classes;
use crate::cells::Cells;

/// A deterministic automaton whose moves note offsets in slots. A state is the index of its row, which
/// has a column for each class, and then one for ending before each side.
#[derive(Debug)]
pub struct OnePass {
    /// The start state for each side.
    pub starts: Cells,
    /// The next state of each move.
    pub next: Cells,
    /// Where the slots of each move start in `slots`.
    pub saves: Cells,
    /// Lists of slots, each ending in 0. The first is empty.
    pub slots: Cells,
}

impl OnePass {
    /// Fills the slots from 2 on for the match whose span is in the first two.
    pub(super) fn capture(&self, classes: &Classes, haystack: &[u8], slots: &mut [usize]) {
        let (mut at, end) = (slots[0], slots[1]);
        let mut state = self.starts.get(classes.side_before(haystack, at));
        let mut save = |cell: usize, at: usize| {
            let mut entry = self.saves.get(cell);
            while entry != 0 && self.slots.get(entry) != 0 {
                slots[self.slots.get(entry)] = at;
                entry += 1;
            }
        };
        while at < end {
            let (class, length) = classes.alphabet.classify(haystack, at);
            save(state + class, at);
            (state, at) = (self.next.get(state + class), at + length);
        }
        save(state + classes.edge() + classes.side(classes.after(haystack, end).0), end);
    }
}
