//! The plain LR stack, and when to leave it for the graph-structured stack and come back.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::graph::GraphStack;
use super::lookahead::{Lookahead, Top};
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::trial::Trial;
use super::work::{STEPS_A_TERMINAL, Work};
use crate::error::Limit;
use crate::lexer::Viable;
use crate::slots::NEAR;

/// A [`Glr`] part of the way through an input. Give it the same sink at every step.
#[derive(Clone, Debug)]
pub struct Driver<'t> {
    pub(super) glr: &'t Glr<'t>,
    /// The states under the top one, up to `below`. What lies past that is kept, so that the
    /// reductions before an error can be undone.
    pub(super) stack: Vec<u32>,
    pub(super) below: usize,
    pub(super) top: usize,
    /// The cells of `stack` that this step wrote over, as they were.
    pub(super) overwritten: Vec<(usize, u32)>,
    /// The places below this one are as they were when shortcuts and lookahead were last brought up to date.
    pub(super) untouched: usize,
    pub(super) is_forked: bool,
    /// The terminal at which it last forked, for an error to tell.
    pub(super) forked_at: Option<(usize, usize)>,
    /// Whether it takes only the first action of a fork.
    pub(super) never_forks: bool,
    pub(super) graph: Option<Box<GraphStack>>,
    pub(super) lookahead: Option<Box<Lookahead>>,
    pub(super) work: Work,
}

impl<'t> Driver<'t> {
    /// A driver at the start of its input.
    #[inline]
    pub fn new(glr: &'t Glr<'t>) -> Self {
        let mut driver = Self {
            glr,
            stack: vec![0; NEAR],
            below: 0,
            top: glr.start(),
            overwritten: Vec::new(),
            untouched: 0,
            is_forked: false,
            forked_at: None,
            never_forks: false,
            graph: None,
            lookahead: None,
            work: Work(glr.work),
        };
        // A plain stack could go round a cycle for ever.
        if glr.is_cyclic() {
            driver.stack[0] = driver.top as u32;
            driver.graph.insert(Box::default()).start_on(0, 0);
            driver.is_forked = true;
        }
        driver
    }

    /// A driver that takes the first action of each fork.
    #[inline]
    pub(super) fn without_forks(glr: &'t Glr<'t>) -> Self {
        Self { never_forks: true, ..Self::new(glr) }
    }

    /// Takes a terminal that lies at `start..end`. If it is rejected and the sink builds nothing,
    /// the driver is as it was. `glr` is its own tables, which the caller may know as a constant.
    #[inline(always)]
    pub fn step<S: Sink>(
        &mut self,
        glr: &Glr<'_>,
        terminal: usize,
        start: usize,
        end: usize,
        sink: &mut S,
    ) -> Result<(), Halt> {
        if !self.is_forked {
            let (mut below, mut top) = (self.below, self.top);
            // The symbols from this place up are empty.
            let mut solid = below;
            let mut empties = 0;
            loop {
                let mut action = glr.actions.get(top, terminal);
                if action >= glr.first_fork {
                    if !self.never_forks {
                        let forked = self.fork(below, top, solid, terminal, (start, end), sink);
                        return forked.or_else(|halt| self.undo(halt));
                    }
                    action = glr.forks.get(glr.fork_starts.get(action - glr.first_fork));
                }
                if action >= glr.first_reduce {
                    let production = action - glr.first_reduce;
                    let length = glr.lengths.get(production);
                    if length == 0 {
                        // A state has come back on top of itself with nothing read, and so it
                        // would for ever. Only a settled conflict leads here.
                        if below - solid > glr.first_reduce {
                            return self.undo(Halt::Rejected);
                        }
                        empties += 1;
                        self.work.spend((empties > STEPS_A_TERMINAL).into())?;
                        self.push_early::<S>(below, top)?;
                    }
                    below = below + 1 - length;
                    solid = solid.min(below);
                    top = glr.gotos.get(glr.lefts.get(production), self.stack[below - 1] as usize);
                    sink.reduce(glr.label(production), length)?;
                } else if action != 0 {
                    self.put(below, top)?;
                    (self.below, self.top) = (below + 1, action);
                    self.untouched = self.untouched.min(solid);
                    self.overwritten.clear();
                    return if terminal == glr.end() {
                        Ok(())
                    } else {
                        sink.shift(terminal, start, end)
                    };
                } else {
                    return self.undo(Halt::Rejected);
                }
            }
        }
        self.step_forked(terminal, (start, end), sink)
    }

    /// Whether `terminal` would leave it as it is.
    #[inline(always)]
    pub(super) fn loops(&self, glr: &Glr<'_>, terminal: usize) -> bool {
        match (&self.graph, self.below.checked_sub(1)) {
            (Some(graph), _) if self.is_forked => graph.loops(glr, &self.stack, terminal),
            (_, Some(under)) => glr.loops(self.stack[under] as usize, self.top, terminal),
            (_, None) => false,
        }
    }

    /// Gives terminals that it [`loops`](Self::loops) on the work that their steps would have.
    #[inline(always)]
    pub(super) fn skip(&mut self, terminals: usize) {
        self.work.allow_terminals(if self.is_forked { terminals } else { 0 });
    }

    /// Takes the end of the input.
    #[inline]
    pub fn finish(&mut self, sink: &mut impl Sink) -> Result<(), Halt> {
        self.step(self.glr, self.glr.end(), 0, 0, sink)
    }

