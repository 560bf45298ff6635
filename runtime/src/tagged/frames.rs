//! The stacks of a tagged automaton: its frames, and the nodes that are open.

use core::fmt::Debug;
use core::ops::Range;

#[cfg(any(feature = "alloc", doc))]
use super::event::Event;
use crate::alphabet::Unit;
use crate::error::{Error, Found, Limit};
use crate::position::Position;
use crate::slots::Slots;

/// What takes the nodes. Only the runtime implements it.
pub trait NodeSink {
    /// What is kept of a node while it is open. The default is the start of the input.
    type Start: Copy + Debug + Default;

    /// A node starts at this offset.
    fn open(&mut self, at: usize) -> Self::Start;
    /// A node ends. Says whether the run may go on.
    fn close(&mut self, kind: u32, start: Self::Start, at: usize) -> bool;
    /// This many nodes will come.
    #[inline(always)]
    fn expect(&mut self, _: usize) {}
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
    fn close(&mut self, kind: u32, start: usize, at: usize) -> bool {
        self.1(self.0[kind as usize], start..at);
        true
    }
}

/// In the place of the kind of an open node, if its own event will close it.
const NOT_LAST: u32 = u32::MAX;

/// Each stack holds `NEAR` entries with no heap. The methods that give a `bool` say whether the run
/// may go on.
#[derive(Debug)]
pub struct Frames<S: NodeSink, const NEAR: usize> {
    pub(crate) sink: S,
    symbols: Slots<u32, NEAR>,
    frames: usize,
    /// Below the first is the root.
    open: Slots<(S::Start, u32), NEAR>,
    innermost: usize,
    pub(super) memory: u64,
    /// Where the run was stopped, and by what.
    stop: (usize, Limit),
}

impl<S: NodeSink, const NEAR: usize> Frames<S, NEAR> {
    /// Each stack may take `memory` bytes.
    #[inline]
    pub fn new(sink: S, memory: u64) -> Self {
        let (symbols, open, stop) = (Slots::new(), Slots::new(), (0, Limit::Memory));
        Self { sink, symbols, frames: 0, open, innermost: 0, memory, stop }
    }

    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub(super) fn tell(&mut self, event: Event, at: usize) -> bool {
        match event {
            Event::Open(_) | Event::OpenGroup => self.open(at),
            Event::OpenLast(kind) => self.open_last(kind, at),
            Event::Close(kind) => self.close(kind, at),
            Event::Wrap(kind) => self.wrap(kind, at),
            Event::CloseGroup => self.close_group(at),
        }
    }

    /// [`Event::Open`] and [`Event::OpenGroup`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, at: usize) -> bool {
        self.open_last(NOT_LAST, at)
    }

    /// [`Event::OpenLast`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_last(&mut self, kind: u32, at: usize) -> bool {
        self.innermost += 1;
        self.open.put(self.innermost, (self.sink.open(at), kind), self.memory) || self.fail(at)
    }

    /// [`Event::Close`].
    #[inline]
    pub fn close(&mut self, kind: u32, at: usize) -> bool {
        self.leave(at).is_some_and(|start| self.sink.close(kind, start, at)) || self.fail(at)
    }

    /// [`Event::Wrap`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wrap(&mut self, kind: u32, at: usize) -> bool {
        self.sink.close(kind, self.open.get(self.innermost).0, at) || self.fail(at)
    }

    /// [`Event::CloseGroup`].
    #[inline]
    pub fn close_group(&mut self, at: usize) -> bool {
        self.leave(at).is_some() || self.fail(at)
    }

    /// Takes an open node off the stack, after it has closed those that end with it.
    #[inline(always)]
    fn leave(&mut self, at: usize) -> Option<S::Start> {
        let (start, kind) = self.open.get(self.innermost);
        if kind != NOT_LAST {
            return self.leave_last(at);
        }
        self.innermost -= 1;
        Some(start)
    }

    #[inline(never)]
    fn leave_last(&mut self, at: usize) -> Option<S::Start> {
        loop {
            let (start, kind) = self.open.get(self.innermost);
            self.innermost = self.innermost.checked_sub(1)?;
            if kind == NOT_LAST {
                return Some(start);
            }
            self.sink.close(kind, start, at).then_some(())?;
        }
    }

    /// A frame starts.
    #[inline]
    pub fn push(&mut self, symbol: u32, at: usize) -> bool {
        self.frames += 1;
        self.symbols.put(self.frames - 1, symbol, self.memory) || self.fail(at)
    }

    /// A frame ends.
    #[inline]
    pub fn pop(&mut self) -> u32 {
        let Some(top) = self.frames.checked_sub(1) else { return u32::MAX };
        self.frames = top;
        self.symbols.get(top)
    }

    #[cold]
    pub(crate) fn fail(&mut self, at: usize) -> bool {
        self.fail_by(Limit::Memory, at)
    }

    #[cold]
    pub(super) fn fail_by(&mut self, limit: Limit, at: usize) -> bool {
        self.stop = (at, limit);
        false
    }

    /// The result of a walk that took all of `input`, or did not. `check` describes a wrong one.
    #[inline]
    pub fn verdict(
        &self,
        is_whole: bool,
        input: &[u8],
        unit: Unit,
        check: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if is_whole {
            return Ok(());
        }
        check(input)?;
        Err(at_limit(input, self.stop, unit))
    }
}

#[cold]
#[inline]
fn at_limit(input: &[u8], (at, limit): (usize, Limit), unit: Unit) -> Error {
    let (before, rest) = input.split_at(at.min(input.len()));
    Error::at_limit(Position::START.after(before, unit), Found::first_of(rest, unit), limit)
}
