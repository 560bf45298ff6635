//! Pruning the graph-structured stack of edges that cannot change the verdict or the chosen tree.
//!
//! Take `s = ws ws "x"; ws = " "*;` after three spaces. The first `ws` may have ended at any of four
//! offsets, so the node for the second has an edge for each:
//!
//! ```text
//! start <- ws(0..0) <- ws(0..3)
//! start <- ws(0..1) <- ws(1..3)
//! start <- ws(0..2) <- ws(2..3)
//! ```
//!
//! and so on. Each further space is added to all of them, which is quadratic. But these stacks hold
//! the same LR states, so whatever input completes one completes the others, and the tree whose left
//! symbol is longest wins. Only that edge is kept, and the run is linear.

use core::iter::successors;

use super::forest::TreeId;
use super::graph::GraphStack;
use super::node::{Edge, NONE, NodeId};
use super::tables::Glr;

/// A node with more edges than this is left alone, as edges are compared in pairs.
const FEW_EDGES: usize = 12;
/// The most empty symbols that may lie between the two neighbours.
const MAX_EMPTIES: usize = 4;

impl GraphStack {
    /// Unlinks the edges of a node of this level that another of its edges makes needless.
    #[inline]
    pub(super) fn prune(&mut self, node: usize, glr: &Glr<'_>, builds: bool) {
        let first = self.nodes[node].edges;
        // In a cycle, a longer symbol could be ruled out by what is above it.
        if self.edges[first as usize].next == NONE
            || builds && glr.is_cyclic()
            || !self.are_few(first)
        {
            return;
        }
        let (mut before, mut at) = (NONE, first);
        while let Some(&Edge { to, next, .. }) = self.edges.get(at as usize) {
            let outdoes = |rival: &Edge| self.outdoes(rival.to, to, MAX_EMPTIES, glr, builds);
            if !self.edges_from(self.nodes[node].edges).any(outdoes) {
                before = at;
            } else if before == NONE {
                self.nodes[node].edges = next;
            } else {
                self.edges[before as usize].next = next;
            }
            at = next;
        }
    }

    #[inline]
    pub(super) fn edges_from(&self, first: u32) -> impl Iterator<Item = &Edge> + use<'_> {
        successors(self.edges.get(first as usize), |edge| self.edges.get(edge.next as usize))
    }

    #[inline]
    fn are_few(&self, first: u32) -> bool {
        self.edges_from(first).nth(FEW_EDGES).is_none()
    }

    /// Whether every stack under `early` is also under `late`, with a last solid symbol that wins.
    #[inline]
    fn outdoes(
        &self,
        late: NodeId,
        early: NodeId,
        empties: usize,
        glr: &Glr<'_>,
        builds: bool,
    ) -> bool {
        let (Some(late), Some(early)) = (self.node(late), self.node(early)) else { return false };
        // The symbol above must not be empty, as a repeat refuses an empty element.
        if late.state != early.state || late.level <= early.level || late.level >= self.level {
            return false;
        }
        let matches = |edge: &Edge, other: &Edge| match edge.to == other.to {
            true => !builds || self.wins_by_length(other.tree, edge.tree, glr),
            false => {
                empties > 0
                    && self.level_of(edge.to) == early.level
                    && self.level_of(other.to) == late.level
                    && self.outdoes(other.to, edge.to, empties - 1, glr, builds)
            }
        };
        let has_a_match = |edge| self.edges_from(late.edges).any(|other| matches(edge, other));
        self.are_few(late.edges) && self.edges_from(early.edges).all(has_a_match)
    }

    /// Two repeats that may go on are compared by the first elements that differ, not by length.
    #[inline]
    fn wins_by_length(&self, longer: TreeId, shorter: TreeId, glr: &Glr<'_>) -> bool {
        let [longer, shorter] = [longer, shorter].map(|id| self.forest.get(id).packing);
        let [one, other] = [longer.production as usize, shorter.production as usize];
        !glr.has(one, Glr::LIST)
            || glr.has(one, Glr::LED_BY_TERMINALS)
            || glr.has(one, Glr::APPENDS)
                && glr.has(other, Glr::APPENDS)
                && longer.split == shorter.split
    }
}
