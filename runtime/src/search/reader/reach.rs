//! How far back from the end of a text an open match can reach, judged by its bytes alone.

use crate::search::program::Program;

/// What the matches of a pattern can hold. For `"[^"\n]*"` that is no line feed, two quotes, and
/// any number of other bytes.
#[derive(Debug)]
pub struct Reach<'t> {
    /// For each byte, [`FREE`](Self::FREE), [`COUNTED`](Self::COUNTED) or [`BARRIER`](Self::BARRIER).
    pub bytes: &'t [u8; 256],
    /// The most counted bytes in a match.
    pub most: usize,
    /// Says just which places are open. A pattern whose matches are short needs none.
    pub program: Option<&'t Program<'t>>,
    /// The most bytes of the input to hold.
    pub memory: u64,
}

impl Reach<'_> {
    /// A match may hold any number of such bytes.
    pub const FREE: u8 = 0;
    /// It may hold a few.
    pub const COUNTED: u8 = 1;
    /// It holds none.
    pub const BARRIER: u8 = 2;
}

#[cfg(feature = "alloc")]
impl Reach<'_> {
    /// The length of the start of `text` in which all places are settled.
    pub(super) fn settled(&self, text: &[u8]) -> usize {
        let (mut end, mut counted) = (text.len(), 0);
        for block in text.rchunks(16) {
            if block.iter().fold(0, |all, &byte| all | self.kind(byte)) != Self::FREE {
                for (back, &byte) in block.iter().rev().enumerate() {
                    counted += usize::from(self.kind(byte) == Self::COUNTED);
                    if self.kind(byte) == Self::BARRIER || counted > self.most {
                        return end - back;
                    }
                }
            }
            end -= block.len();
        }
        0
    }

    pub(super) fn has_barrier(&self, text: &[u8]) -> bool {
        text.iter().any(|&byte| self.kind(byte) == Self::BARRIER)
    }

    #[inline(always)]
    fn kind(&self, byte: u8) -> u8 {
        self.bytes[usize::from(byte)]
    }
}
