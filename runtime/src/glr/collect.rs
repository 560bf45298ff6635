//! Garbage collection of dead stacks and trees, so that a long fork takes only the memory of what
//! is still possible. It marks what the heads reach and slides that down, so it needs no copy.

use alloc::vec;
use alloc::vec::Vec;

use super::forest::TreeId;
use super::graph::{GraphStack, LEAST_GARBAGE};
use super::node::{NONE, NodeId};
use super::sink::Halt;
use super::tables::Glr;
use crate::error::Limit;

/// For each entry of an arena: `NONE` if it is dead, and otherwise, in the end, its new place.
struct Places(Vec<u32>);

impl Places {
    /// Marks an entry, and says if it was not marked before.
    #[inline]
    fn mark(&mut self, index: u32) -> bool {
        self.0.get_mut(index as usize).is_some_and(|place| core::mem::replace(place, 0) == NONE)
    }

    /// `twin` may give an earlier place that serves as well as the one that an entry is offered.
    #[inline]
    fn slide<T: Copy>(&mut self, arena: &mut Vec<T>, mut twin: impl FnMut(&T, u32) -> u32) {
        let mut kept = 0;
        for (index, place) in self.0.iter_mut().enumerate().filter(|entry| *entry.1 != NONE) {
            (arena[kept], *place) = (arena[index], twin(&arena[index], kept as u32));
            kept += usize::from(*place == kept as u32);
        }
        arena.truncate(kept);
    }

    /// Mends a link. One that leads to no entry stays as it is.
    #[inline]
    fn mend(&self, index: &mut u32) {
        *index = self.0.get(*index as usize).map_or(*index, |&place| place);
    }
}

impl GraphStack {
    /// Collects garbage if it is time. A collection needs up to half as much room again, and is no use
    /// if the next must follow at once.
    #[inline]
    pub fn tidy(&mut self, glr: &Glr<'_>) -> Result<(), Halt> {
        let most = glr.graph_memory() / 3 * 2;
        if self.bytes() <= self.collect_at.min(most) {
            return Ok(());
        }
        self.collect(glr);
        self.collect_at = self.bytes().saturating_mul(3) + LEAST_GARBAGE;
        if self.bytes() <= most / 5 * 4 { Ok(()) } else { Err(Halt::Limit(Limit::Memory)) }
    }

    #[inline]
    fn collect(&mut self, glr: &Glr<'_>) {
        let [mut nodes, mut edges, mut trees] = self.mark();
        nodes.slide(&mut self.nodes, |_, place| place);
        edges.slide(&mut self.edges, |_, place| place);
        // An empty production is the same wherever it stands, and an ambiguous ABNF has very many.
        let mut empties = vec![NONE; glr.lengths.len()];
        trees.slide(&mut self.forest.trees, |tree, place| {
            let production = tree.packing.production as usize;
            if tree.packing.is_leaf() || glr.is_cyclic() || glr.lengths.get(production) != 0 {
                return place;
            }
            empties[production] = empties[production].min(place);
            empties[production]
        });
        let base = self.base;
        let mend_node = |id: &mut u32| {
            *id = id.checked_sub(base).map_or(*id, |index| base + nodes.0[index as usize]);
        };
        for head in &mut self.heads {
            mend_node(&mut head.0);
        }
        for node in &mut self.nodes {
            edges.mend(&mut node.edges);
        }
        for edge in &mut self.edges {
            mend_node(&mut edge.to.0);
            trees.mend(&mut edge.tree.0);
            edges.mend(&mut edge.next);
        }
        for tree in self.forest.trees.iter_mut().filter(|tree| !tree.packing.is_leaf()) {
            trees.mend(&mut tree.packing.first.0);
            trees.mend(&mut tree.rival.0);
            match tree.packing.is_deferred {
                true => mend_node(&mut tree.packing.rest.0),
                false => trees.mend(&mut tree.packing.rest.0),
            }
        }
        self.shortcuts.forget_from(base);
    }

    /// The nodes, the edges and the trees that are alive.
    #[inline]
    fn mark(&self) -> [Places; 3] {
        let lengths = [self.nodes.len(), self.edges.len(), self.forest.trees.len()];
        let [mut nodes, mut edges, mut trees] = lengths.map(|length| Places(vec![NONE; length]));
        let (mut pending_nodes, mut pending_trees) = (self.heads.clone(), Vec::<TreeId>::new());
        while let Some(id) = pending_nodes.pop() {
            let Some(node) = self.node(id).filter(|_| nodes.mark(id.0 - self.base)) else {
                continue;
            };
            let mut next = node.edges;
            while edges.mark(next) {
                let edge = self.edges[next as usize];
                next = edge.next;
                pending_nodes.push(edge.to);
                pending_trees.push(edge.tree);
            }
            while let Some(id) = pending_trees.pop() {
                if !trees.mark(id.0) || self.forest.get(id).packing.is_leaf() {
                    continue;
                }
                let tree = self.forest.get(id);
                pending_trees.extend([tree.rival, tree.packing.first]);
                match tree.packing.is_deferred {
                    true => pending_nodes.push(NodeId(tree.packing.rest.0)),
                    false => pending_trees.push(tree.packing.rest),
                }
            }
        }
        [nodes, edges, trees]
    }
}
