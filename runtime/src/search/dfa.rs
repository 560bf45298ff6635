//! The table of a deterministic automaton for searching.

use super::automaton::Automaton;
use crate::cells::Cells;

/// A state is the index of its row. They are in the order: dead, idle, plain, matched, sure.
#[derive(Debug)]
pub struct SearchDfa<'t> {
    /// A row for each state, with two bytes for each class and for the edge.
    pub next: &'t [u8],
    /// The start state for each side.
    pub starts: Cells<'t>,
    /// The states up to this one are dead or idle.
    pub last_idle: usize,
    /// In the states from this one up, a match ended before the last letter.
    pub first_matched: usize,
    /// In those from this one up, that match started where the automaton last was idle.
    pub first_sure: usize,
}

impl Automaton for &SearchDfa<'_> {
    #[inline(always)]
    fn last_idle(&self) -> usize {
        self.last_idle
    }

    #[inline(always)]
    fn first_matched(&self) -> usize {
        self.first_matched
    }

    #[inline(always)]
    fn first_sure(&self) -> usize {
        self.first_sure
    }

    #[inline(always)]
    fn start(&mut self, side: usize) -> usize {
        self.starts.get(side)
    }

    #[inline(always)]
    fn peek(&self, state: usize, class: usize) -> usize {
        u16::from_le_bytes(self.next.as_chunks().0[state + class]).into()
    }
}
