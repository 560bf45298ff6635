//! What several kernels need.

use crate::utf8;

/// The parts into which the speculative kernels cut a block.
pub(super) const PARTS: usize = 8;

/// The first `length` bytes of `input`, and the rest of a character that they end inside.
#[inline]
pub(super) fn whole_characters(input: &[u8], length: usize) -> &[u8] {
    let Some(rest) = input.get(length..) else {
        return input;
    };
    let more = rest.iter().take(3).take_while(|&&byte| utf8::is_continuation(byte)).count();
    &input[..length + more]
}

/// The entry for `byte` in a table of 256 little-endian `u16`s.
#[inline(always)]
pub(super) fn offset_of(table: &[u8; 512], byte: u8) -> usize {
    usize::from(u16::from_le_bytes(table.as_chunks().0[usize::from(byte)]))
}

/// Bytes that look random and are the same in every run.
#[cfg(test)]
pub(super) fn noise(mut seed: u32) -> impl Iterator<Item = u8> {
    core::iter::repeat_with(move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 24) as u8
    })
}
