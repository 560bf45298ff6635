//! The states that a lazy DFA has made, each once, and the moves between them.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// In the place of a move that has not been made.
pub const UNKNOWN: u32 = u32::MAX;
/// When the states take more than this many cells, they are all forgotten.
const MOST_CELLS: usize = 1 << 20;

#[derive(Debug, Default)]
pub struct States {
    /// A row for each state.
    pub next: Vec<u32>,
    /// The start state for each side.
    pub starts: [u32; 7],
    /// No other states of any thread have this number. It is 0 before there are any.
    pub generation: usize,
    /// What tells each state from the others, end to end, and where each ends.
    keys: Vec<u32>,
    ends: Vec<u32>,
    /// A hash table of the indices of the states plus one, with linear probing.
    buckets: Vec<u32>,
    /// Room to work in: for each step of the program, the last rounds in which it was run and listed.
    pub marks: Vec<[u32; 2]>,
    pub round: u32,
    pub pending: Vec<u32>,
    pub key: Vec<u32>,
}

impl States {
    #[inline]
    pub fn is_full(&self) -> bool {
        self.next.len() + self.keys.len() + self.buckets.len() > MOST_CELLS
    }

    #[inline]
    pub fn clear(&mut self) {
        static GENERATIONS: AtomicUsize = AtomicUsize::new(1);
        (self.generation, self.starts) = (GENERATIONS.fetch_add(1, Relaxed), [UNKNOWN; 7]);
        [&mut self.next, &mut self.keys, &mut self.ends].into_iter().for_each(Vec::clear);
        self.buckets = alloc::vec![0; 64];
    }

    #[inline]
    pub fn key_of(&self, index: usize) -> &[u32] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.keys[start as usize..self.ends[index] as usize]
    }

    /// The index of the state that has `key`. A new one gets a row of this many `columns`.
    #[inline]
    pub fn intern(&mut self, key: &[u32], columns: usize) -> usize {
        let bucket = self.bucket(key);
        if let Some(index) = self.buckets[bucket].checked_sub(1) {
            return index as usize;
        }
        self.keys.extend_from_slice(key);
        self.ends.push(self.keys.len() as u32);
        self.next.resize(self.next.len() + columns, UNKNOWN);
        self.buckets[bucket] = self.ends.len() as u32;
        if 2 * self.ends.len() > self.buckets.len() {
            self.buckets = alloc::vec![0; 2 * self.buckets.len()];
            for index in 0..self.ends.len() {
                let bucket = self.bucket(self.key_of(index));
                self.buckets[bucket] = index as u32 + 1;
            }
        }
        self.ends.len() - 1
    }

    /// The bucket that holds `key`, or else the free one that would.
    #[inline]
    fn bucket(&self, key: &[u32]) -> usize {
        let mix = |hash: u64, &cell: &u32| {
            (hash.rotate_left(23) ^ u64::from(cell)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut bucket = (key.iter().fold(1, mix) >> 32) as usize;
        loop {
            bucket &= self.buckets.len() - 1;
            match self.buckets[bucket].checked_sub(1) {
                Some(index) if self.key_of(index as usize) != key => bucket += 1,
                _ => return bucket,
            }
        }
    }
}
