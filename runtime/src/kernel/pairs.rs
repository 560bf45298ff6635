//! Two bytes a step, for short inputs. Chosen whenever the table of class pairs is small.
//!
//! On short strings the cost is in branches that the processor guesses wrong. Here the only branch
//! depends on the length in whole words, so it is mostly guessed right, and the work on one string
//! overlaps the next. The table has a column for each pair of classes: finding the column does not
//! wait for the state, which leaves one load in the chain for two bytes.

use core::hint::select_unpredictable;

use super::shared::offset_of;

/// A machine of at most 256 states, over pairs of bytes.
#[derive(Debug)]
pub struct Pairs<'t> {
    /// For each byte, a `u16`: where the columns of the pairs that start with it begin.
    pub first: &'t [u8; 512],
    /// For each byte, a `u16`: how much further on the pair that ends with it has its column.
    /// Alone, it leads to the column for the single byte.
    pub second: &'t [u8; 512],
    /// Columns with the next state for each state. 256 bytes can be read from the start of each.
    pub columns: &'t [u8],
}

impl Pairs<'_> {
    /// The state after `input`.
    #[inline(always)]
    pub fn run(&self, state: usize, input: &[u8]) -> usize {
        let columns = Columns::new(self.columns);
        let step = |state: usize, [first, second]: [u8; 2]| {
            columns.step(state, offset_of(self.first, first) + offset_of(self.second, second))
        };
        let mut state = usize::from(state as u8);
        let pairs = input.as_chunks::<2>().0;
        let (words, rest) = pairs.as_chunks::<WORD>();
        for word in words {
            state = word.iter().copied().fold(state, step);
        }
        // Every step that the rest might need is taken, and those that it does not are dropped.
        if let Some(last) = pairs.len().checked_sub(1) {
            for index in 0..WORD - 1 {
                let stepped = step(state, pairs[last.min(words.len() * WORD + index)]);
                state = select_unpredictable(index < rest.len(), stepped, state);
            }
        }
        if let Some(&last) = input.last() {
            let stepped = columns.step(state, offset_of(self.second, last));
            state = select_unpredictable(input.len() % 2 == 1, stepped, state);
        }
        state
    }

    /// Whether it can tell anything of a character that starts with `lead`. No character starts with 0xFF.
    #[inline(always)]
    pub(super) fn knows(&self, lead: u8) -> bool {
        offset_of(self.first, lead) != offset_of(self.first, 0xFF)
    }
}

/// The pairs in a word.
const WORD: usize = 4;

/// The table, with a bounds check that is one comparison and does not wait for the state.
#[derive(Clone, Copy)]
struct Columns<'t> {
    cells: &'t [u8],
    last_start: usize,
}

impl<'t> Columns<'t> {
    #[inline(always)]
    fn new(cells: &'t [u8]) -> Self {
        assert!(cells.len() >= 256);
        Self { cells, last_start: cells.len() - 256 }
    }

    #[inline(always)]
    fn step(self, state: usize, start: usize) -> usize {
        assert!(start <= self.last_start);
        // SAFETY: `new` left 256 cells from `last_start` on.
        let column = unsafe { self.cells.get_unchecked(start..start + 256) };
        usize::from(column[state % 256])
    }
}
