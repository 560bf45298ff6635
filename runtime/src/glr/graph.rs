//! The graph-structured stack (Tomita, 1985), which holds all the stacks of a forked parser.
//!
//! Reductions go down the graph one symbol at a time, as *items*: "the symbols of this production
//! from the dot on lead from this node to here". Each item is made once, so a step is at worst
//! quadratic whatever the length of the rules. When an empty symbol gives a node of this level a
//! new edge, the items that have passed that node go down the new edge too, which is all that empty
//! rules, cycles and hidden left recursion need.

use alloc::vec::Vec;

use super::forest::{Forest, PackedNode, TreeId};
use super::sink::Halt;
use super::tables::Glr;
use super::work::Work;
use crate::error::Limit;

/// The end of a linked list.
pub(super) const NONE: u32 = u32::MAX;

/// The bytes below which a collection is not worth its time.
pub(super) const LEAST_GARBAGE: usize = 1 << 16;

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
    is_one_stack: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub to: NodeId,
    pub tree: TreeId,
    pub next: u32,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    production: u32,
    /// With the dot and the node, what makes two items one: the production, or only its left side.
    key: u32,
    dot: u32,
    node: NodeId,
    tree: TreeId,
    /// The next item of the same node.
    next: u32,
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
    pub collect_at: usize,
    /// The states and trees of the one stack that is left, from the top.
    pub path: Vec<(u32, TreeId)>,
    items: Vec<Item>,
    shifts: Vec<(NodeId, u32)>,
    // These two are never cleared. An entry counts only if what it points to points back.
    first_item: Vec<u32>,
    node_of_state: Vec<u32>,
}

/// Does the reductions and shifts of one terminal.
struct Reducer<'s> {
    graph: &'s mut GraphStack,
    glr: &'s Glr<'s>,
    stack: &'s [u32],
    terminal: usize,
    builds: bool,
    /// The nodes from this one on may still get edges.
    open: usize,
    steps: u64,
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
        self.collect_at = LEAST_GARBAGE;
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
        let (open, edges) = (self.nodes.len(), self.edges.len());
        let mut reducer = Reducer { graph: self, glr, stack, terminal, builds, open, steps: 0 };
        reducer.reduce_all(work)?;
        if reducer.graph.shifts.is_empty() {
            self.nodes.truncate(open);
            self.edges.truncate(edges);
            return Err(Halt::Rejected);
        }
        for node in open..reducer.graph.nodes.len() {
            reducer.graph.prune(node, glr, builds);
        }
        reducer.shift_all(span);
        for index in open..self.nodes.len() {
            let edge = self.edges[self.nodes[index].edges as usize];
            self.nodes[index].is_one_stack = edge.next == NONE && self.leads_one_way(edge.to);
        }
        if self.bytes() > self.collect_at {
            self.collect();
        }
        // Ids have 32 bits, and nothing that they count is smaller than 8 bytes.
        let fits = self.bytes() as u64 <= glr.memory.min(8 << 30);
        if fits { Ok(()) } else { Err(Halt::Limit(Limit::Memory)) }
    }

    /// Whether some stack could take `terminal`. The graph stays as it is.
    #[inline]
    pub fn could_take(
        &mut self,
        glr: &Glr<'_>,
        stack: &[u32],
        terminal: usize,
        work: &mut Work,
    ) -> bool {
        let (open, edges) = (self.nodes.len(), self.edges.len());
        let mut reducer =
            Reducer { graph: self, glr, stack, terminal, builds: false, open, steps: 0 };
        let finished = reducer.reduce_all(work).is_ok();
        self.nodes.truncate(open);
        self.edges.truncate(edges);
        finished && !self.shifts.is_empty()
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
        size_of_val(&*self.nodes) + size_of_val(&*self.edges) + self.forest.bytes()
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

    #[inline(always)]
    fn items_of(&self, node: NodeId) -> u32 {
        let Some(&first) = self.first_item.get(node.0 as usize) else { return NONE };
        match self.items.get(first as usize) {
            Some(item) if item.node.0 == node.0 => first,
            _ => NONE,
        }
    }
}

#[inline(always)]
fn set(table: &mut Vec<u32>, index: u32, value: u32) {
    let index = index as usize;
    if index >= table.len() {
        table.resize(2 * index + 16, NONE);
    }
    table[index] = value;
}

