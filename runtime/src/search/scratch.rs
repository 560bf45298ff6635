//! Room to work in, from the stack.

/// Calls `work` with `words` zeros. It takes the next power of two from the stack, or, past 256 KiB
/// and if there is a heap, just enough from that.
pub(super) fn with_scratch(words: usize, work: &mut dyn FnMut(&mut [usize])) {
    #[cfg(feature = "alloc")]
    if words * size_of::<usize>() > 256 << 10 {
        return work(&mut alloc::vec![0; words]);
    }
    macro_rules! first_that_fits {
        ($($power:literal)*) => {
            $(if words <= 1 << $power {
                return on_stack::<{ 1 << $power }>(words, work);
            })*
        };
    }
    first_that_fits!(6 8 9 10 11 12 13 14 15 16);
    #[cfg(not(feature = "alloc"))]
    first_that_fits!(17 18 19 20 22 24);
}

/// Not inlined, or the caller's frame would have room for the largest.
#[inline(never)]
fn on_stack<const WORDS: usize>(words: usize, work: &mut dyn FnMut(&mut [usize])) {
    work(&mut [0; WORDS][..words]);
}
