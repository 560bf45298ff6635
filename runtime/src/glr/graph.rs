//! The graph-structured stack (Tomita, 1985), which holds all the stacks of a forked parser.

use alloc::vec::Vec;

use super::agenda::Agenda;
use super::forest::{Forest, Task, TreeId};
use super::node::{Edge, NodeId, StackNode};
use super::shortcuts::Shortcuts;

/// The bytes below which a collection is not worth its time.
pub(super) const LEAST_GARBAGE: usize = 1 << 16;

/// The level at which a graph starts. The plain stack under it counts as one level lower.
const FIRST_LEVEL: u32 = 2;

#[derive(Clone, Debug, Default)]
pub(super) struct GraphStack {
    /// The height of the plain stack.
    pub base: u32,
    /// The places of the plain stack from this one up are at the first level.
    solid: u32,
    pub level: u32,
    pub nodes: Vec<StackNode>,
    pub edges: Vec<Edge>,
    pub heads: Vec<NodeId>,
    pub forest: Forest,
    /// The size at which garbage is next collected.
    pub collect_at: usize,
    /// The states and trees of the one stack that is left, from the top.
    pub path: Vec<(u32, TreeId)>,
    pub agenda: Agenda,
    pub shortcuts: Shortcuts,
    pub tasks: Vec<Task>,
}

impl GraphStack {
    /// Starts again, with `top` of the plain stack as the one head.
    #[inline]
    pub fn start_on(&mut self, top: usize, solid: usize) {
        (self.base, self.solid, self.level) = (top as u32 + 1, solid as u32, FIRST_LEVEL);
        self.nodes.clear();
        self.edges.clear();
        self.forest.clear();
        self.heads.clear();
        self.heads.push(NodeId(top as u32));
        self.collect_at = LEAST_GARBAGE + self.shortcuts.bytes();
    }

    /// Drops the nodes and the edges that were made since there were this many.
    #[inline]
    pub fn truncate(&mut self, nodes: usize, edges: usize) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.shortcuts.forget_from(self.base + nodes as u32);
    }

    #[inline]
    pub fn is_one_stack(&self) -> bool {
        matches!(self.heads[..], [head] if self.leads_one_way(head))
    }

    /// Fills `path` from the first head, and gives the place on the plain stack where it ends.
    #[inline]
    pub fn trace_the_stack(&mut self) -> usize {
        let mut at = self.heads[0];
        self.path.clear();
        while let Some(node) = self.node(at) {
            let edge = self.edges[node.edges as usize];
            self.path.push((node.state, edge.tree));
            at = edge.to;
        }
        at.0 as usize
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.nodes)
            + size_of_val(&*self.edges)
            + self.forest.bytes()
            + self.shortcuts.bytes()
    }

    #[inline(always)]
    pub fn state_of(&self, id: NodeId, stack: &[u32]) -> usize {
        match self.node(id) {
            Some(node) => node.state as usize,
            None => stack[id.0 as usize] as usize,
        }
    }

    /// The state of the head with this number.
    #[inline]
    pub fn top(&self, head: usize, stack: &[u32]) -> Option<usize> {
        self.heads.get(head).map(|&head| self.state_of(head, stack))
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Option<StackNode> {
        if id.0 < self.base { None } else { Some(self.nodes[(id.0 - self.base) as usize]) }
    }

    #[inline]
    pub fn leads_one_way(&self, id: NodeId) -> bool {
        self.node(id).is_none_or(|node| node.is_one_stack)
    }

    #[inline]
    pub fn level_of(&self, id: NodeId) -> u32 {
        match self.node(id) {
            Some(node) => node.level,
            None => FIRST_LEVEL - u32::from(id.0 < self.solid),
        }
    }
}
