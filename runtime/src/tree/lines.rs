//! A sparse index of lines and columns, so that asking each node of a tree for its own is linear.

use alloc::vec::Vec;

use crate::alphabet::Unit;
use crate::position::Position;

/// The bytes between two marks.
const STRIDE: usize = 1024;

#[derive(Clone)]
pub(super) struct Lines {
    /// The place after each whole stride.
    marks: Vec<Position>,
    unit: Unit,
}

impl Lines {
    #[inline]
    pub fn of(input: &[u8], unit: Unit) -> Self {
        let mut position = Position::START;
        let marks = input.as_chunks::<STRIDE>().0.iter().map(|stride| {
            position = position.after(stride, unit);
            position
        });
        Self { marks: marks.collect(), unit }
    }

    #[inline]
    pub fn position(&self, input: &[u8], offset: usize) -> Position {
        let mark = self.marks[..offset / STRIDE].last().unwrap_or(&Position::START);
        mark.after(&input[mark.offset..offset], self.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_from_the_start() {
        let text = ["größe\n".repeat(200), "é".repeat(1500), "\n\nx".into()].concat();
        for unit in [Unit::Char, Unit::Byte] {
            let (input, lines) = (text.as_bytes(), Lines::of(text.as_bytes(), unit));
            for at in 0..=input.len() {
                assert_eq!(lines.position(input, at), Position::START.after(&input[..at], unit));
            }
        }
    }
}