impl Reducer<'_> {
    #[inline(always)]
    fn state_of(&self, id: NodeId) -> usize {
        match self.graph.node(id) {
            Some(node) => node.state as usize,
            None => self.stack[id.0 as usize] as usize,
        }
    }

    /// Does every reduction that the terminal allows, and lists the shifts.
    #[inline]
    fn reduce_all(&mut self, work: &mut Work) -> Result<(), Halt> {
        self.graph.items.clear();
        self.graph.shifts.clear();
        for head in 0..self.graph.heads.len() {
            self.act(self.graph.heads[head]);
        }
        let mut done = 0;
        while done < self.graph.items.len() {
            let item = self.graph.items[done];
            done += 1;
            if item.dot == 0 {
                self.go_to(item, done);
            } else if let Some(node) = self.graph.node(item.node) {
                let mut next = node.edges;
                while next != NONE {
                    let edge = self.graph.edges[next as usize];
                    self.go_down(&item, edge.to, edge.tree);
                    next = edge.next;
                }
            } else if let Some(under) = item.node.0.checked_sub(1) {
                self.go_down(&item, NodeId(under), TreeId::REPLAYED);
            }
            work.spend(core::mem::take(&mut self.steps))?;
        }
        Ok(())
    }

    /// Starts all that the tables say for a new node.
    #[inline]
    fn act(&mut self, node: NodeId) {
        let glr = self.glr;
        let action = glr.actions.get(self.state_of(node), self.terminal);
        let Some(fork) = action.checked_sub(glr.first_fork) else {
            return self.start(node, action);
        };
        for index in glr.fork_starts.get(fork)..glr.fork_starts.get(fork + 1) {
            self.start(node, glr.forks.get(index));
        }
    }

    #[inline]
    fn start(&mut self, node: NodeId, action: usize) {
        match action.checked_sub(self.glr.first_reduce) {
            None if action == 0 => {}
            None => self.graph.shifts.push((node, action as u32)),
            Some(production) => {
                let length = self.glr.lengths.get(production) as u32;
                let empty = PackedNode::empty(production as u32, self.graph.level);
                let packing = (self.builds && length == 0).then_some(empty);
                self.add(production as u32, length, node, packing);
            }
        }
    }

    /// Moves the dot of `item` back over an edge to `to`, whose symbol is `first`.
    #[inline(always)]
    fn go_down(&mut self, item: &Item, to: NodeId, first: TreeId) {
        let (production, dot) = (item.production, item.dot - 1);
        if !self.builds {
            return self.add(production, dot, to, None);
        }
        let split = self.graph.level_of(item.node);
        let first_is_all = split == self.graph.level;
        // An empty element would make a repeat derive itself.
        if dot == 0 && first_is_all && self.glr.has(production as usize, Glr::APPENDS) {
            return;
        }
        let rest_is_all = split == self.graph.level_of(to);
        let packing =
            PackedNode { production, first, rest: item.tree, split, first_is_all, rest_is_all };
        self.add(production, dot, to, Some(packing));
    }

    #[inline(always)]
    fn add(&mut self, production: u32, dot: u32, node: NodeId, packing: Option<PackedNode>) {
        let graph = &mut *self.graph;
        let key = match self.builds && dot != 0 {
            true => production,
            false => self.glr.lefts.get(production as usize) as u32,
        };
        let first = graph.items_of(node);
        let mut next = first;
        self.steps += 1;
        while next != NONE {
            let item = &graph.items[next as usize];
            if item.key == key && item.dot == dot {
                if let Some(packing) = packing {
                    self.steps += graph.forest.offer(item.tree, packing, dot == 0, self.glr);
                }
                return;
            }
            next = item.next;
        }
        let tree = packing.map_or(TreeId::NOTHING, |packing| graph.forest.add(packing));
        set(&mut graph.first_item, node.0, graph.items.len() as u32);
        graph.items.push(Item { production, key, dot, node, tree, next: first });
    }

    /// Ends a reduction. The items before `done` have been down the edges that there were.
    #[inline]
    fn go_to(&mut self, item: Item, done: usize) {
        let state = self.glr.gotos.get(item.key as usize, self.state_of(item.node));
        let (node, is_new) = self.link(state as u32, item.node, item.tree);
        if is_new {
            return self.act(node);
        }
        let mut next = self.graph.items_of(node);
        while next != NONE {
            let passed = self.graph.items[next as usize];
            if passed.dot != 0 && (next as usize) < done {
                self.go_down(&passed, item.node, item.tree);
            }
            next = passed.next;
        }
    }

    /// Adds an edge from the open node with `state`, and says if that node had to be made.
    #[inline]
    fn link(&mut self, state: u32, to: NodeId, tree: TreeId) -> (NodeId, bool) {
        let graph = &mut *self.graph;
        let mut index = graph.node_of_state.get(state as usize).map_or(NONE, |&at| at) as usize;
        let is_new =
            index < self.open || graph.nodes.get(index).is_none_or(|node| node.state != state);
        if is_new {
            index = graph.nodes.len();
            set(&mut graph.node_of_state, state, index as u32);
            graph.nodes.push(StackNode {
                state,
                level: graph.level,
                edges: NONE,
                is_one_stack: false,
            });
        }
        let next = core::mem::replace(&mut graph.nodes[index].edges, graph.edges.len() as u32);
        graph.edges.push(Edge { to, tree, next });
        (NodeId(graph.base + index as u32), is_new)
    }

    #[inline]
    fn shift_all(&mut self, span: (usize, usize)) {
        let leaf = match self.builds && self.terminal != self.glr.end() {
            true => self.graph.forest.add(PackedNode::leaf(self.terminal, span)),
            false => TreeId::NOTHING,
        };
        self.graph.level = self.graph.level.wrapping_add(1);
        self.graph.heads.clear();
        self.open = self.graph.nodes.len();
        for shift in 0..self.graph.shifts.len() {
            let (from, state) = self.graph.shifts[shift];
            if let (head, true) = self.link(state, from, leaf) {
                self.graph.heads.push(head);
            }
        }
    }
}
