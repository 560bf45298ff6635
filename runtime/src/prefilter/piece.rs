//! The few bytes that every match holds: a required literal, widened to sets of bytes.

/// Up to eight alternatives, each a row of sets of bytes.
#[derive(Debug)]
pub struct Piece<'t> {
    /// For each offset, 256 entries: a bit for each alternative that allows the byte there. An
    /// alternative allows every byte past its end.
    pub columns: &'t [u8],
}

impl Piece<'_> {
    /// The most bytes that it spans in the tables of `v1`.
    pub const LONGEST: usize = 8;

    /// Whether `text` starts with it.
    #[inline(always)]
    pub(super) fn starts(&self, text: &[u8]) -> bool {
        let columns = self.columns.as_chunks::<256>().0;
        let mut allowing = u8::MAX;
        for (column, &byte) in columns.iter().zip(text) {
            allowing &= column[usize::from(byte)];
        }
        columns.iter().skip(text.len()).fold(allowing, |all, column| all & column[0]) != 0
    }
}

/// Reading zeros past the end loses no match, as an alternative that fits allows any byte there.
#[inline(always)]
pub(super) fn byte_or_zero(text: &[u8], at: usize) -> u8 {
    text.get(at).copied().unwrap_or(0)
}
