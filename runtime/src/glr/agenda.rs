//! The items and shifts of the terminal that a graph is taking.

use alloc::vec::Vec;

use super::forest::TreeId;
use super::node::{NONE, NodeId};

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub production: u32,
    /// With the dot and the node, what makes two items one: the production, or only its left side.
    pub key: u32,
    pub dot: u32,
    pub node: NodeId,
    pub tree: TreeId,
    /// The next item of the same node.
    pub next: u32,
}

/// What one terminal has done and has yet to do.
#[derive(Clone, Debug, Default)]
pub(super) struct Agenda {
    pub items: Vec<Item>,
    pub shifts: Vec<(NodeId, u32)>,
    // These two are never cleared. An entry counts only if what it points to points back.
    pub first_item: Vec<u32>,
    pub node_of_state: Vec<u32>,
}

impl Agenda {
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.items) + size_of_val(&*self.first_item)
    }

    #[inline(always)]
    pub fn items_of(&self, node: NodeId) -> u32 {
        let Some(&first) = self.first_item.get(node.0 as usize) else { return NONE };
        match self.items.get(first as usize) {
            Some(item) if item.node.0 == node.0 => first,
            _ => NONE,
        }
    }
}
