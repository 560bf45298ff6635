//! The graph-structured stack (Tomita, 1985), which holds all the stacks of a forked parser.

use alloc::vec::Vec;

use super::forest::{Forest, TreeId};
use super::leo::Shortcuts;
use super::reduce::{Agenda, Reducer};
use super::replay::Task;
use super::sink::Halt;
use super::tables::Glr;
use super::work::Work;
use crate::error::Limit;

/// The end of a linked list.
pub(super) const NONE: u32 = u32::MAX;

/// The bytes below which a collection is not worth its time.
const LEAST_GARBAGE: usize = 1 << 16;

/// The level at which a graph starts. The plain stack under it counts as one level lower.
const FIRST_LEVEL: u32 = 2;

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
    collect_at: usize,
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

    /// Takes a terminal. If no stack can, the graph is as it was.
    #[inline]
    pub fn step(
        &mut self,
        glr: &Glr<'_>,
        stack: &[u32],
        terminal: usize,
        span: (usize, usize),
        builds: bool,
        work: &mut Work,
    ) -> Result<(), Halt> {
        let mut reducer = Reducer::new(self, glr, stack, terminal, builds);
        let open = reducer.open;
        reducer.reduce(work)?;
        for node in open..reducer.graph.nodes.len() {
            reducer.graph.prune(node, glr, builds);
        }
        reducer.shift_all(span);
        for index in open..self.nodes.len() {
            let edge = self.edges[self.nodes[index].edges as usize];
            self.nodes[index].is_one_stack = edge.next == NONE && self.leads_one_way(edge.to);
        }
        Ok(())
    }

    /// Collects garbage if it is time. A collection needs up to half as much room again, and is no use
    /// if the next must follow at once.
    #[inline]
    pub fn tidy(&mut self, glr: &Glr<'_>) -> Result<(), Halt> {
        let most = glr.graph_memory() / 3 * 2;
        if self.bytes() <= self.collect_at.min(most) {
            return Ok(());
        }
        self.collect();
        self.collect_at = self.bytes().saturating_mul(3) + LEAST_GARBAGE;
        if self.bytes() <= most / 5 * 4 { Ok(()) } else { Err(Halt::Limit(Limit::Memory)) }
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

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Option<StackNode> {
        if id.0 < self.base { None } else { Some(self.nodes[(id.0 - self.base) as usize]) }
    }

    #[inline]
    fn leads_one_way(&self, id: NodeId) -> bool {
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
