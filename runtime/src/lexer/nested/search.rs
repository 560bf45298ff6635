//! The way in, for either kind of automaton.

use super::tables::Nested;
use super::window::{Reach, Window};
use super::{counter, pushdown};
use crate::error::Limit;

/// The last search for one token in one input, and what earlier ones have shown.
#[derive(Clone, Debug, Default)]
pub struct NestedMemo {
    pushdown: pushdown::Memo,
    counter: counter::Memo,
}

impl NestedMemo {
    /// The bytes that all searches have read, counting each time.
    pub fn steps(&self) -> u64 {
        self.pushdown.steps + self.counter.steps
    }
}

impl Nested<'_> {
    /// The longest match at the start of `text`, which is at `offset` in the input, and is all the rest
    /// of that if `is_all`. A call with the last one's offset goes on where that stopped. Calls whose
    /// offsets never go back take linear time together.
    pub fn longest(
        &self,
        memo: &mut NestedMemo,
        text: &[u8],
        offset: usize,
        is_all: bool,
        memory: u64,
    ) -> Result<Reach, Limit> {
        let window = Window { text, offset, is_all };
        match self {
            Self::Pushdown(it) => it.longest(&mut memo.pushdown, window, memory),
            Self::Counter(it) => it.longest(&mut memo.counter, window, memory),
        }
    }
}
