//! Checking UTF-8 apart from the machine. Chosen where all characters beyond ASCII are alike, as in
//! `[^,]`: the kernel then steps on a first byte, ignores the others, and needs no more states.
//!
//! Whether a byte is wrong depends only on the three before it (Keiser and Lemire, "Validating
//! UTF-8 in less than one instruction per byte", 2021). Three shuffles look up the halves of
//! a byte and of the one before it, and a fault is a bit that all three give.

/// Whether `input` is whole, valid characters.
#[inline]
pub fn is_valid(input: &[u8]) -> bool {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if crate::x86::cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2.
        return unsafe { vector::is_valid(input) };
    }
    core::str::from_utf8(input).is_ok()
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::{
        __m256i, _mm256_and_si256, _mm256_or_si256, _mm256_set1_epi8, _mm256_shuffle_epi8,
        _mm256_subs_epu8, _mm256_testz_si256, _mm256_xor_si256,
    };

    use crate::x86::avx2::{high_halves, load, load_twice};

    /// 32 bytes to check, after the three before them.
    type Window = [u8; 35];

    const ANY: u16 = halves(0x0, 0xF);
    const CONTINUES: u16 = halves(0x8, 0xB);

    /// Each fault as three sets: the last byte's high half, its low half, and this byte's high half.
    const FAULTS: [[u16; 3]; 8] = [
        // A character is cut short, or has no first byte.
        [halves(0xC, 0xF), ANY, !CONTINUES],
        [halves(0x0, 0x7), ANY, CONTINUES],
        // Overlong forms of two and three bytes.
        [1 << 0xC, halves(0x0, 0x1), ANY],
        [1 << 0xE, 1 << 0x0, halves(0x8, 0x9)],
        // A surrogate.
        [1 << 0xE, 1 << 0xD, halves(0xA, 0xB)],
        // Four bytes that are overlong or past U+10FFFF.
        [1 << 0xF, !halves(0x1, 0x4), 1 << 0x8],
        [1 << 0xF, halves(0x4, 0xF), halves(0x9, 0xB)],
        // Two continuation bytes. This, the top bit, must be set just for a third or fourth byte.
        [CONTINUES, ANY, CONTINUES],
    ];

    /// For each of the three halves, and each value of it, a bit for each fault that it allows.
    const TABLES: [[u8; 16]; 3] = {
        let (mut tables, mut at) = ([[0; 16]; 3], 0);
        while at < 3 * 16 * 8 {
            let (table, half, fault) = (at / 128, at / 8 % 16, at % 8);
            tables[table][half] |= ((FAULTS[fault][table] >> half & 1) as u8) << fault;
            at += 1;
        }
        tables
    };

    const fn halves(first: u32, last: u32) -> u16 {
        ((2_u32 << last) - (1 << first)) as u16
    }

    #[target_feature(enable = "avx2")]
    pub fn is_valid(input: &[u8]) -> bool {
        let Some(front) = input.first_chunk::<32>() else {
            return core::str::from_utf8(input).is_ok();
        };
        // The input is taken to lie between ASCII bytes.
        let (mut first, mut last) = ([0; 35], [0; 35]);
        first[3..].copy_from_slice(front);
        let (mut found, mut rest) = (faults(&first), &input[29..]);
        while let Some(window) = rest.first_chunk() {
            found = _mm256_or_si256(found, faults(window));
            rest = &rest[32..];
        }
        last[..rest.len()].copy_from_slice(rest);
        found = _mm256_or_si256(found, faults(&last));
        _mm256_testz_si256(found, found) == 1
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn faults(window: &Window) -> __m256i {
        let back = |distance: usize| load(&window[3 - distance..].as_chunks().0[0]);
        let look_up = |table: usize, half| _mm256_shuffle_epi8(load_twice(&TABLES[table]), half);
        let low_halves = _mm256_and_si256(back(1), _mm256_set1_epi8(15));
        let after_last = _mm256_and_si256(look_up(0, high_halves(back(1))), look_up(1, low_halves));
        let found = _mm256_and_si256(after_last, look_up(2, high_halves(back(0))));
        // The top bit is left where a byte is at least 0xE0, or at least 0xF0.
        let third = _mm256_subs_epu8(back(2), _mm256_set1_epi8(0x60));
        let fourth = _mm256_subs_epu8(back(3), _mm256_set1_epi8(0x70));
        let due = _mm256_and_si256(_mm256_or_si256(third, fourth), _mm256_set1_epi8(i8::MIN));
        _mm256_xor_si256(found, due)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_agrees(input: &[u8]) {
        assert_eq!(is_valid(input), core::str::from_utf8(input).is_ok(), "{input:x?}");
    }

    #[test]
    fn agrees_with_core_on_every_edge() {
        let edges = [0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC2];
        for lead in 0x7F..=0xFF {
            for rest in 0..512 {
                let bytes = [lead, edges[rest % 8], edges[rest / 8 % 8], edges[rest / 64]];
                for length in 1..=4 {
                    let (mut text, at) = ([b'a'; 40], 27 + rest % 7);
                    text[at..at + length].copy_from_slice(&bytes[..length]);
                    assert_agrees(&text);
                }
            }
        }
    }

    #[test]
    fn agrees_with_core_at_every_length_and_place() {
        for at in 0..140 {
            let mut text = [b'a'; 144];
            text[at..at + 4].copy_from_slice("𝄞".as_bytes());
            (0..=144).for_each(|end| assert_agrees(&text[..end]));
            (0..=144).for_each(|start| assert_agrees(&text[start..]));
        }
    }
}
