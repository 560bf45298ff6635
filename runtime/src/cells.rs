//! A table of numbers stored as one byte string, which rustc reads far faster than an array.

use core::fmt;

/// Unsigned numbers of one width, little-endian.
#[derive(Clone, Copy)]
pub enum Cells<'t> {
    /// One byte a cell.
    U8(&'t [u8]),
    /// Two bytes a cell.
    U16(&'t [[u8; 2]]),
    /// Four bytes a cell.
    U32(&'t [[u8; 4]]),
}

impl<'t> Cells<'t> {
    /// A table of no cells.
    pub const EMPTY: Self = Self::U8(&[]);

    /// Reads `bytes` as cells of one byte.
    pub const fn u8(bytes: &'t [u8]) -> Self {
        Self::U8(bytes)
    }

    /// Reads `bytes` as cells of two bytes.
    pub const fn u16(bytes: &'t [u8]) -> Self {
        Self::U16(bytes.as_chunks().0)
    }

    /// Reads `bytes` as cells of four bytes.
    pub const fn u32(bytes: &'t [u8]) -> Self {
        Self::U32(bytes.as_chunks().0)
    }

    /// The cell at `index`, which must exist.
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match *self {
            Self::U8(cells) => cells[index] as usize,
            Self::U16(cells) => u16::from_le_bytes(cells[index]) as usize,
            Self::U32(cells) => u32::from_le_bytes(cells[index]) as usize,
        }
    }

    /// The number of cells.
    #[inline(always)]
    pub const fn len(&self) -> usize {
        match *self {
            Self::U8(cells) => cells.len(),
            Self::U16(cells) => cells.len(),
            Self::U32(cells) => cells.len(),
        }
    }

    /// Whether there are no cells.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The cells as they are stored.
    pub const fn bytes(&self) -> &'t [u8] {
        match *self {
            Self::U8(cells) => cells,
            Self::U16(cells) => cells.as_flattened(),
            Self::U32(cells) => cells.as_flattened(),
        }
    }
}

impl fmt::Debug for Cells<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{} cells]", self.len())
    }
}
