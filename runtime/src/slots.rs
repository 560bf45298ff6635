//! A stack whose first entries are stored inline, so that a shallow input allocates nothing.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use crate::error::Limit;

/// The entries of [`Slots`] that need no heap, unless its owner says otherwise.
pub const NEAR: usize = 32;

/// Pushes to a vector that may take `memory` bytes.
#[cfg(feature = "alloc")]
#[inline]
pub fn push_within<T>(items: &mut Vec<T>, item: T, memory: u64) -> Result<(), Limit> {
    if (size_of_val(&**items) + size_of::<T>()) as u64 > memory || items.try_reserve(1).is_err() {
        return Err(Limit::Memory);
    }
    items.push(item);
    Ok(())
}

/// A stack of plain values whose owner keeps the height, and may leave gaps.
#[derive(Debug)]
pub struct Slots<T, const N: usize = NEAR> {
    near: [T; N],
    #[cfg(feature = "alloc")]
    far: Vec<T>,
}

impl<T: Copy + Default, const N: usize> Slots<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self {
            near: [T::default(); N],
            #[cfg(feature = "alloc")]
            far: Vec::new(),
        }
    }

    /// What was last put at `place`.
    #[inline(always)]
    pub fn get(&self, place: usize) -> T {
        if place < N { self.near[place] } else { self.get_far(place) }
    }

    /// Puts `value` at `place`. It fails if the slots would then take more than `memory` bytes.
    #[inline(always)]
    pub fn put(&mut self, place: usize, value: T, memory: u64) -> bool {
        if place >= N {
            return self.put_far(place, value, memory);
        }
        self.near[place] = value;
        true
    }
}

#[cfg(not(feature = "alloc"))]
impl<T: Default, const N: usize> Slots<T, N> {
    fn get_far(&self, _: usize) -> T {
        T::default()
    }

    fn put_far(&mut self, _: usize, _: T, _: u64) -> bool {
        false
    }
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default, const N: usize> Slots<T, N> {
    #[cold]
    fn get_far(&self, place: usize) -> T {
        self.far[place - N]
    }

    #[cold]
    fn put_far(&mut self, place: usize, value: T, memory: u64) -> bool {
        let fits = place - N < self.far.len() || self.grow(place, memory);
        if fits {
            self.far[place - N] = value;
        }
        fits
    }

    #[cold]
    fn grow(&mut self, place: usize, memory: u64) -> bool {
        let mut length = N + self.far.len();
        while length <= place {
            length += length / 2 + 1;
        }
        let fits = length as u64 * size_of::<T>() as u64 <= memory
            && self.far.try_reserve(length - N - self.far.len()).is_ok();
        if fits {
            self.far.resize(length - N, T::default());
        }
        fits
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn slots_keep_their_values_across_gaps_and_stop_at_their_limit() {
        for gap in 1..2 * NEAR {
            let (mut slots, places) = (Slots::<u32>::new(), (0..200).step_by(gap));
            assert!(places.clone().all(|place| slots.put(place, place as u32, 2000)));
            assert!(!slots.put(500, 0, 2000));
            assert!(places.clone().all(|place| slots.get(place) == place as u32));
        }
    }
}
