//! Where chains of forced reductions are known to end.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::node::NodeId;

/// About what the map takes for a shortcut.
pub(super) const ENTRY_BYTES: usize = 40;

/// A production whose symbols lead from a node to the present level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub node: NodeId,
    pub production: u32,
}

/// By node, nonterminal and terminal: the last reduction of the chain that starts there.
#[derive(Clone, Debug, Default)]
pub(super) struct Shortcuts {
    pub ends: BTreeMap<(u32, u32, u32), Reduction>,
    /// The keys on the way of the chain that is being followed.
    pub passed: Vec<(u32, u32, u32)>,
}

impl Shortcuts {
    /// Forgets those that start at the node with this number or a later one.
    #[inline]
    pub fn forget_from(&mut self, node: u32) {
        while let Some(last) = self.ends.last_entry().filter(|last| last.key().0 >= node) {
            last.remove();
        }
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.ends.len() * ENTRY_BYTES
    }
}
