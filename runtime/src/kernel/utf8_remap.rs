//! The UTF-8 remap: one byte for the class of each multi-byte character. Chosen where the classes
//! beyond ASCII, such as those of `\w`, would take too many states to tell apart byte by byte.
//!
//! In a copy of the input, the first byte of each such character is replaced by one that names its
//! class, and the kernel ignores the other bytes. No character waits for the state, or for the one
//! before it, and the ASCII between them is passed over 64 bytes at a time.

use super::shared::whole_characters;
use crate::alphabet::Alphabet;

/// The byte for class 0. Any byte from it up starts a long character.
pub const FIRST: u8 = 0xC0;
/// Up to this length, the plain table is done before the copy is made.
pub const TOO_SHORT: usize = 64;
/// The bytes that are copied in one go.
const BATCH: usize = 4096;
const WORD: usize = 64;

/// The state after `input`, which is valid UTF-8, given the kernel that `runs` the copy.
#[inline]
pub fn run(
    alphabet: &Alphabet<'_>,
    mut state: usize,
    mut input: &[u8],
    runs: impl Fn(usize, &[u8]) -> usize,
) -> usize {
    // There is room to fill up the last word with zeros.
    let mut copy = [0; BATCH + WORD + 3];
    while !input.is_empty() && state != 0 {
        let batch = whole_characters(input, BATCH - 3);
        copy[..batch.len()].copy_from_slice(batch);
        copy[batch.len()..][..WORD].fill(0);
        for word in (0..batch.len()).step_by(WORD) {
            let window = &mut copy[word..word + WORD + 3];
            let mut starts = long_starts(&window[..WORD]);
            while starts != 0 {
                let at = starts.trailing_zeros() as usize % WORD;
                window[at] = FIRST | alphabet.class_of_long(value(&window[at..at + 4])) as u8;
                starts &= starts - 1;
            }
        }
        state = runs(state, &copy[..batch.len()]);
        input = &input[batch.len()..];
    }
    state
}

/// A bit for each byte that starts a long character.
#[inline(always)]
fn long_starts(bytes: &[u8]) -> u64 {
    bytes.as_chunks().0.iter().rev().fold(0, |starts, &eight| {
        let eight = u64::from_le_bytes(eight);
        // The multiplication gathers the top bit of each byte.
        let tops = eight & eight << 1 & 0x8080_8080_8080_8080;
        starts << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// The long character that `bytes` start with, which is known to be valid.
#[inline(always)]
fn value(bytes: &[u8]) -> usize {
    let (lead, bits) = (usize::from(bytes[0]), |at: usize| usize::from(bytes[at] & 0x3F));
    match lead {
        ..0xE0 => (lead & 0x1F) << 6 | bits(1),
        0xE0..0xF0 => (lead & 0x0F) << 12 | bits(1) << 6 | bits(2),
        _ => (lead & 0x07) << 18 | bits(1) << 12 | bits(2) << 6 | bits(3),
    }
}
