//! The nodes of a regular grammar whose tagged DFA is too large: its states are made as the input comes.

use alloc::vec::Vec;

use super::event::Event;
use super::frames::{Frames, NodeSink};
use super::parts::Parts;
use super::stepper::{History, Stepper};
use crate::alphabet::Alphabet;
use crate::error::Limit;

/// It takes linear time, as a state has at most one thread for each place of the grammar.
#[derive(Debug)]
pub struct Simulation<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// No rule of them embeds itself.
    pub parts: Parts<'t>,
}

/// The events of all live threads, as a tree whose root is entry 0.
struct Log {
    /// Each event with its offset and the entry before it.
    entries: Vec<(Event, usize, usize)>,
    /// For each thread from 1, its last entry.
    tips: Vec<usize>,
    /// The number of entries at which it is next settled.
    threshold: usize,
}

impl Simulation<'_> {
    /// Tells `frames` of the nodes of `input`, and says whether it took all of it.
    #[inline]
    pub fn walk<const NEAR: usize>(
        &self,
        input: &[u8],
        frames: &mut Frames<impl NodeSink, NEAR>,
    ) -> bool {
        let mut stepper = Stepper::new(self.parts);
        let root = (Event::OpenGroup, 0, 0);
        let mut log = Log { entries: alloc::vec![root], tips: alloc::vec![0], threshold: 0 };
        let (mut exit, mut at, mut tips) = (stepper.start(), 0, Vec::new());
        while at < input.len() && !stepper.threads.is_empty() && stepper.unbounded.is_none() {
            tips.clear();
            tips.push(0);
            tips.extend(stepper.threads.iter().map(|&thread| log.extend(&stepper, thread, at)));
            core::mem::swap(&mut log.tips, &mut tips);
            if log.entries.len() > log.threshold && !log.settle(frames, at) {
                return false;
            }
            let (class, length) = self.alphabet.classify(input, at);
            stepper.advance();
            (exit, at) = (stepper.take(class), at + length);
        }
        if stepper.unbounded.is_some() {
            return frames.fail_by(Limit::Work, at);
        }
        let Some(exit) = exit.filter(|_| at == input.len()) else { return false };
        log.tips = alloc::vec![0, log.extend(&stepper, exit, at)];
        log.settle(frames, at)
    }
}

impl Log {
    /// Adds what happened to `thread` in the last step, and gives its last entry.
    #[inline]
    fn extend(&mut self, stepper: &Stepper<'_>, thread: History, at: usize) -> usize {
        let (first, mut tip) = (self.entries.len(), self.tips[thread.from as usize]);
        self.entries.extend(stepper.events(thread).map(|event| (event, at, 0)));
        self.entries[first..].reverse();
        for (number, entry) in self.entries.iter_mut().enumerate().skip(first) {
            entry.2 = core::mem::replace(&mut tip, number);
        }
        tip
    }

    /// Tells of the events that all threads share, and drops them with those that none has.
    #[inline]
    fn settle<const NEAR: usize>(
        &mut self,
        frames: &mut Frames<impl NodeSink, NEAR>,
        at: usize,
    ) -> bool {
        // First the threads that pass through each entry, and then its new number.
        let mut marks = alloc::vec![0; self.entries.len()];
        self.tips[1..].iter().for_each(|&tip| marks[tip] += 1);
        for number in (1..self.entries.len()).rev() {
            marks[self.entries[number].2] += marks[number];
        }
        let (all, mut kept) = (core::mem::take(&mut marks[0]), 1);
        for number in 1..self.entries.len() {
            let (event, offset, before) = self.entries[number];
            match core::mem::take(&mut marks[number]) {
                0 => {}
                threads if threads < all => {
                    (self.entries[kept], marks[number]) = ((event, offset, marks[before]), kept);
                    kept += 1;
                }
                _ if frames.tell(event, offset) => {}
                _ => return false,
            }
        }
        self.entries.truncate(kept);
        self.tips.iter_mut().for_each(|tip| *tip = marks[*tip]);
        self.threshold = 2 * kept + 256;
        let bytes = self.threshold as u64 * size_of::<(Event, usize, usize)>() as u64;
        kept == 1 || bytes <= frames.memory || frames.fail(at)
    }
}
