//! The nodes of a grammar whose tagged DFA is too large: its states are made as the input comes.

use alloc::vec::Vec;

use super::frames::{Frames, NodeSink};
use super::log::{Log, Tip};
use super::parts::Parts;
use super::stepper::{History, Stepper};
use crate::alphabet::Alphabet;
use crate::error::Limit;

/// It takes linear time, as a state has at most one thread for each place of the grammar.
#[derive(Debug)]
pub struct Simulation<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// The grammar.
    pub parts: Parts<'t>,
}

/// What waits under a frame.
struct Outer {
    /// With holes.
    tree: Vec<u32>,
    /// Where its threads start in [`Run::threads`], and how many each hole has.
    first: usize,
    width: usize,
}

struct Run<'t> {
    parts: Parts<'t>,
    stepper: Stepper<'t>,
    log: Log,
    /// Each has its events since its frame started, and the thread that it then was. Those of the
    /// top frame start at `first`.
    threads: Vec<(Tip, usize)>,
    first: usize,
    stack: Vec<Outer>,
    /// The cells of the trees on the stack.
    cells: usize,
}

impl Simulation<'_> {
    /// Tells `frames` of the nodes of `input`, and says whether it took all of it.
    #[inline]
    pub fn walk<const NEAR: usize>(
        &self,
        input: &[u8],
        frames: &mut Frames<impl NodeSink, NEAR>,
    ) -> bool {
        let (parts, stepper) = (self.parts, Stepper::new(self.parts, usize::MAX));
        let (threads, stack) = (Vec::new(), Vec::new());
        let mut run = Run { parts, stepper, log: Log::new(), threads, first: 0, stack, cells: 0 };
        let (mut exit, mut at, mut may_push) = (run.stepper.start(), 0, false);
        while at < input.len() && !run.stepper.threads.is_empty() && run.stepper.unbounded.is_none()
        {
            run.advance(at, may_push && exit.is_none());
            if run.bytes() > frames.memory {
                return frames.fail(at);
            }
            let (class, length) = self.alphabet.classify(input, at);
            (exit, at) = (run.stepper.take(class), at + length);
            may_push = exit.is_none() || !run.pop();
            if !may_push {
                exit = run.stepper.take(class);
            }
        }
        if run.stepper.unbounded.is_some() {
            return frames.fail_by(Limit::Work, at);
        }
        let Some(exit) = exit.filter(|_| at == input.len()) else { return false };
        let tip = run.follow(exit, at).0;
        run.log.replay(tip, |event, at| frames.tell(event, 1, at))
    }
}

impl Run<'_> {
    /// A thread after the last step.
    #[inline]
    fn follow(&mut self, thread: History, at: usize) -> (Tip, usize) {
        let from = (thread.from as usize).checked_sub(1);
        let (tip, origin) = from.map_or((0, 0), |from| self.threads[self.first + from]);
        (self.log.extend(tip, self.stepper.events(thread), at), origin)
    }

    /// Makes the result of the last step the present state.
    #[inline]
    fn advance(&mut self, at: usize, may_push: bool) {
        let old = self.first..self.threads.len();
        for number in 0..self.stepper.threads.len() {
            let thread = self.follow(self.stepper.threads[number], at);
            self.threads.push(thread);
        }
        self.threads.drain(old);
        let frame = may_push.then(|| self.parts.frame(self.stepper.tree())).flatten();
        let Some((inner, tree)) = frame else { return self.stepper.advance() };
        let (width, inner) = (self.parts.measure(inner).1 as usize, inner.to_vec());
        self.cells += tree.len();
        self.stack.push(Outer { tree, first: self.first, width });
        self.first = self.threads.len();
        self.threads.extend((0..width).map(|origin| (0, origin)));
        self.stepper.load(&inner);
    }

    /// Puts the top frame back in the holes of the one under it, if there is one.
    #[inline]
    fn pop(&mut self) -> bool {
        let Some(Outer { tree, first, width }) = self.stack.pop() else { return false };
        self.cells -= tree.len();
        self.stepper.load(&Parts::fill(&tree, self.stepper.loaded()));
        let inner = self.threads.split_off(self.first);
        for hole in self.threads.split_off(first).chunks(width) {
            let join = |&(tip, origin): &(Tip, usize)| {
                (self.log.join(hole[origin].0, tip), hole[origin].1)
            };
            self.threads.extend(inner.iter().map(join));
        }
        self.first = first;
        true
    }

    /// About what it takes, once the log has been collected.
    #[inline]
    fn bytes(&mut self) -> u64 {
        let stack = size_of_val(&*self.threads) + size_of_val(&*self.stack) + 4 * self.cells;
        self.log.collect(&mut self.threads) + stack as u64
    }
}
