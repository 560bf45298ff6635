//! The stack of the values of actions. Its first values are stored inline, so a shallow input allocates nothing.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use crate::hint::cold_path;

/// Room for the first values of a [`ValueStack`], whatever their type.
#[repr(align(16))]
struct Room(#[expect(dead_code, reason = "it is read through a pointer")] [u8; 512]);

/// A stack of the values of actions.
pub struct ValueStack<T> {
    /// Its first `min(height, Self::NEAR)` places hold values.
    near: MaybeUninit<Room>,
    height: usize,
    far: Vec<T>,
}

impl<T> ValueStack<T> {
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
            cold_path();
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
            cold_path();
            self.far.pop().expect("every typed symbol has left its value")
        };
        self.height = place;
        value
    }
}

impl<T> Default for ValueStack<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { near: MaybeUninit::uninit(), height: 0, far: Vec::new() }
    }
}

impl<T> Drop for ValueStack<T> {
    #[inline]
    fn drop(&mut self) {
        while core::mem::needs_drop::<T>() && self.height > 0 {
            drop(self.pop());
        }
    }
}

impl<T> core::fmt::Debug for ValueStack<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "[{} values]", self.height)
    }
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::*;

    fn holds_like_a_vector<T: PartialEq>(value: impl Fn(usize) -> T) {
        for height in 0..ValueStack::<T>::NEAR + 4 {
            let mut stack = ValueStack::default();
            (0..height).for_each(|place| stack.push(value(place)));
            assert!((height / 2..height).rev().all(|place| stack.pop() == value(place)));
            stack.push(value(7));
            assert!(stack.pop() == value(7));
        }
    }

    #[test]
    fn a_value_stack_holds_values_of_any_layout_and_drops_each_once() {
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
}
