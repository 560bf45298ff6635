//! Runs of letters that leave a parser as it is.
//!
//! The loop of a DFA is a production `Q → Q c`. If every stack has just shifted such a `c`, and the
//! next letter can only reduce by it and shift another, then the stacks come out as they went in.
//! So a run of such letters may be taken as one long letter, or by a recognizer not at all.

use super::graph::GraphStack;
use super::node::NONE;
use super::tables::Glr;

impl Glr<'_> {
    /// Whether `terminal` leaves alone a stack that ends in the states `under` and `top`.
    #[inline(always)]
    pub(super) fn loops(&self, under: usize, top: usize, terminal: usize) -> bool {
        if self.actions.get(under, terminal) != top {
            return false;
        }
        let action = self.actions.get(top, terminal);
        (self.first_reduce..self.first_fork).contains(&action)
            && self.has(action - self.first_reduce, Self::LOOPS)
    }
}

impl GraphStack {
    /// Whether `terminal` leaves every stack alone.
    #[inline]
    pub(super) fn loops(&self, glr: &Glr<'_>, stack: &[u32], terminal: usize) -> bool {
        self.heads.iter().all(|&head| {
            let Some(head) = self.node(head) else { return false };
            let mut next = head.edges;
            while next != NONE {
                let edge = self.edges[next as usize];
                if !glr.loops(self.state_of(edge.to, stack), head.state as usize, terminal) {
                    return false;
                }
                next = edge.next;
            }
            true
        })
    }
}