    /// A view on which terminals can be tried. Only a driver whose sink builds nothing can take them.
    #[inline]
    pub(super) fn trial(&mut self) -> Result<Trial<'_>, Limit> {
        if !self.is_forked {
            self.put(self.below, self.top).map_err(|_| Limit::Memory)?;
            self.start_graph(self.below, self.below);
        }
        Ok(Trial::new(self.graph.get_or_insert_default(), self.glr, &self.stack))
    }

    /// About how many steps a clone takes.
    #[inline]
    pub(super) fn size(&self) -> usize {
        self.stack.len() + self.graph.as_ref().map_or(0, |graph| graph.bytes() / 4)
    }

    #[inline]
    fn start_graph(&mut self, top: usize, solid: usize) {
        self.forget_what_has_changed(solid);
        self.graph.get_or_insert_default().start_on(top, solid);
    }

    /// Keeps what is known of the places below `solid` that are still as they were.
    #[inline]
    fn forget_what_has_changed(&mut self, solid: usize) {
        let untouched = core::mem::replace(&mut self.untouched, solid).min(solid);
        self.graph.iter_mut().for_each(|graph| graph.shortcuts.forget_from(untouched as u32));
        self.lookahead.iter_mut().for_each(|lookahead| lookahead.forget_from(untouched));
    }

    #[inline(always)]
    fn put(&mut self, place: usize, state: usize) -> Result<(), Halt> {
        if place >= self.stack.len() {
            self.grow(place)?;
        }
        self.stack[place] = state as u32;
        Ok(())
    }

    #[cold]
    #[inline]
    fn grow(&mut self, place: usize) -> Result<(), Halt> {
        let length = place + place / 2 + 1;
        let fits = length as u64 * 4 <= self.glr.memory.min(u32::MAX.into());
        if !fits || self.stack.try_reserve_exact(length - self.stack.len()).is_err() {
            return Err(Halt::Limit(Limit::Memory));
        }
        self.stack.resize(length, 0);
        Ok(())
    }

    /// Writes to the stack before the terminal is known to be right.
    #[inline]
    fn push_early<S: Sink>(&mut self, place: usize, state: usize) -> Result<(), Halt> {
        if !S::BUILDS && place < self.below {
            self.overwritten.push((place, self.stack[place]));
        }
        self.put(place, state)
    }

    #[cold]
    #[inline]
    fn undo(&mut self, halt: Halt) -> Result<(), Halt> {
        while let Some((place, state)) = self.overwritten.pop() {
            self.stack[place] = state;
        }
        Err(halt)
    }

    #[inline(never)]
    fn fork<S: Sink>(
        &mut self,
        below: usize,
        top: usize,
        solid: usize,
        terminal: usize,
        span: (usize, usize),
        sink: &mut S,
    ) -> Result<(), Halt> {
        self.push_early::<S>(below, top)?;
        self.start_graph(below, solid);
        self.forked_at = Some(span);
        self.step_forked(terminal, span, sink)?;
        self.overwritten.clear();
        Ok(())
    }

    #[inline(never)]
    fn step_forked<S: Sink>(
        &mut self,
        terminal: usize,
        span: (usize, usize),
        sink: &mut S,
    ) -> Result<(), Halt> {
        let (glr, graph) = (self.glr, self.graph.get_or_insert_default());
        self.work.allow_terminals(1);
        graph.step(glr, &self.stack, terminal, span, S::BUILDS, &mut self.work)?;
        self.is_forked = terminal != glr.end() && (glr.is_cyclic() || !graph.is_one_stack());
        if self.is_forked {
            return graph.tidy(glr);
        }
        let mut graph = self.graph.take().unwrap_or_default();
        self.below = graph.trace_the_stack();
        self.top = self.stack[self.below] as usize;
        self.untouched = self.untouched.min(self.below);
        // A replay may read the plain stack, so it comes before that changes.
        for step in (0..graph.path.len()).rev().filter(|_| S::BUILDS) {
            graph.replay(graph.path[step].1, glr, &self.stack, sink, &mut self.work)?;
        }
        while let Some((state, _)) = graph.path.pop() {
            self.put(self.below, self.top)?;
            (self.below, self.top) = (self.below + 1, state as usize);
        }
        self.graph = Some(graph);
        Ok(())
    }
}

impl Viable for Driver<'_> {
    #[inline]
    fn can_take(&mut self, terminal: usize) -> Result<bool, Limit> {
        if !self.is_forked {
            let action = self.glr.actions.get(self.top, terminal);
            if action < self.glr.first_reduce {
                return Ok(action != 0);
            }
            self.forget_what_has_changed(self.below);
            let (top, stack) = (Top { below: self.below, state: self.top }, &self.stack);
            let (lookahead, under) =
                (self.lookahead.get_or_insert_default(), |at: usize| stack[at] as usize);
            if let Some(answer) = lookahead.can_take(
                self.glr,
                top,
                under,
                terminal,
                self.never_forks,
                &mut self.work,
            )? {
                return Ok(answer);
            }
        }
        self.trial()?.can_take(terminal)
    }

    #[inline(always)]
    fn top(&self, stack: usize) -> Option<usize> {
        match &self.graph {
            Some(graph) if self.is_forked => graph.top(stack, &self.stack),
            _ => (stack == 0).then_some(self.top),
        }
    }

    #[inline(always)]
    fn is_partial(&self) -> bool {
        self.never_forks && !self.glr.forks.is_empty()
    }
}
