//! A search by a nondeterministic counter automaton, with the set of counts for each state.
//!
//! Where an opening bracket may be text too, there is a reading at every depth between two bounds, or
//! at every other depth, since `/*/` may open or close. So the sets are kept as ranges in steps of two.

use alloc::vec::Vec;

use super::bounds::Bounds;
use super::tables::NestedCounter;
use super::window::{BLOCK, Reach, Window};
use crate::error::Limit;

/// The most ranges for each state, on average, and the most times that a byte is read. Nested comments
/// need a few. No bound holds for every automaton, so these keep the time linear.
const MOST_RANGES: usize = 16;
const MOST_READINGS: u64 = 8 * BLOCK as u64;

/// Every other count from `least` to `most`, in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Range {
    state: usize,
    is_odd: bool,
    least: usize,
    most: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Memo {
    start: Option<usize>,
    at: usize,
    /// In order, and apart.
    ranges: Vec<Range>,
    before: Vec<Range>,
    /// The end of the longest match so far, or 0.
    longest: usize,
    /// How far any search has come.
    furthest: usize,
    bounds: Bounds,
    pub steps: u64,
    /// `steps` when `bounds` were found.
    steps_at_bounds: u64,
}

impl NestedCounter<'_> {
    pub(super) fn longest(
        &self,
        memo: &mut Memo,
        window: Window<'_>,
        memory: u64,
    ) -> Result<Reach, Limit> {
        let (Window { text, offset, is_all }, end) = (window, window.end());
        // A search that meets a limit is not taken up again.
        let is_resumed = memo.start.take() == Some(offset) && memo.at <= end;
        if !memo.bounds.hold_for(window) || !is_resumed {
            self.restart(memo, window, memory)?;
        }
        // The class, if any, that has just left the ranges as they were.
        let mut idle = None;
        while memo.at < end && !memo.ranges.is_empty() {
            let (class, length) = self.alphabet.classify(text, memo.at - offset);
            if class == 0 && window.is_cut(memo.at, self.alphabet.unit) && !self.is_closed(memo) {
                break;
            }
            if idle != Some(class) {
                self.step(memo, class)?;
                idle = (memo.ranges == memo.before).then_some(class);
            }
            if memo.ranges.is_empty() {
                break;
            }
            (memo.at, memo.steps) = (memo.at + length, memo.steps + length as u64);
            if memo.ranges.iter().any(|it| self.finals.get(it.state) != 0) {
                memo.longest = memo.at;
            }
            if memo.at % BLOCK < length {
                let counts = memo.ranges.iter().map(|it| (it.state, it.least));
                if let Some(stop) = memo.bounds.stop(memo.at, counts) {
                    memo.at = stop;
                    memo.ranges.clear();
                }
            }
        }
        (memo.start, memo.furthest) = (Some(offset), memo.furthest.max(memo.at));
        Ok(if memo.longest != 0 && (is_all || self.is_closed(memo)) {
            Reach::Ends(memo.longest - offset)
        } else if memo.ranges.is_empty() && memo.at < end {
            Reach::Fails(memo.at - offset)
        } else {
            Reach::RunsOut
        })
    }

    fn restart(&self, memo: &mut Memo, window: Window<'_>, memory: u64) -> Result<(), Limit> {
        if memo.steps > MOST_READINGS.saturating_mul((memo.furthest + BLOCK) as u64) {
            return Err(Limit::Work);
        }
        if !memo.bounds.hold_for(window) {
            memo.bounds = Bounds::default();
        }
        // What was read since the last time pays for looking twice as far.
        let reread = memo.furthest.saturating_sub(window.offset);
        if reread > BLOCK && memo.steps - memo.steps_at_bounds > 2 * reread as u64 {
            memo.bounds = Bounds::new(self, window, 2 * reread, memory)?;
            memo.steps_at_bounds = memo.steps;
        }
        (memo.at, memo.longest) = (window.offset, 0);
        memo.ranges.clear();
        memo.ranges.push(Range { state: 0, is_odd: false, least: 0, most: 0 });
        Ok(())
    }

    fn step(&self, Memo { ranges, before, .. }: &mut Memo, class: usize) -> Result<(), Limit> {
        core::mem::swap(ranges, before);
        ranges.clear();
        for &Range { state, least, most, .. } in &*before {
            for (state, operation) in self.edges_of(state, class) {
                let mut add = |least: usize, bound: usize| {
                    if let Some(width) = bound.checked_sub(least) {
                        let most = least + width / 2 * 2;
                        ranges.push(Range { state, is_odd: least % 2 == 1, least, most });
                    }
                };
                match operation {
                    Self::KEEP => add(least, most),
                    Self::UP => add(least + 1, most + 1),
                    Self::DOWN => add(if least == 1 { 2 } else { least - 1 }, most - 1),
                    Self::LAST if least != 1 => {}
                    Self::BELOW => [1, 2].into_iter().for_each(|least| add(least, most - 1)),
                    _ => add(0, 0),
                }
            }
        }
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = (next.state, next.is_odd) == (kept.state, kept.is_odd)
                && next.least <= kept.most + 2;
            if touches {
                kept.most = kept.most.max(next.most);
            }
            touches
        });
        if ranges.len() > MOST_RANGES * self.states() { Err(Limit::Work) } else { Ok(()) }
    }

    /// Whether no letter can follow.
    fn is_closed(&self, memo: &Memo) -> bool {
        let start = |state| self.starts.get(state * self.alphabet.classes);
        memo.ranges.iter().all(|it| start(it.state) == start(it.state + 1))
    }
}
