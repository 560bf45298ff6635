//! Trying terminals on a recognizer without changing it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::graph::GraphStack;
use super::node::NodeId;
use super::reduce::Reducer;
use super::sink::Halt;
use super::tables::Glr;
use super::work::Work;
use crate::error::Limit;
use crate::lexer::{Closing, Viable};

/// A bit for each terminal that could come next, and whether the end could.
pub(super) type NextTerminals = (Box<[u64]>, bool);

/// A graph that is put back as it was when this is dropped. Only the shortcuts that were found
/// stay. Its steps are not counted, as those before it were, and `memory` bounds each of them.
pub(super) struct Trial<'d> {
    pub graph: &'d mut GraphStack,
    pub glr: &'d Glr<'d>,
    pub stack: &'d [u32],
    heads: Vec<NodeId>,
    level: u32,
    nodes: usize,
    edges: usize,
}

impl<'d> Trial<'d> {
    #[inline]
    pub fn new(graph: &'d mut GraphStack, glr: &'d Glr<'d>, stack: &'d [u32]) -> Self {
        let (nodes, edges) = (graph.nodes.len(), graph.edges.len());
        Self { heads: graph.heads.clone(), level: graph.level, nodes, edges, graph, glr, stack }
    }

    /// A trial that starts where this one is.
    #[inline]
    pub fn further(&mut self) -> Trial<'_> {
        Trial::new(self.graph, self.glr, self.stack)
    }

    /// Takes `terminal`, if some stack can.
    #[inline]
    pub fn take(&mut self, terminal: usize) -> Result<bool, Limit> {
        let work = &mut Work(u64::MAX);
        Halt::verdict(self.graph.step(self.glr, self.stack, terminal, (0, 0), false, work))
    }

    #[inline]
    pub fn is_complete(&mut self) -> Result<bool, Limit> {
        self.can_take(self.glr.end())
    }

    /// Whether the input could end, once the source has given what it owes.
    #[inline]
    pub fn could_end(&mut self, closing: Closing) -> Result<bool, Limit> {
        if closing.is_barred || closing.runs.iter().all(|run| run.1 == 0) {
            return Ok(!closing.is_barred && self.is_complete()?);
        }
        let mut further = self.further();
        let [(line_end, line_ends), (dedent, dedents)] = closing.runs;
        if line_ends > 0 {
            further.take(line_end)?;
        }
        for _ in 0..dedents {
            if !further.take(dedent)? {
                return Ok(false);
            }
        }
        further.is_complete()
    }

    #[inline]
    pub fn expected(&mut self) -> Result<NextTerminals, Limit> {
        let mut bits = vec![0; self.glr.end().div_ceil(64)];
        for terminal in 1..self.glr.end() {
            bits[terminal / 64] |= u64::from(self.can_take(terminal)?) << (terminal % 64);
        }
        Ok((bits.into(), self.is_complete()?))
    }
}

impl Viable for Trial<'_> {
    #[inline]
    fn top(&self, stack: usize) -> Option<usize> {
        self.graph.top(stack, self.stack)
    }

    #[inline]
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit> {
        let (nodes, edges) = (self.graph.nodes.len(), self.graph.edges.len());
        let mut reducer = Reducer::new(self.graph, self.glr, self.stack, terminal, false);
        let outcome = reducer.reduce(&mut Work(u64::MAX));
        self.graph.truncate(nodes, edges);
        Halt::verdict(outcome)
    }
}

impl Drop for Trial<'_> {
    #[inline]
    fn drop(&mut self) {
        self.graph.truncate(self.nodes, self.edges);
        (self.graph.heads, self.graph.level) = (core::mem::take(&mut self.heads), self.level);
    }
}
