//! Copying and inspecting a recognizer's stack, for a search that tries many edits on it.

use alloc::vec;
use alloc::vec::Vec;

use super::driver::Driver;
use crate::lexer::Viable;

impl Driver<'_> {
    /// A copy with no more than it needs to go on, for a driver whose sink builds nothing.
    #[inline]
    pub(super) fn snapshot(&self) -> Self {
        let kept =
            if self.is_forked { self.stack.len() } else { self.stack.len().min(self.below + 8) };
        Self {
            stack: self.stack[..kept].into(),
            overwritten: Vec::new(),
            graph: self.graph.as_ref().filter(|_| self.is_forked).cloned(),
            lookahead: None,
            ..*self
        }
    }

    /// Becomes a snapshot of `other`, in the memory that it has.
    #[inline]
    pub(super) fn restore(&mut self, other: &Self) {
        if other.is_forked {
            return *self = other.snapshot();
        }
        self.stack.resize(self.stack.len().max(other.below), 0);
        self.stack[..other.below].copy_from_slice(&other.stack[..other.below]);
        (self.below, self.top, self.work) = (other.below, other.top, other.work);
        (self.untouched, self.is_forked) = (0, false);
    }

    /// About how many cells a [`snapshot`](Self::snapshot) copies.
    #[inline]
    pub(super) fn height(&self) -> usize {
        if self.is_forked { self.size() } else { self.below + 1 }
    }

    /// `false` if the tables alone show that it cannot take `terminal`.
    #[inline]
    pub(super) fn may_take(&self, terminal: usize) -> bool {
        (0..)
            .map_while(|stack| self.top(stack))
            .any(|state| self.glr.actions.get(state, terminal) != 0)
    }

    /// About how many steps on a plain stack the next one is worth.
    #[inline]
    pub(super) fn cost_of_a_step(&self) -> usize {
        self.graph
            .as_ref()
            .filter(|_| self.is_forked)
            .map_or(1, |graph| 2 + graph.agenda.items.len() / 4)
    }

    /// All its states, unless it is forked.
    #[inline]
    pub(super) fn plain_stack(&self) -> Option<Vec<u32>> {
        (!self.is_forked).then(|| self.one_stack(usize::MAX))
    }

    /// At most so many states of one of its stacks, with the top one last.
    #[inline]
    pub(super) fn one_stack(&self, most: usize) -> Vec<u32> {
        let (mut upper, mut below) = (vec![self.top as u32], self.below);
        if let Some(graph) = self.graph.as_ref().filter(|_| self.is_forked) {
            let mut at = graph.heads[0];
            upper.clear();
            // The edge to the oldest node cannot lead round a circle.
            while let Some(node) = graph.node(at).filter(|_| upper.len() < most) {
                upper.push(node.state);
                at = graph
                    .edges_from(node.edges)
                    .map(|edge| edge.to)
                    .min_by_key(|to| to.0)
                    .unwrap_or(at);
            }
            below = if upper.len() < most { at.0 as usize + 1 } else { 0 };
        }
        let lower = &self.stack[below.saturating_sub(most - upper.len())..below];
        lower.iter().chain(upper.iter().rev()).copied().collect()
    }
}
