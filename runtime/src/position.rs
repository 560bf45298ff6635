//! Offsets, lines and columns.

use crate::alphabet::Unit;
use crate::utf8;

/// A place in the input. Lines end at `\n`, and columns count letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place at the end of `text`, if `text` starts here. An endless stream saturates.
    pub fn after(self, text: &[u8], unit: Unit) -> Self {
        let (line_ends, last_line) = lines(text, unit);
        let column = if line_ends == 0 { self.column } else { 1 };
        Self {
            offset: self.offset.saturating_add(text.len()),
            line: self.line.saturating_add(line_ends),
            column: column.saturating_add(last_line),
        }
    }
}

/// The line ends in `text`, and the letters after the last.
#[inline]
fn lines(text: &[u8], unit: Unit) -> (usize, usize) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if text.len() >= 32 && crate::x86::cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2 and POPCNT.
        return unsafe { vector::lines(text, unit) };
    }
    lines_portably(text, unit)
}

#[inline]
fn lines_portably(text: &[u8], unit: Unit) -> (usize, usize) {
    let last_line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text);
    let letters = count(last_line, |byte| unit == Unit::Byte || !utf8::is_continuation(byte));
    (count(text, |byte| byte == b'\n'), letters)
}

/// Sums in bytes, a block at a time, which the optimiser turns into vector code.
#[inline]
fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    text.chunks(128).map(|block| usize::from(in_block(block))).sum()
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_movemask_epi8, _mm256_set1_epi8,
    };

    use super::{Unit, lines_portably};
    use crate::x86::avx2::load;

    /// Reads backwards, and counts letters only up to the first line end that it meets.
    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    pub fn lines(text: &[u8], unit: Unit) -> (usize, usize) {
        // As signed numbers, continuation bytes are the lowest of all.
        let lowest_start = _mm256_set1_epi8(if unit == Unit::Char { -0x40 } else { i8::MIN });
        let ends_in = |bytes| {
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(load(bytes), _mm256_set1_epi8(b'\n' as i8)))
        };
        let (front, mut blocks) = text.as_rchunks::<32>();
        let mut letters = 0;
        while let Some((last, earlier)) = blocks.split_last() {
            let inner = _mm256_movemask_epi8(_mm256_cmpgt_epi8(lowest_start, load(last)));
            if let after @ ..32 = ends_in(last).leading_zeros() {
                letters += (!inner as u32 & !(u32::MAX >> after)).count_ones() as usize;
                let mut line_ends = lines_portably(front, unit).0;
                for block in blocks {
                    line_ends += ends_in(block).count_ones() as usize;
                }
                return (line_ends, letters);
            }
            letters += inner.count_zeros() as usize;
            blocks = earlier;
        }
        let (line_ends, more) = lines_portably(front, unit);
        (line_ends, letters + more)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_byte_by_byte_at_every_length_and_place() {
        for (line_end, unit) in (0..140).flat_map(|at| [(at, Unit::Char), (at, Unit::Byte)]) {
            let mut text: [u8; 140] = core::array::from_fn(|at| b"a\xC0\x80\xBF\x7F"[at % 5]);
            (text[line_end], text[line_end / 3]) = (b'\n', b'\n');
            let mut expected = (0, 0);
            for (at, &byte) in text.iter().enumerate() {
                assert_eq!(lines(&text[..at], unit), expected);
                assert_eq!(lines_portably(&text[..at], unit), expected);
                match byte {
                    b'\n' => expected = (expected.0 + 1, 0),
                    0x80..=0xBF if unit == Unit::Char => {}
                    _ => expected.1 += 1,
                }
            }
        }
    }
}
