//! Skipping a long run of bytes that leave the state as it is. Tried between two blocks of another
//! kernel, in the states with the widest self-loops.
//!
//! No byte of such a run depends on the one before, so 32 are tested at once: the low half of a
//! byte picks a row of a bitmap through `pshufb`, and the high half picks the bit.

/// The bytes that the vector code tests before it branches.
pub(super) const BLOCK: usize = 64;

/// Bit `byte / 16 % 8` of entry `byte / 128 * 16 + byte % 16` says whether `byte` is in the set.
type ByteSet = [u8; 32];

/// States, each with the bytes on which it stays.
#[derive(Debug)]
pub struct Loops<'t> {
    /// A `u16` for each state.
    pub states: &'t [u8],
    /// 32 bytes for each state, laid out as [`Loops::place`] says.
    pub sets: &'t [u8],
}

impl Loops<'_> {
    /// The entry of a set that holds `byte`, and its bit there.
    #[inline(always)]
    pub const fn place(byte: u8) -> (usize, u8) {
        ((byte / 128 * 16 + byte % 16) as usize, 1 << (byte / 16 % 8))
    }

    /// How many bytes at the start of `input` are known to leave `state` as it is.
    pub fn skip(&self, state: usize, input: &[u8]) -> usize {
        let mut loops = self.states.as_chunks().0.iter().zip(self.sets.as_chunks().0);
        let found = loops.find(|&(&looping, _)| usize::from(u16::from_le_bytes(looping)) == state);
        found.map_or(0, |(_, set)| span(set, input))
    }
}

fn span(set: &ByteSet, input: &[u8]) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if crate::x86::cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2.
        return unsafe { vector::span(set, input) };
    }
    span_portably(set, input)
}

fn span_portably(set: &ByteSet, input: &[u8]) -> usize {
    let is_outside = |&byte: &u8| {
        let (entry, bit) = Loops::place(byte);
        set[entry] & bit == 0
    };
    input.iter().position(is_outside).unwrap_or(input.len())
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
        _mm256_permute2x128_si256, _mm256_set1_epi8, _mm256_set1_epi64x, _mm256_setzero_si256,
        _mm256_shuffle_epi8, _mm256_xor_si256,
    };

    use super::{BLOCK, ByteSet, span_portably};
    use crate::x86::avx2::{high_halves, load};

    #[target_feature(enable = "avx2")]
    pub fn span(set: &ByteSet, input: &[u8]) -> usize {
        let rows = load(set);
        let low_rows = _mm256_permute2x128_si256::<0x00>(rows, rows);
        let high_rows = _mm256_permute2x128_si256::<0x11>(rows, rows);
        let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        let outside = |bytes: &[u8; 32]| {
            let bytes = load(bytes);
            // A shuffle gives 0 where the top bit is set, so each byte finds a row in one half only.
            let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
            let row = _mm256_or_si256(
                _mm256_shuffle_epi8(low_rows, bytes),
                _mm256_shuffle_epi8(high_rows, flipped),
            );
            let bit = _mm256_and_si256(row, _mm256_shuffle_epi8(bits, high_halves(bytes)));
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bit, _mm256_setzero_si256())) as u32)
        };
        let mut at = 0;
        for [front, back] in input.as_chunks().0.as_chunks().0 {
            let found = outside(front) | outside(back) << 32;
            if found != 0 {
                return at + found.trailing_zeros() as usize;
            }
            at += BLOCK;
        }
        at + span_portably(set, &input[at..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::shared::noise;

    #[test]
    fn both_twins_stop_at_the_first_other_byte_at_every_length_and_alignment() {
        for (turn, other) in (0..=255).enumerate() {
            let (entry, bit) = Loops::place(other);
            let mut set = [0xFF; 32];
            set[entry] &= !bit;
            let mut inside = noise(other.into()).filter(|&byte| byte != other);
            let mut text: [u8; 256] = core::array::from_fn(|_| inside.next().unwrap());
            let (start, stop) = (turn % 32, turn % 161);
            text[start + stop] = other;
            for length in 0..=200 {
                let input = &text[start..start + length];
                assert_eq!(span(&set, input), stop.min(length));
                assert_eq!(span_portably(&set, input), stop.min(length));
            }
        }
    }
}
