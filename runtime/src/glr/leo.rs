//! Shortcuts down right recursion (Leo, 1991).
//!
//! Where a list that recurses on its right may end after each element, one stack reduces the whole
//! list each time, which is quadratic. But that stack has no choice on the way down, so where it
//! comes out depends only on where it starts and on the terminal. That is remembered, and the tree
//! of the reductions that were skipped is made only if it is chosen.

use super::forest::TreeId;
use super::graph::GraphStack;
use super::node::{NONE, NodeId};
use super::shortcuts::{ENTRY_BYTES, Reduction, Shortcuts};
use super::tables::Glr;

/// A shorter chain is not worth a shortcut.
const LEAST_LINKS: usize = 4;
/// A shortcut is remembered where a chain enters another block of this many nodes.
const BLOCK: u32 = 16;
/// The most reductions in one link, and the most empty symbols that wait in it.
const LINK_REDUCTIONS: usize = 128;
const LINK_HEIGHT: usize = 16;

/// What a link does, in order.
pub(super) enum Move {
    Pop(TreeId),
    Reduce(u32),
}

/// The reductions that one terminal forces on the finished part of a graph.
pub(super) struct Chain<'c> {
    pub graph: &'c GraphStack,
    pub glr: &'c Glr<'c>,
    pub stack: &'c [u32],
    pub terminal: usize,
    pub builds: bool,
}

impl Chain<'_> {
    /// The next reduction that reaches further down than `from`, if nothing else can happen first.
    #[inline]
    pub fn link(&self, from: Reduction, mut tell: impl FnMut(Move)) -> Option<Reduction> {
        let glr = self.glr;
        let mut states = [self.graph.state_of(from.node, self.stack); LINK_HEIGHT];
        let (mut production, mut top) = (from.production as usize, 0);
        for _ in 0..LINK_REDUCTIONS {
            let state = glr.gotos.get(glr.lefts.get(production), states[top]);
            top += 1;
            *states.get_mut(top)? = state;
            let action = glr.actions.get(state, self.terminal);
            production =
                action.checked_sub(glr.first_reduce).filter(|_| action < glr.first_fork)?;
            let length = glr.lengths.get(production);
            // Rival repeats are compared by their elements, so those must be in the forest.
            if self.builds && length > top && glr.has(production, Glr::LIST)
                || length <= top && glr.has(production, Glr::APPENDS)
            {
                return None;
            }
            tell(Move::Reduce(production as u32));
            if length > top {
                let node =
                    (top..length).try_fold(from.node, |node, _| self.pop(node, &mut tell))?;
                return Some(Reduction { node, production: production as u32 });
            }
            top -= length;
        }
        None
    }

    #[inline]
    fn pop(&self, id: NodeId, tell: &mut impl FnMut(Move)) -> Option<NodeId> {
        let Some(node) = self.graph.node(id) else { return id.0.checked_sub(1).map(NodeId) };
        let edge = self.graph.edges[node.edges as usize];
        tell(Move::Pop(edge.tree));
        (edge.next == NONE).then_some(edge.to)
    }

    /// The last reduction of a long chain that starts with `from`.
    #[inline]
    pub fn end(
        &self,
        from: Reduction,
        known: &mut Shortcuts,
        steps: &mut u64,
    ) -> Option<Reduction> {
        let (mut at, mut block, mut links) = (from, from.node.0 / BLOCK, 0);
        known.passed.clear();
        while let Some(next) = self.link(at, drop) {
            *steps += 1;
            links += 1;
            if core::mem::replace(&mut block, at.node.0 / BLOCK) != at.node.0 / BLOCK {
                let left = self.glr.lefts.get(at.production as usize);
                // A lexer tries terminals on a parser that builds, and those chains are longer.
                let key = (at.node.0, left as u32, 2 * self.terminal as u32 + self.builds as u32);
                if let Some(&end) = known.ends.get(&key) {
                    (at, links) = (end, LEAST_LINKS);
                    break;
                }
                known.passed.push(key);
            }
            at = next;
        }
        if links < LEAST_LINKS {
            return None;
        }
        let room = (self.glr.memory / 4).saturating_sub(known.bytes() as u64) / ENTRY_BYTES as u64;
        // The highest are kept, as the next chain meets them first.
        for &key in known.passed.iter().take(room.min(NONE.into()) as usize) {
            known.ends.insert(key, at);
        }
        Some(at)
    }
}
