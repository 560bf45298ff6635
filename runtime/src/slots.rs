//! Two stacks whose bottom lies in the stack itself, so that a shallow input allocates nothing.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// The entries of [`Slots`] that need no heap.
pub const NEAR: usize = 32;

/// A stack of plain values whose owner keeps the height, and may leave gaps.
#[derive(Debug)]
pub struct Slots<T> {
    near: [T; NEAR],
    far: Vec<T>,
}

impl<T: Copy + Default> Slots<T> {
    #[inline]
    pub fn new() -> Self {
        Self { near: [T::default(); NEAR], far: Vec::new() }
    }

    /// What was last put at `place`.
    #[inline(always)]
    pub fn get(&self, place: usize) -> T {
        if place < NEAR { self.near[place] } else { self.get_far(place) }
    }

    #[cold]
    fn get_far(&self, place: usize) -> T {
        self.far[place - NEAR]
    }

    /// Puts `value` at `place`. It fails if the slots would then take more than `memory` bytes.
    #[inline(always)]
    pub fn put(&mut self, place: usize, value: T, memory: u64) -> bool {
        if place >= NEAR {
            return self.put_far(place, value, memory);
        }
        self.near[place] = value;
        true
    }

    #[cold]
    fn put_far(&mut self, place: usize, value: T, memory: u64) -> bool {
        let fits = place - NEAR < self.far.len() || self.grow(place, memory);
        if fits {
            self.far[place - NEAR] = value;
        }
        fits
    }

    #[cold]
    fn grow(&mut self, place: usize, memory: u64) -> bool {
        let mut length = NEAR + self.far.len();
        while length <= place {
            length += length / 2 + 1;
        }
        let fits = length as u64 * size_of::<T>() as u64 <= memory
            && self.far.try_reserve(length - NEAR - self.far.len()).is_ok();
        if fits {
            self.far.resize(length - NEAR, T::default());
        }
        fits
    }
}

/// Keeps the branch that calls it out of the way of the others.
#[cold]
#[inline]
fn rarely() {}

/// Room for the first values of a [`Pile`], whatever their type.
#[repr(align(16))]
struct Room(#[expect(dead_code, reason = "it is read through a pointer")] [u8; 512]);

/// A stack of the values of actions.
pub struct Pile<T> {
    /// Its first `min(height, Self::NEAR)` places hold values.
    near: MaybeUninit<Room>,
    height: usize,
    far: Vec<T>,
}

impl<T> Pile<T> {
    /// How many values lie in `near`, each of them aligned.
    const NEAR: usize = match size_of::<Room>().checked_div(size_of::<T>()) {
        Some(count) if align_of::<T>() <= align_of::<Room>() => count,
        _ => 0,
    };

    /// Puts `value` on top.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if self.height < Self::NEAR {
            // SAFETY: a place below `NEAR` is inside `near`, and is aligned.
            unsafe { self.near.as_mut_ptr().cast::<T>().add(self.height).write(value) };
        } else {
            rarely();
            self.far.push(value);
        }
        self.height += 1;
    }

    /// Takes the value on top, which must exist.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        let place = self.height.wrapping_sub(1);
        let value = if place < Self::NEAR {
            // SAFETY: `push` wrote this place, and once the height is lowered nothing reads it again.
            unsafe { self.near.as_mut_ptr().cast::<T>().add(place).read() }
        } else {
            rarely();
            self.far.pop().expect("every typed symbol has left its value")
        };
        self.height = place;
        value
    }
}

impl<T> Default for Pile<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { near: MaybeUninit::uninit(), height: 0, far: Vec::new() }
    }
}

impl<T> Drop for Pile<T> {
    #[inline]
    fn drop(&mut self) {
        while core::mem::needs_drop::<T>() && self.height > 0 {
            drop(self.pop());
        }
    }
}

impl<T> core::fmt::Debug for Pile<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "[{} values]", self.height)
    }
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::*;

    fn holds_like_a_vector<T: PartialEq>(value: impl Fn(usize) -> T) {
        for height in 0..Pile::<T>::NEAR + 4 {
            let mut pile = Pile::default();
            (0..height).for_each(|place| pile.push(value(place)));
            assert!((height / 2..height).rev().all(|place| pile.pop() == value(place)));
            pile.push(value(7));
            assert!(pile.pop() == value(7));
        }
    }

    #[test]
    fn a_pile_holds_values_of_any_layout_and_drops_each_once() {
        #[derive(PartialEq)]
        #[repr(align(64))]
        struct Aligned(usize);

        let shared = Rc::new(());
        holds_like_a_vector(|place| (place, shared.clone()));
        assert_eq!(Rc::strong_count(&shared), 1);
        holds_like_a_vector(|_| ());
        holds_like_a_vector(|place| [place as u8; 24]);
        holds_like_a_vector(|place| [place; 100]);
        holds_like_a_vector(Aligned);
    }

    #[test]
    fn slots_keep_their_values_across_gaps_and_stop_at_their_limit() {
        for gap in 1..2 * NEAR {
            let (mut slots, places) = (Slots::new(), (0..200).step_by(gap));
            assert!(places.clone().all(|place| slots.put(place, place as u32, 2000)));
            assert!(!slots.put(500, 0, 2000));
            assert!(places.clone().all(|place| slots.get(place) == place as u32));
        }
    }
}
