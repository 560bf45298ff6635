//! Garbage collection of dead stacks and trees, so that a long fork takes only the memory of what
//! is still possible. It copies what the heads reach, breadth first (Cheney, 1970).

use alloc::vec;
use alloc::vec::Vec;

use super::forest::TreeId;
use super::graph::{GraphStack, LEAST_GARBAGE, NONE};

/// An arena whose live entries are on their way to a new one.
struct Move<T> {
    old: Vec<T>,
    new_index: Vec<u32>,
    new: Vec<T>,
}

impl<T: Copy> Move<T> {
    fn of(arena: &mut Vec<T>) -> Self {
        let old = core::mem::take(arena);
        Self { new_index: vec![NONE; old.len()], new: Vec::with_capacity(old.len()), old }
    }

    /// Keeps the entry at `index`, and gives its new place.
    fn keep(&mut self, index: u32) -> u32 {
        let place = &mut self.new_index[index as usize];
        if *place == NONE {
            *place = self.new.len() as u32;
            self.new.push(self.old[index as usize]);
        }
        *place
    }
}

impl GraphStack {
    #[inline]
    pub(super) fn collect(&mut self) {
        let base = self.base;
        let mut nodes = Move::of(&mut self.nodes);
        let mut trees = Move::of(&mut self.forest.trees);
        let edges = core::mem::take(&mut self.edges);
        let keep_node = |nodes: &mut Move<_>, id: u32| {
            id.checked_sub(base).map_or(id, |index| base + nodes.keep(index))
        };
        let keep_tree = |trees: &mut Move<_>, id: TreeId| {
            if id.is_node() { TreeId(trees.keep(id.0)) } else { id }
        };
        for head in &mut self.heads {
            head.0 = keep_node(&mut nodes, head.0);
        }
        let mut done = 0;
        while done < nodes.new.len() {
            let mut next = core::mem::replace(&mut nodes.new[done].edges, self.edges.len() as u32);
            while next != NONE {
                let mut edge = edges[next as usize];
                next = edge.next;
                edge.to.0 = keep_node(&mut nodes, edge.to.0);
                edge.tree = keep_tree(&mut trees, edge.tree);
                edge.next = if next == NONE { NONE } else { self.edges.len() as u32 + 1 };
                self.edges.push(edge);
            }
            done += 1;
        }
        done = 0;
        while let Some(mut tree) = trees.new.get(done).copied() {
            if !tree.packing.is_leaf() {
                for id in [&mut tree.packing.first, &mut tree.packing.rest, &mut tree.rival] {
                    *id = keep_tree(&mut trees, *id);
                }
                trees.new[done] = tree;
            }
            done += 1;
        }
        (self.nodes, self.forest.trees) = (nodes.new, trees.new);
        self.collect_at = 3 * self.bytes() + LEAST_GARBAGE;
    }
}
