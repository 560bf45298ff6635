//! What keeps the searches of a counter automaton linear when they go over the same text.
//!
//! One pass backwards finds, for each state, the highest count from which a match can still end. A
//! search stops once all its counts are above those.

use alloc::vec;
use alloc::vec::Vec;

use super::tables::NestedCounter;
use super::window::{BLOCK, Window};
use crate::alphabet::Unit;
use crate::error::Limit;
use crate::utf8;

/// What lies ahead of one state at one place.
#[derive(Clone, Copy, Debug)]
struct Outlook {
    /// No match ends later if the count is this or more.
    bound: usize,
    /// How far any path gets, whatever the count.
    stop: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// A row of states for the first place between letters in each block, from `last_block` back.
    outlooks: Vec<Outlook>,
    states: usize,
    last_block: usize,
    /// The place from which the pass set out, and whether it took the input to end there.
    horizon: usize,
    is_end: bool,
}

impl Bounds {
    /// Those for the first `length` bytes of `window`.
    pub fn new(
        automaton: &NestedCounter<'_>,
        Window { text, offset, is_all }: Window<'_>,
        length: usize,
        memory: u64,
    ) -> Result<Self, Limit> {
        let (alphabet, states) = (&automaton.alphabet, automaton.states());
        let is_inside =
            |at: &usize| alphabet.unit == Unit::Char && utf8::is_continuation(text[*at]);
        let letter_before = |at: usize| (at.saturating_sub(4)..at).rfind(|at| !is_inside(at));
        let is_end = is_all && length >= text.len();
        let mut at = length.min(text.len());
        if !is_end {
            at = letter_before(at).unwrap_or(0);
        }
        if (at / BLOCK * states * size_of::<Outlook>()) as u64 > memory {
            return Err(Limit::Memory);
        }
        let (horizon, mut outlooks) = (offset + at, Vec::new());
        let bound = if is_end { 0 } else { usize::MAX };
        let mut after = vec![Outlook { bound, stop: horizon }; states];
        let mut now = after.clone();
        while at > 0 {
            let letter = letter_before(at).map(|start| (start, alphabet.classify(text, start)));
            let letter = letter.filter(|&(start, (_, length))| start + length == at);
            let (class, length) = letter.map_or((0, 1), |it| it.1);
            if (offset + at) % BLOCK < length {
                outlooks.extend_from_slice(&after);
            }
            at -= length;
            for (state, own) in now.iter_mut().enumerate() {
                *own = Outlook { bound: 0, stop: offset + at };
                for (to, operation) in automaton.edges_of(state, class) {
                    let bound = after[to].bound.max(automaton.finals.get(to));
                    own.bound = own.bound.max(before(operation, bound));
                    own.stop = own.stop.max(after[to].stop);
                }
            }
            core::mem::swap(&mut now, &mut after);
        }
        Ok(Self { outlooks, states, last_block: horizon / BLOCK, horizon, is_end })
    }

    pub fn hold_for(&self, window: Window<'_>) -> bool {
        match self.is_end {
            true => window.is_all && window.end() == self.horizon,
            false => window.end() >= self.horizon,
        }
    }

    /// Where a search would stop, if no match ends after `at` from these states with these counts or
    /// higher ones. `at` is the first place between letters in its block.
    pub fn stop(&self, at: usize, counts: impl Iterator<Item = (usize, usize)>) -> Option<usize> {
        let (row, mut stop) = (self.last_block.checked_sub(at / BLOCK)? * self.states, at);
        for (state, count) in counts {
            stop = stop.max(self.outlooks.get(row + state).filter(|it| count >= it.bound)?.stop);
        }
        Some(stop)
    }
}

/// The bound before an edge, given that after it.
fn before(operation: usize, bound: usize) -> usize {
    match operation {
        NestedCounter::KEEP => bound,
        NestedCounter::UP => bound.saturating_sub(1),
        NestedCounter::DOWN if bound > 1 => bound.saturating_add(1),
        NestedCounter::LAST if bound > 0 => 2,
        NestedCounter::BELOW if bound > 1 => usize::MAX,
        NestedCounter::CLEAR if bound > 0 => usize::MAX,
        _ => 0,
    }
}
