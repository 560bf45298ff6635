//! What keeps searches linear when they go over the same text, as in `{{{{…` where `{` is a token too.
//!
//! Until the automaton pops the frame that is on top, what it does depends only on its state and its
//! place. That *fate* is kept, as in Cook's simulation of two-way pushdown automata (1971), so a later
//! search that comes to the same state and place goes straight to the pop.
//!
//! Fates are kept only at *checkpoints*: where a search enters a block of the input, and where it
//! pops a frame from an earlier block. After a known fate comes such a pop, so a search reads at most
//! a block for its start and one for each fate that it adds.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::window::BLOCK;

#[derive(Clone, Copy, Debug)]
pub struct Fate {
    /// The state that pops the frame, or in which the search stops.
    pub state: usize,
    /// Where that is.
    pub at: usize,
    /// The end of the last match on the way, or 0.
    pub longest: usize,
}

/// A place and a state.
pub type Checkpoint = (usize, usize);

#[derive(Clone, Debug, Default)]
pub struct Fates {
    /// The fates in each block from `first` on, in order.
    blocks: VecDeque<Vec<(Checkpoint, Fate)>>,
    first: usize,
    /// How many the blocks have room for.
    room: usize,
}

impl Fates {
    pub fn get(&self, checkpoint: Checkpoint) -> Option<Fate> {
        let block = self.blocks.get((checkpoint.0 / BLOCK).checked_sub(self.first)?)?;
        block.binary_search_by_key(&checkpoint, |it| it.0).ok().map(|index| block[index].1)
    }

    pub fn insert(&mut self, checkpoint: Checkpoint, fate: Fate) {
        let Some(index) = (checkpoint.0 / BLOCK).checked_sub(self.first) else { return };
        if self.blocks.len() <= index {
            self.blocks.resize(index + 1, Vec::new());
        }
        let block = &mut self.blocks[index];
        self.room -= block.capacity();
        // Most blocks never hold a second.
        block.reserve_exact(usize::from(block.is_empty()));
        match block.binary_search_by_key(&checkpoint, |it| it.0) {
            Ok(known) => block[known].1 = fate,
            Err(place) => block.insert(place, (checkpoint, fate)),
        }
        self.room += block.capacity();
    }

    pub fn forget_before(&mut self, offset: usize) {
        let passed = (offset / BLOCK).saturating_sub(self.first);
        for block in self.blocks.drain(..passed.min(self.blocks.len())) {
            self.room -= block.capacity();
        }
        self.first += passed;
    }

    pub fn bytes(&self) -> usize {
        self.blocks.len() * size_of::<Vec<()>>() + self.room * size_of::<(Checkpoint, Fate)>()
    }
}
