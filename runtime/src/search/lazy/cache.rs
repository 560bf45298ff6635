//! Where each thread keeps the states of each lazy DFA.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::states::States;

std::thread_local! {
    /// By slot: the states that go forward, and those that go back.
    static CACHES: RefCell<Vec<Option<Box<[States; 2]>>>> = const { RefCell::new(Vec::new()) };
}

/// The place of one automaton, from 1, which it gets when it is first used.
#[derive(Debug)]
pub struct Slot(AtomicUsize);

impl Slot {
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    /// `None` if this thread's storage is gone.
    #[inline]
    pub fn with<T>(&self, work: impl FnOnce(&mut [States; 2]) -> T) -> Option<T> {
        let slot = match self.0.load(Relaxed) {
            0 => self.claim(),
            slot => slot,
        };
        let in_cache = |caches: &RefCell<Vec<Option<Box<_>>>>| {
            let mut caches = caches.try_borrow_mut().ok()?;
            if caches.len() < slot {
                caches.resize_with(slot, || None);
            }
            Some(work(caches[slot - 1].get_or_insert_default()))
        };
        CACHES.try_with(in_cache).ok()?
    }

    #[cold]
    fn claim(&self) -> usize {
        static SLOTS: AtomicUsize = AtomicUsize::new(1);
        let slot = SLOTS.fetch_add(1, Relaxed);
        self.0.compare_exchange(0, slot, Relaxed, Relaxed).map_or_else(|other| other, |_| slot)
    }
}
