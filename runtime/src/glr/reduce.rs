//! The reductions and shifts of one terminal on the graph-structured stack.
//!
//! Reductions go down the graph one symbol at a time, as *items*: "the symbols of this production
//! from the dot on lead from this node to here". Each item is made once, so a step is at worst
//! quadratic whatever the length of the rules. When an empty symbol gives a node of this level a
//! new edge, the items that have passed that node go down the new edge too, which is all that empty
//! rules, cycles and hidden left recursion need.

use alloc::vec::Vec;

use super::agenda::Item;
use super::forest::{PackedNode, TreeId};
use super::graph::GraphStack;
use super::leo::Chain;
use super::node::{Edge, NONE, NodeId, StackNode};
use super::shortcuts::Reduction;
use super::sink::Halt;
use super::tables::Glr;
use super::work::Work;
use crate::error::Limit;

/// A step with no more items than this looks for no shortcuts.
const FEW_ITEMS: usize = 16;
const ITEMS_BETWEEN_CHECKS: usize = 1024;

impl GraphStack {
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
}

pub(super) struct Reducer<'s> {
    graph: &'s mut GraphStack,
    glr: &'s Glr<'s>,
    stack: &'s [u32],
    terminal: usize,
    builds: bool,
    /// The nodes from this one on may still get edges.
    open: usize,
    steps: u64,
    takes_shortcuts: bool,
    /// Whether a shortcut met a rival tree. To choose between them, the step is done again in full.
    clashed: bool,
}

#[inline(always)]
fn set(table: &mut Vec<u32>, index: u32, value: u32) {
    let index = index as usize;
    if index >= table.len() {
        table.resize(index + index / 8 + 64, NONE);
    }
    table[index] = value;
}

impl<'s> Reducer<'s> {
    #[inline]
    pub fn new(
        graph: &'s mut GraphStack,
        glr: &'s Glr<'s>,
        stack: &'s [u32],
        terminal: usize,
        builds: bool,
    ) -> Self {
        let (open, takes_shortcuts) = (graph.nodes.len(), !glr.is_cyclic());
        Self {
            graph,
            glr,
            stack,
            terminal,
            builds,
            open,
            steps: 0,
            takes_shortcuts,
            clashed: false,
        }
    }

    /// Does every reduction that the terminal allows, and lists the shifts. If there are none, the
    /// graph is as it was.
    #[inline]
    pub fn reduce(&mut self, work: &mut Work) -> Result<(), Halt> {
        let edges = self.graph.edges.len();
        loop {
            let outcome = self.reduce_all(work);
            if outcome.is_ok() && !self.graph.agenda.shifts.is_empty() && !self.clashed {
                return Ok(());
            }
            self.graph.truncate(self.open, edges);
            outcome?;
            if !core::mem::take(&mut self.clashed) {
                return Err(Halt::Rejected);
            }
            self.takes_shortcuts = false;
        }
    }

    #[inline]
    fn reduce_all(&mut self, work: &mut Work) -> Result<(), Halt> {
        self.graph.agenda.items.clear();
        self.graph.agenda.shifts.clear();
        for head in 0..self.graph.heads.len() {
            self.act(self.graph.heads[head]);
        }
        let mut done = 0;
        while done < self.graph.agenda.items.len() {
            let item = self.graph.agenda.items[done];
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
            if done % ITEMS_BETWEEN_CHECKS == 0
                && self.graph.bytes() + self.graph.agenda.bytes() > self.glr.graph_memory()
            {
                return Err(Halt::Limit(Limit::Memory));
            }
        }
        Ok(())
    }

    /// Starts all that the tables say for a new node.
    #[inline]
    fn act(&mut self, node: NodeId) {
        let glr = self.glr;
        let action = glr.actions.get(self.graph.state_of(node, self.stack), self.terminal);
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
            None => self.graph.agenda.shifts.push((node, action as u32)),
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
        let (rest, is_deferred) = (item.tree, false);
        let is_edge = dot == 0 && self.glr.has(production as usize, Glr::EDGE);
        let first = if is_edge { self.graph.forest.start_of_path(first, self.glr) } else { first };
        let packing =
            PackedNode { production, first, rest, split, first_is_all, rest_is_all, is_deferred };
        self.add(production, dot, to, Some(packing));
    }

