//! Numbering lists of numbers: the subsets of a subset construction, the kernels of an LR automaton.
//!
//! `HashMap<Vec<u32>, _>` would do, but unoptimised it costs more than the constructions themselves.
//! For the same reason the hash loop uses no iterator, and `get` is always inlined.

/// Gives each distinct list the next number, from 0.
#[derive(Clone, Debug)]
pub struct Interner {
    cells: Vec<u32>,
    starts: Vec<usize>,
    /// Open addressing: a hash and a number plus one, or zeros.
    slots: Vec<(u32, u32)>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { cells: Vec::new(), starts: vec![0], slots: vec![(0, 0); 16] }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.cells[starts[number]..starts[number + 1]]
    }

    /// The number of `list`. It was new if that is the last number and `len` has grown.
    pub fn intern(&mut self, list: &[u32]) -> u32 {
        let (mut state, mut at) = (list.len() as u64 + 1, 0);
        while at < list.len() {
            state = (state.rotate_left(23) ^ list[at] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            at += 1;
        }
        let hash = (state >> 32) as u32;
        let slots = self.slots.as_slice();
        let mut slot = hash as usize & (slots.len() - 1);
        while slots[slot].1 != 0 {
            if slots[slot].0 == hash && self.get(slots[slot].1 as usize - 1) == list {
                return slots[slot].1 - 1;
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        self.cells.extend_from_slice(list);
        self.starts.push(self.cells.len());
        self.slots[slot] = (hash, self.len() as u32);
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() as u32 - 1
    }

    /// Gives `list` a new number even if it has one. `intern` does not find it.
    pub fn push(&mut self, list: &[u32]) {
        self.cells.extend_from_slice(list);
        self.starts.push(self.cells.len());
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, 0); self.slots.len() * 4];
        for &entry in self.slots.iter().filter(|entry| entry.1 != 0) {
            let mut slot = entry.0 as usize & (slots.len() - 1);
            while slots[slot].1 != 0 {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = entry;
        }
        self.slots = slots;
    }
}
