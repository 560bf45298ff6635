//! Room to work in, from the stack.

/// The most that is taken from the stack if there is a heap.
const MOST_BYTES: usize = 256 << 10;

/// The words that are taken from the stack for `words`: the next power of two, but for small ones.
const fn rounded(words: usize) -> usize {
    match words {
        ..=64 => 64,
        65..=256 => 256,
        _ => words.next_power_of_two(),
    }
}

/// The stack that [`with_scratch`] takes for `words`, on a 64-bit target with a heap.
pub(super) const fn stack_bytes(words: usize) -> usize {
    if words > MOST_BYTES / 8 { 0 } else { rounded(words) * 8 }
}

/// Calls `work` with `words` zeros. They come from the stack, or, if they are many and there is a
/// heap, from that.
pub(super) fn with_scratch(words: usize, work: &mut dyn FnMut(&mut [usize])) {
    with_scratch_within(MOST_BYTES, words, work);
}

/// The same, where many is more than `most_bytes`.
#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
pub(super) fn with_scratch_within(
    most_bytes: usize,
    words: usize,
    work: &mut dyn FnMut(&mut [usize]),
) {
    #[cfg(feature = "alloc")]
    if words > most_bytes / size_of::<usize>() {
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
