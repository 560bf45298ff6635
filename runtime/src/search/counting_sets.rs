//! Counting sets (Turoňová, Holík et al., 2020): the runs of a DFA with a counter from all starts at once.
//!
//! Runs in one state differ only in their counts, and a letter does the same to all of those. So a
//! set holds a clock, and each run the time at which its count was 0: one addition increments them
//! all. Runs are linked in order of count, and only the highest can leave its zone. Merging two sets
//! takes no more steps than the lower has had increments, so a letter takes constant time on average.

use crate::counter::Counted;

/// No run.
const NONE: usize = usize::MAX;

/// The words of a run: when its count was 0, where it started, and its neighbours by count.
pub(super) const RUN_WORDS: usize = 4;
const ZERO: usize = 0;
const START: usize = 1;
const LOWER: usize = 2;
const HIGHER: usize = 3;

/// The runs in one state. No two have the same count.
#[derive(Clone, Copy)]
pub(super) struct CountingSet {
    pub state: usize,
    pub clock: usize,
    lowest: usize,
    highest: usize,
}

impl CountingSet {
    pub const WORDS: usize = 4;

    pub fn from_words([state, clock, lowest, highest]: [usize; Self::WORDS]) -> Self {
        Self { state, clock, lowest, highest }
    }

    pub fn to_words(self) -> [usize; Self::WORDS] {
        [self.state, self.clock, self.lowest, self.highest]
    }

    pub fn is_empty(&self) -> bool {
        self.lowest == NONE
    }
}

/// The room for the runs of all sets.
pub(super) struct Runs<'s> {
    runs: &'s mut [[usize; RUN_WORDS]],
    /// The runs from this one on were never used.
    unused: usize,
    /// The others that are free are linked from here.
    free: usize,
}

impl<'s> Runs<'s> {
    pub fn new(room: &'s mut [usize]) -> Self {
        Self { runs: room.as_chunks_mut().0, unused: 0, free: NONE }
    }

    /// A set of one run, or `None` if there is no room.
    pub fn single(
        &mut self,
        Counted { state, count }: Counted,
        start: usize,
    ) -> Option<CountingSet> {
        let run = self.free.min(self.unused);
        let words = core::mem::replace(self.runs.get_mut(run)?, [0, start, NONE, NONE]);
        match run == self.free {
            true => self.free = words[HIGHER],
            false => self.unused += 1,
        }
        Some(CountingSet { state, clock: count, lowest: run, highest: run })
    }

    fn count(&self, set: &CountingSet, run: usize) -> usize {
        set.clock.wrapping_sub(self.runs[run][ZERO])
    }

    pub fn highest_count(&self, set: &CountingSet) -> usize {
        self.count(set, set.highest)
    }

    /// Takes out the run with the highest count, and gives its start.
    pub fn pop_highest(&mut self, set: &mut CountingSet) -> usize {
        let start = self.runs[set.highest][START];
        self.remove(set, set.highest);
        start
    }

    fn remove(&mut self, set: &mut CountingSet, run: usize) {
        let [_, _, lower, higher] = self.runs[run];
        *self.runs.get_mut(lower).map_or(&mut set.lowest, |it| &mut it[HIGHER]) = higher;
        *self.runs.get_mut(higher).map_or(&mut set.highest, |it| &mut it[LOWER]) = lower;
        self.release(run);
    }

    fn release(&mut self, run: usize) {
        self.runs[run][HIGHER] = core::mem::replace(&mut self.free, run);
    }

    pub fn clear(&mut self, mut set: CountingSet) {
        while !set.is_empty() {
            self.pop_highest(&mut set);
        }
    }

    /// Takes out the runs that started after `latest`.
    pub fn drop_after(&mut self, set: &mut CountingSet, latest: usize) {
        let mut run = set.lowest;
        while let Some(&[_, start, _, higher]) = self.runs.get(run) {
            if start > latest {
                self.remove(set, run);
            }
            run = higher;
        }
    }

    /// Keeps only the run that started first, and gives its start.
    pub fn keep_earliest(&mut self, set: &mut CountingSet) -> usize {
        while set.lowest != set.highest {
            let is_later = self.runs[set.lowest][START] > self.runs[set.highest][START];
            self.remove(set, if is_later { set.lowest } else { set.highest });
        }
        self.runs[set.lowest][START]
    }

    /// Gives the one run of `set` this count.
    pub fn set_count(&mut self, set: &mut CountingSet, count: usize) {
        set.clock = self.runs[set.lowest][ZERO].wrapping_add(count);
    }

    /// The union. Of two runs with one count, that which started first is kept.
    pub fn merge(&mut self, one: CountingSet, other: CountingSet) -> CountingSet {
        let is_higher = self.highest_count(&one) >= self.highest_count(&other);
        let (mut high, low) = if is_higher { (one, other) } else { (other, one) };
        let (mut run, mut above) = (low.lowest, high.lowest);
        while let Some(&[_, start, _, next]) = self.runs.get(run) {
            let count = self.count(&low, run);
            while self.count(&high, above) < count {
                above = self.runs[above][HIGHER];
            }
            if self.count(&high, above) == count {
                self.runs[above][START] = start.min(self.runs[above][START]);
                self.release(run);
            } else {
                let below = core::mem::replace(&mut self.runs[above][LOWER], run);
                self.runs[run] = [high.clock.wrapping_sub(count), start, below, above];
                *self.runs.get_mut(below).map_or(&mut high.lowest, |it| &mut it[HIGHER]) = run;
            }
            run = next;
        }
        high
    }
}
