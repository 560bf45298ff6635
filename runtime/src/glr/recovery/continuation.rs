//! A *continuation* (Röhrich, 1980): a short way to end the input from any stack.
//!
//! Each kernel item of the top state is a rule that has begun, so finishing any of them is right. One
//! with a single symbol behind it leaves the stack as high as it was, and might lead round in a circle.
//! So the cheapest way to one that goes lower is found by Dijkstra's algorithm, and taken.

use alloc::vec::Vec;

use super::tables::Recovery;
use crate::glr::tables::Glr;

/// A terminal that is supplied.
#[derive(Clone, Copy, Debug)]
pub(super) struct Supplied {
    pub terminal: usize,
    /// Whether a rule ends with it that the grammar names as a place to go on.
    pub ends_a_hint: bool,
}

/// A finished item, on the way from the top state.
#[derive(Clone, Copy)]
struct Finish {
    left: usize,
    dot: usize,
    word: usize,
    cost: u64,
    /// The one before it, among those that are settled.
    after: Option<usize>,
}

/// The terminals that end the input after `stack`, which has the top state last, and whether those are
/// all. There are at most `most`. A stack that lacks its bottom is finished as far as it goes.
#[inline]
pub(super) fn continuation(
    glr: &Glr<'_>,
    recovery: &Recovery<'_>,
    mut stack: Vec<u32>,
    most: usize,
) -> (Vec<Supplied>, bool) {
    let (mut supplied, mut search, mut pending) = (Vec::new(), Descent::default(), Vec::new());
    while let Some(&Finish { left, dot, .. }) = search.run(glr, recovery, &stack) {
        for finish in search.path.iter().rev() {
            pending.push(2 * finish.word + 1);
            while let Some(symbol) = pending.pop() {
                if symbol % 2 == 1 {
                    let first = pending.len();
                    pending.extend(recovery.words.get(symbol / 2));
                    pending[first..].reverse();
                } else if supplied.len() < most {
                    supplied.push(Supplied { terminal: symbol / 2, ends_a_hint: false });
                } else {
                    return (supplied, false);
                }
            }
            if let Some(last) = supplied.last_mut().filter(|_| finish.left != 0) {
                last.ends_a_hint |= recovery.is_hint(finish.left - 1);
            }
        }
        if left == 0 {
            return (supplied, true);
        }
        stack.truncate(stack.len().saturating_sub(dot));
        let Some(&under) = stack.last() else { break };
        stack.push(glr.gotos.get(left - 1, under as usize) as u32);
    }
    (supplied, false)
}

#[derive(Default)]
struct Descent {
    open: Vec<Finish>,
    settled: Vec<Finish>,
    /// From the item that goes lower back to one of the top state.
    path: Vec<Finish>,
}

impl Descent {
    /// Fills `path`, and gives its first item.
    #[inline]
    fn run(&mut self, glr: &Glr<'_>, recovery: &Recovery<'_>, stack: &[u32]) -> Option<&Finish> {
        self.open.clear();
        self.settled.clear();
        self.path.clear();
        let (mut state, mut after) = (*stack.last()? as usize, None::<usize>);
        loop {
            let (before, mut cells) =
                (after.map_or(0, |at| self.settled[at].cost), recovery.items.get(state));
            while let (Some(left), Some(dot), Some(word)) =
                (cells.next(), cells.next(), cells.next())
            {
                let cost = before + recovery.lengths.get(word) as u64;
                self.open.push(Finish { left, dot, word, cost, after });
            }
            let is_level = |it: &Finish| it.dot == 1 && it.left != 0;
            self.open
                .retain(|it| !is_level(it) || self.settled.iter().all(|done| done.left != it.left));
            let cheapest = (0..self.open.len())
                .min_by_key(|&at| (self.open[at].cost, is_level(&self.open[at])));
            let finish = self.open.remove(cheapest?);
            if !is_level(&finish) {
                let earlier = |it: &Finish| it.after.map(|at| self.settled[at]);
                self.path.extend(core::iter::successors(Some(finish), earlier));
                return self.path.first();
            }
            let under = stack[stack.len().checked_sub(2)?] as usize;
            (state, after) = (glr.gotos.get(finish.left - 1, under), Some(self.settled.len()));
            self.settled.push(finish);
        }
    }
}
