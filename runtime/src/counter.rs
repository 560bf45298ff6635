//! A DFA with a counter, for large counted repeats.
//!
//! Written out, `a{100,900}` has a state for each count. But only three *zones* of counts differ in
//! what may come next: below 100, below 900, and 900. So a state knows its zone, and the counter
//! tells when that ends. The rest is an ordinary DFA, whose rows and final states ignore the count.

use crate::alphabet::Unit;
use crate::cells::Cells;
use crate::dfa::Dfa;
use crate::expected::Expected;
use crate::run::{Run, Stop};

/// What the states of a DFA do with the counter.
#[derive(Clone, Copy, Debug)]
pub struct Counter<'t> {
    /// For each state: what entering it does, the count at which its zone ends, and the state that
    /// then takes its place.
    pub cells: Cells<'t>,
    /// The first cell of state 0.
    pub first: usize,
}

/// A state and a count: a configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Counted {
    /// 0 is dead.
    pub state: usize,
    /// The times round that the repeat has begun, or 0 where that makes no difference.
    pub count: usize,
}

impl Counted {
    /// `state`, outside any repeat.
    #[inline(always)]
    pub const fn at(state: usize) -> Self {
        Self { state, count: 0 }
    }
}

impl Counter<'_> {
    /// The cells of a state.
    pub const CELLS: usize = 3;
    /// The count no longer matters, and is 0.
    pub const CLEAR: usize = 0;
    /// A repeat begins, and the count is 1.
    pub const RESET: usize = 1;
    /// The count stays.
    pub const KEEP: usize = 2;
    /// The repeat goes round again.
    pub const INCREMENT: usize = Self::KEEP | Self::RESET;

    /// What entering `state` does.
    #[inline(always)]
    pub const fn action(&self, state: usize) -> usize {
        self.cells.get(self.first + Self::CELLS * state)
    }

    /// The count at which the zone of `state` ends. Unless entering it increments, that is never met.
    #[inline(always)]
    pub const fn limit(&self, state: usize) -> usize {
        self.cells.get(self.first + Self::CELLS * state + 1)
    }

    /// The same state in the next zone.
    #[inline(always)]
    pub const fn beyond(&self, state: usize) -> usize {
        self.cells.get(self.first + Self::CELLS * state + 2)
    }

    /// Where an edge to `state` leads, if it is taken with `count`.
    #[inline(always)]
    pub const fn enter(&self, state: usize, count: usize) -> Counted {
        let action = self.action(state);
        let count = count * (action / Self::KEEP) + action % Self::KEEP;
        if count == self.limit(state) {
            return self.cross(state, count);
        }
        Counted { state, count }
    }

    /// Cold, so that the next state does not wait for the count.
    #[cold]
    const fn cross(&self, state: usize, count: usize) -> Counted {
        Counted { state: self.beyond(state), count }
    }
}

/// A [`Dfa`] whose states count. Every configuration that is not dead can reach a final one.
#[derive(Debug)]
pub struct CounterDfa<'t> {
    /// The states.
    pub dfa: Dfa<'t>,
    /// The cells of its [`Counter`].
    pub counter: Cells<'t>,
}

impl CounterDfa<'_> {
    /// Whether the whole input is in the language.
    #[inline]
    pub const fn accepts(&self, input: &[u8]) -> bool {
        let (end, taken) = self.walk(Counted::at(self.dfa.start), input);
        taken == input.len() && self.dfa.is_final(end.state)
    }

    #[inline(always)]
    const fn step(&self, from: Counted, class: usize) -> Counted {
        let counter = Counter { cells: self.counter, first: 0 };
        counter.enter(self.dfa.step(from.state, class), from.count)
    }

    /// The last live configuration on the way through `input`, and the bytes taken to it.
    #[inline(always)]
    const fn walk(&self, mut now: Counted, input: &[u8]) -> (Counted, usize) {
        let mut at = 0;
        while at < input.len() {
            let (class, length) = self.dfa.alphabet.classify(input, at);
            let next = self.step(now, class);
            if next.state == 0 {
                break;
            }
            (now, at) = (next, at + length);
        }
        (now, at)
    }
}

/// A [`CounterDfa`] part of the way through an input.
#[derive(Clone, Debug)]
pub struct CounterRun {
    machine: &'static CounterDfa<'static>,
    now: Counted,
}

impl CounterRun {
    /// A run in the start state.
    pub const fn new(machine: &'static CounterDfa<'static>) -> Self {
        Self { machine, now: Counted::at(machine.dfa.start) }
    }
}

impl Run for CounterRun {
    fn unit(&self) -> Unit {
        self.machine.dfa.alphabet.unit
    }

    fn advance(&mut self, input: &[u8]) -> Result<(), Stop> {
        let taken;
        (self.now, taken) = self.machine.walk(self.now, input);
        if taken == input.len() { Ok(()) } else { Err(Stop::mismatch(taken)) }
    }

    fn is_complete(&self) -> bool {
        self.machine.dfa.is_final(self.now.state)
    }

    fn expected(&self) -> Expected {
        let is_open = |class| self.machine.step(self.now, class).state != 0;
        Expected::of_classes(&self.machine.dfa.alphabet, self.is_complete(), is_open)
    }
}
