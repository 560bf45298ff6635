//! Telling which of a few literals a text starts with.

use super::piece::byte_or_zero;

/// A hash table of literals, by their first bytes.
#[derive(Clone, Copy, Debug)]
pub struct Literals<'t> {
    /// How many bytes are hashed: from 1 to 8, and no more than any literal has.
    pub key_length: usize,
    /// Where the records of each slot start, and where the last end, in two bytes each.
    pub slots: &'t [u8],
    /// For each literal its length in a byte, and then itself. In a slot the longest is first.
    pub records: &'t [u8],
}

impl Literals<'_> {
    /// The size of the table.
    pub const SLOTS: usize = 128;

    /// The slot of the literals with which `text` may start.
    #[inline]
    pub fn slot(key_length: usize, text: &[u8]) -> usize {
        let first = match text.first_chunk() {
            Some(&first) => first,
            None => core::array::from_fn(|at| byte_or_zero(text, at)),
        };
        let key = u64::from_le_bytes(first) << (64 - 8 * key_length.clamp(1, 8));
        ((key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - Self::SLOTS.ilog2()))
            as usize
    }

    /// The length of the longest with which `text` starts.
    #[inline]
    pub(super) fn longest_at_start(&self, text: &[u8]) -> Option<usize> {
        let bounds = self.slots.as_chunks().0.get(Self::slot(self.key_length, text)..)?;
        let [start, end] = bounds.first_chunk()?.map(|cell| usize::from(u16::from_le_bytes(cell)));
        let mut records = self.records.get(start..end)?;
        loop {
            let (&length, rest) = records.split_first()?;
            let (literal, rest) = rest.split_at_checked(length.into())?;
            if starts_with(text, literal) {
                return Some(literal.len());
            }
            records = rest;
        }
    }
}

/// As the method of slices, but with no call, which would cost a vector loop its registers.
#[inline(always)]
pub(super) fn starts_with(text: &[u8], literal: &[u8]) -> bool {
    let Some(text) = text.get(..literal.len()) else { return false };
    match literal.len() {
        8.. => {
            let mut words = text.as_chunks::<8>().0.iter().zip(literal.as_chunks::<8>().0);
            words.all(|(a, b)| a == b) && text.last_chunk::<8>() == literal.last_chunk()
        }
        4.. => {
            text.first_chunk::<4>() == literal.first_chunk()
                && text.last_chunk::<4>() == literal.last_chunk()
        }
        _ => text.first() == literal.first() && text.last_chunk::<2>() == literal.last_chunk(),
    }
}
