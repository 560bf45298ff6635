//! The events of all the threads of a simulation, with what they have in common shared.

use alloc::vec::Vec;

use super::event::Event;

/// A list of events, by its last entry. 0 is empty.
pub(super) type Tip = usize;

#[derive(Clone, Copy)]
enum Entry {
    Event(Event, usize),
    /// All that happened inside a frame.
    Frame(Tip),
}

pub(super) struct Log {
    /// Each with the list before it. Both name only earlier entries.
    entries: Vec<(Tip, Entry)>,
    /// The number of entries at which the next collection is due.
    threshold: usize,
}

impl Log {
    #[inline]
    pub fn new() -> Self {
        Self { entries: alloc::vec![(0, Entry::Frame(0))], threshold: 4096 }
    }

    /// `tip`, and then `events`, which come from the last to the first.
    #[inline]
    pub fn extend(&mut self, mut tip: Tip, events: impl Iterator<Item = Event>, at: usize) -> Tip {
        let first = self.entries.len();
        self.entries.extend(events.map(|event| (0, Entry::Event(event, at))));
        self.entries[first..].reverse();
        for (number, entry) in (first..).zip(&mut self.entries[first..]) {
            entry.0 = core::mem::replace(&mut tip, number);
        }
        tip
    }

    #[inline]
    pub fn join(&mut self, outer: Tip, inner: Tip) -> Tip {
        self.entries.push((outer, Entry::Frame(inner)));
        self.entries.len() - 1
    }

    /// If it is due, drops what none of the `threads` has. Gives the bytes that it may then grow to.
    #[inline]
    pub fn collect<T>(&mut self, threads: &mut [(Tip, T)]) -> u64 {
        if self.entries.len() > self.threshold {
            // First whether each entry is live, and then its new number.
            let mut marks = alloc::vec![0; self.entries.len()];
            threads.iter().for_each(|thread| marks[thread.0] = 1);
            for (number, &(before, entry)) in self.entries.iter().enumerate().rev() {
                marks[before] |= marks[number];
                if let Entry::Frame(inner) = entry {
                    marks[inner] |= marks[number];
                }
            }
            let mut kept = 1;
            marks[0] = 0;
            for number in 1..self.entries.len() {
                let (before, mut entry) = self.entries[number];
                if let Entry::Frame(inner) = &mut entry {
                    *inner = marks[*inner];
                }
                if marks[number] != 0 {
                    (self.entries[kept], marks[number]) = ((marks[before], entry), kept);
                    kept += 1;
                }
            }
            self.entries.truncate(kept);
            threads.iter_mut().for_each(|thread| thread.0 = marks[thread.0]);
            self.threshold = kept + kept / 2 + threads.len() + 4096;
        }
        self.threshold as u64 * size_of::<(Tip, Entry)>() as u64
    }

    /// Gives the events of `tip` to `tell` in order, with their offsets, while that says to go on.
    #[inline]
    pub fn replay(&self, tip: Tip, mut tell: impl FnMut(Event, usize) -> bool) -> bool {
        let mut pending = Vec::new();
        let unwind = |pending: &mut Vec<Tip>, mut tip: Tip| {
            while tip != 0 {
                pending.push(tip);
                tip = self.entries[tip].0;
            }
        };
        unwind(&mut pending, tip);
        while let Some(next) = pending.pop() {
            match self.entries[next].1 {
                Entry::Frame(inner) => unwind(&mut pending, inner),
                Entry::Event(event, at) if tell(event, at) => {}
                Entry::Event(..) => return false,
            }
        }
        true
    }
}