    #[inline(always)]
    fn add(&mut self, production: u32, dot: u32, node: NodeId, packing: Option<PackedNode>) {
        let graph = &mut *self.graph;
        let key = match self.builds && dot != 0 {
            true => production,
            false => self.glr.lefts.get(production as usize) as u32,
        };
        let first = graph.agenda.items_of(node);
        let mut next = first;
        self.steps += 1;
        while next != NONE {
            let item = &graph.agenda.items[next as usize];
            if item.key == key && item.dot == dot {
                let Some(packing) = packing else { return };
                if packing.is_deferred || graph.forest.get(item.tree).packing.is_deferred {
                    self.clashed = true;
                } else {
                    self.steps += graph.forest.offer(item.tree, packing, dot == 0, self.glr);
                }
                return;
            }
            next = item.next;
        }
        let tree = packing.map_or(TreeId::NOTHING, |packing| graph.forest.add(packing));
        set(&mut graph.agenda.first_item, node.0, graph.agenda.items.len() as u32);
        graph.agenda.items.push(Item { production, key, dot, node, tree, next: first });
    }

    /// Ends a reduction. The items before `done` have been down the edges that there were.
    #[inline]
    fn go_to(&mut self, item: Item, done: usize) {
        if done >= FEW_ITEMS && self.takes_shortcuts && self.take_shortcut(&item) {
            return;
        }
        let state =
            self.glr.gotos.get(item.key as usize, self.graph.state_of(item.node, self.stack));
        let (node, is_new) = self.link(state as u32, item.node, item.tree);
        if is_new {
            return self.act(node);
        }
        let mut next = self.graph.agenda.items_of(node);
        while next != NONE {
            let passed = self.graph.agenda.items[next as usize];
            if passed.dot != 0 && (next as usize) < done {
                self.go_down(&passed, item.node, item.tree);
            }
            next = passed.next;
        }
    }

    /// Goes to the end of the chain of reductions that `item` starts, if that is long.
    #[inline]
    fn take_shortcut(&mut self, item: &Item) -> bool {
        let Self { glr, stack, terminal, builds, .. } = *self;
        if glr.lengths.get(item.production as usize) < 2
            || self.graph.level_of(item.node) == self.graph.level
        {
            return false;
        }
        let mut known = core::mem::take(&mut self.graph.shortcuts);
        let chain = Chain { graph: self.graph, glr, stack, terminal, builds };
        let from = Reduction { node: item.node, production: item.production };
        let end = chain.end(from, &mut known, &mut self.steps);
        self.graph.shortcuts = known;
        let Some(Reduction { node, production }) = end else { return false };
        let packing = PackedNode::deferred(production, item.tree, item.node.0, terminal);
        self.add(production, 0, node, builds.then_some(packing));
        true
    }

    /// Adds an edge from the open node with `state`, and says if that node had to be made.
    #[inline]
    fn link(&mut self, state: u32, to: NodeId, tree: TreeId) -> (NodeId, bool) {
        let graph = &mut *self.graph;
        let mut index =
            graph.agenda.node_of_state.get(state as usize).map_or(NONE, |&at| at) as usize;
        let is_new =
            index < self.open || graph.nodes.get(index).is_none_or(|node| node.state != state);
        if is_new {
            index = graph.nodes.len();
            set(&mut graph.agenda.node_of_state, state, index as u32);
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
        for shift in 0..self.graph.agenda.shifts.len() {
            let (from, state) = self.graph.agenda.shifts[shift];
            if let (head, true) = self.link(state, from, leaf) {
                self.graph.heads.push(head);
            }
        }
    }
}
