//! The records of a tree while it grows, within the `memory` limit.

use alloc::vec::Vec;

use super::arena::{NONE, Record, Tree};
use super::lines::Lines;
use crate::alphabet::Unit;
use crate::error::Limit;
use crate::glr::Halt;
use crate::text::Text;

#[derive(Debug)]
pub(super) struct Records {
    pub all: Vec<Record>,
    pub memory: u64,
    /// Of the whole input.
    length: usize,
}

/// Makes room for about `wanted` more items in a vector that may take `memory` bytes.
#[cold]
pub(super) fn grow<T>(items: &mut Vec<T>, wanted: usize, memory: u64) -> Result<(), Halt> {
    let most = (memory / size_of::<T>() as u64).min(u64::from(NONE) - 1) as usize;
    let more = wanted.max(16).min(most.saturating_sub(items.len()));
    if more == 0 || items.try_reserve_exact(more).is_err() {
        return Err(Halt::Limit(Limit::Memory));
    }
    Ok(())
}

impl Records {
    #[inline]
    pub const fn new(memory: u64, length: usize) -> Self {
        Self { all: Vec::new(), memory, length }
    }

    #[inline(always)]
    pub fn push(&mut self, record: Record) -> Result<(), Halt> {
        if self.all.len() == self.all.capacity() {
            self.make_room(record.end)?;
        }
        self.all.push(record);
        Ok(())
    }

    /// Expects the rest of the input to be a little denser than what was `read`, so the arena is
    /// moved a few times only, and ends nearly full.
    #[cold]
    #[inline]
    fn make_room(&mut self, read: u32) -> Result<(), Halt> {
        let (count, read) = (self.all.len() as u64, u64::from(read).max(1));
        let to_come = count * (self.length as u64).saturating_sub(read) / read;
        let wanted = (to_come + to_come / 8).clamp(count / 4, count * 3);
        grow(&mut self.all, wanted as usize, self.memory)
    }

    pub fn into_tree<'input, R, T: Text + ?Sized>(
        mut self,
        rules: &'static [R],
        input: &'input T,
        unit: Unit,
    ) -> Tree<'input, R, T> {
        self.all.last_mut().expect("the start rule makes a node").next_sibling = NONE;
        self.all.shrink_to(2 * self.all.len());
        let lines = Lines::of(input.as_ref(), unit);
        Tree { records: self.all, rules, input, length: self.length, lines, bindings: None }
    }
}
