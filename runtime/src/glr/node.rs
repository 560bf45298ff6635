//! The nodes and edges of the graph-structured stack.

use super::forest::TreeId;

/// The end of a linked list.
pub(super) const NONE: u32 = u32::MAX;

/// A place on the plain stack if it is below `GraphStack::base`, and otherwise a node of the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(pub u32);

/// An LR state, shared by all the stacks that are in it after the same input.
#[derive(Clone, Copy, Debug)]
pub(super) struct StackNode {
    pub state: u32,
    /// It grows by one with each terminal.
    pub level: u32,
    pub edges: u32,
    /// Whether there is just one path from it to the bottom.
    pub is_one_stack: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub to: NodeId,
    pub tree: TreeId,
    pub next: u32,
}
