//! Two bytes a step, for short inputs. Chosen whenever the table of class pairs is small.
//!
//! On short strings the cost is in branches that the processor guesses wrong. Here the only branch
//! depends on the length, which is known early, so the work on one string overlaps the next. The
//! table has a column for each pair of classes: finding the column does not wait for the state,
//! which leaves one load in the chain for two bytes.

use core::hint::select_unpredictable;

use super::offset_of;

/// A machine of at most 256 states, over pairs of bytes.
#[derive(Debug)]
pub struct Pairs {
    /// For each byte, a `u16`: where the columns of the pairs that start with it begin.
    pub first: &'static [u8; 512],
    /// For each byte, a `u16`: how much further on the pair that ends with it has its column.
    /// Alone, it leads to the column for the single byte.
    pub second: &'static [u8; 512],
    /// Columns with the next state for each state. 256 bytes can be read from the start of each.
    pub columns: &'static [u8],
}

impl Pairs {
    /// The state after `input`.
    #[inline(always)]
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        let mut state = state as u8;
        for &[first, second] in input.as_chunks().0 {
            state = self.step(state, offset_of(self.first, first) + offset_of(self.second, second));
        }
        if let Some(&last) = input.last() {
            let stepped = self.step(state, offset_of(self.second, last));
            state = select_unpredictable(input.len() % 2 == 1, stepped, state);
        }
        usize::from(state)
    }

    /// Taking a whole 256 bytes keeps the bounds check from waiting for the state.
    #[inline(always)]
    fn step(&self, state: u8, column: usize) -> u8 {
        self.columns[column..column + 256][usize::from(state)]
    }
}
