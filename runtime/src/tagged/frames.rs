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

    /// Nodes start at this offset.
    fn open(&mut self, at: usize) -> Self::Start;
    /// One of them ends, and holds all that came since. Says whether the run may go on.
    fn close(&mut self, kind: u32, start: Self::Start, at: usize) -> bool;
    /// No more of them will.
    #[inline(always)]
    fn leave(&mut self, _: Self::Start) {}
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

/// An entry of the stack of open nodes says how many start there, or else has this bit and the kind
/// of one that ends with the node around it.
const LAST: u32 = 1 << 31;

/// Each stack holds `NEAR` entries with no heap. The methods that give a `bool` say whether the run
/// may go on.
#[derive(Debug)]
pub struct Frames<S: NodeSink, const NEAR: usize> {
    pub(crate) sink: S,
    symbols: Slots<u32, NEAR>,
    frames: usize,
    /// The first is the root, and the last is kept apart.
    open: Slots<(S::Start, u32), NEAR>,
    height: usize,
    innermost: (S::Start, u32),
    pub(super) memory: u64,
    /// Where the run was stopped, and by what.
    stop: (usize, Limit),
}

impl<S: NodeSink, const NEAR: usize> Frames<S, NEAR> {
    /// Each stack may take `memory` bytes.
    #[inline]
    pub fn new(sink: S, memory: u64) -> Self {
        let (symbols, open, stop) = (Slots::new(), Slots::new(), (0, Limit::Memory));
        Self {
            sink,
            symbols,
            frames: 0,
            open,
            height: 0,
            innermost: Default::default(),
            memory,
            stop,
        }
    }

    /// An `Open` stands for `opened` of them.
    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub(super) fn tell(&mut self, event: Event, opened: u32, at: usize) -> bool {
        match event {
            Event::Open(_) => self.open(opened, at),
            Event::Close(kind) => self.close_inline(kind, at),
            Event::OpenGroup => self.open(1, at),
            Event::OpenLast(kind) => self.open_last(kind, at),
            Event::Wrap(kind) => self.wrap(kind, at),
            Event::CloseGroup => self.close_group(at),
        }
    }

    /// `count` times [`Event::Open`] or [`Event::OpenGroup`].
    #[inline]
    pub fn open(&mut self, count: u32, at: usize) -> bool {
        self.height += 1;
        let outer = core::mem::replace(&mut self.innermost, (self.sink.open(at), count));
        self.open.put(self.height - 1, outer, self.memory) || self.fail(at)
    }

    /// [`Event::OpenLast`].
    #[inline]
    pub fn open_last(&mut self, kind: u32, at: usize) -> bool {
        self.open(LAST | kind, at)
    }

    /// [`Event::Close`].
    #[inline]
    pub fn close(&mut self, kind: u32, at: usize) -> bool {
        self.close_inline(kind, at)
    }

    /// For the one loop over tables. In code, a copy for each move would cost rustc too much.
    #[inline(always)]
    fn close_inline(&mut self, kind: u32, at: usize) -> bool {
        (self.innermost.1 < LAST || self.close_last(at)) && self.wrap(kind, at) && self.leave()
    }

    /// [`Event::Wrap`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wrap(&mut self, kind: u32, at: usize) -> bool {
        self.sink.close(kind, self.innermost.0, at) || self.fail(at)
    }

    /// [`Event::CloseGroup`].
    #[inline]
    pub fn close_group(&mut self, at: usize) -> bool {
        self.close_last(at) && self.leave()
    }

    #[cold]
    fn close_last(&mut self, at: usize) -> bool {
        while let Some(kind) = self.innermost.1.checked_sub(LAST) {
            self.innermost.1 = 1;
            if !(self.wrap(kind, at) && self.leave()) {
                return false;
            }
        }
        true
    }

    /// One node fewer is open.
    #[inline(always)]
    fn leave(&mut self) -> bool {
        self.innermost.1 -= 1;
        if self.innermost.1 == 0 {
            self.sink.leave(self.innermost.0);
            self.height -= 1;
            self.innermost = self.open.get(self.height);
        }
        true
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
