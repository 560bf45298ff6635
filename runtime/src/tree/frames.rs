//! The stacks of a tagged automaton whose rules recurse: its frames, and the nodes that are open.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::Range;

use super::arena::Tree;
use super::build::{Builder, Symbol, push};
use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::error::{Error, Found, Limit};
use crate::position::Position;
use crate::text::Text;

/// What takes the nodes. Only the runtime implements it.
pub trait NodeSink {
    /// What is kept of a node while it is open.
    type Start: Debug;

    /// A node starts at this offset.
    fn open(&mut self, at: usize) -> Self::Start;
    /// The last node that is open ends. Says whether there was room for it.
    fn close(&mut self, rule: usize, start: Self::Start, at: usize) -> bool;
}

impl NodeSink for Builder {
    type Start = Symbol;

    #[inline(always)]
    fn open(&mut self, at: usize) -> Symbol {
        Self::open(self, at)
    }

    #[inline(always)]
    fn close(&mut self, rule: usize, start: Symbol, at: usize) -> bool {
        at < u32::MAX as usize && Self::close(self, rule, start, at).is_ok()
    }
}

/// Gives each node to a function.
#[derive(Debug)]
pub struct Teller<R: 'static, F>(&'static [R], F);

impl<R, F> Teller<R, F> {
    /// `rules` are what a node can be.
    pub const fn new(rules: &'static [R], tell: F) -> Self {
        Self(rules, tell)
    }
}

impl<R: Copy, F: FnMut(R, Range<usize>)> NodeSink for Teller<R, F> {
    type Start = usize;

    #[inline(always)]
    fn open(&mut self, at: usize) -> usize {
        at
    }

    #[inline(always)]
    fn close(&mut self, rule: usize, start: usize, at: usize) -> bool {
        self.1(self.0[rule], start..at);
        true
    }
}

/// The methods that give a `bool` say whether there was room.
#[derive(Debug)]
pub struct Frames<S: NodeSink> {
    sink: S,
    symbols: Vec<u32>,
    /// Each with whether the one before it closes with it.
    open: Vec<(S::Start, bool)>,
    memory: u64,
    /// The offset at which there was no more room.
    full_at: Option<usize>,
}

impl<S: NodeSink> Frames<S> {
    /// Each stack may take `memory` bytes.
    pub const fn new(sink: S, memory: u64) -> Self {
        Self { sink, symbols: Vec::new(), open: Vec::new(), memory, full_at: None }
    }

    /// A node starts. If it `is_last` in one of its own rule, one `close` ends both.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, at: usize, is_last: bool) -> bool {
        push(&mut self.open, (self.sink.open(at), is_last), self.memory).is_ok() || self.fail(at)
    }

    /// A node ends.
    #[inline]
    pub fn close(&mut self, rule: usize, at: usize) -> bool {
        while let Some((start, is_last)) = self.open.pop() {
            if !self.sink.close(rule, start, at) {
                break;
            } else if !is_last {
                return true;
            }
        }
        self.fail(at)
    }

    /// A frame starts.
    #[inline]
    pub fn push(&mut self, symbol: u32, at: usize) -> bool {
        push(&mut self.symbols, symbol, self.memory).is_ok() || self.fail(at)
    }

    /// A frame ends.
    #[inline]
    pub fn pop(&mut self) -> u32 {
        self.symbols.pop().unwrap_or(u32::MAX)
    }

    #[cold]
    fn fail(&mut self, at: usize) -> bool {
        self.full_at = Some(at);
        false
    }

    /// The result of a run that took all of `input`, or did not. `check` describes a wrong one.
    pub fn verdict(
        &self,
        is_whole: bool,
        input: &[u8],
        letters: &Alphabet<'_>,
        check: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if is_whole {
            return Ok(());
        }
        check(input)?;
        Err(out_of_memory(input, self.full_at.unwrap_or(0), letters))
    }
}

impl Frames<Builder> {
    /// Frames that build the tree of `input`.
    #[inline]
    pub fn of_tree(input: &[u8], memory: u64) -> Self {
        Self::new(Builder::new(Cells::EMPTY, Cells::EMPTY, memory, input.len()), memory)
    }

    /// Makes room for this many nodes, if it can.
    #[inline]
    pub(super) fn expect(&mut self, nodes: usize) {
        self.sink.expect(nodes);
    }

    /// Puts the root over all the nodes of a whole input.
    pub fn into_tree<'input, R, T: Text + ?Sized>(
        mut self,
        rules: &'static [R],
        root: usize,
        input: &'input T,
        letters: &Alphabet<'_>,
    ) -> Result<Tree<'input, R, T>, Error> {
        let end = input.as_ref().len();
        match NodeSink::close(&mut self.sink, root, Symbol::ROOT, end) {
            true => Ok(self.sink.into_tree(rules, input, letters.unit)),
            false => Err(out_of_memory(input.as_ref(), end, letters)),
        }
    }
}

#[cold]
#[inline]
fn out_of_memory(input: &[u8], at: usize, letters: &Alphabet<'_>) -> Error {
    let (before, rest) = input.split_at(at.min(input.len()));
    let position = Position::START.after(before, letters.unit);
    Error::at_limit(position, Found::first_of(rest, letters.unit), Limit::Memory)
}
