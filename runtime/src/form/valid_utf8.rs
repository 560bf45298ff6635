//! Checking UTF-8 apart from the machine. Chosen where all characters beyond ASCII are alike, as in
//! `[^,]`: the form then steps on a first byte, ignores the others, and needs no more states.
//!
//! Whether a byte is wrong depends only on the three before it (Keiser and Lemire, "Validating
//! UTF-8 in less than one instruction per byte", 2021). The test has no branch, so the optimiser
//! turns it into vector code.

use crate::utf8::is_continuation;

/// Whether `input` is whole, valid characters.
#[inline]
pub fn is_valid(input: &[u8]) -> bool {
    if input.is_ascii() {
        return true;
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if super::cpu::has_avx2_and_bmi2() {
        // SAFETY: the processor has AVX2.
        return unsafe { is_valid_with_avx2(input) };
    }
    is_valid_portably(input)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2")]
fn is_valid_with_avx2(input: &[u8]) -> bool {
    is_valid_portably(input)
}

#[inline(always)]
fn is_valid_portably(input: &[u8]) -> bool {
    let (Some(&[a, b, c]), Some(&[x, y, z])) = (input.first_chunk(), input.last_chunk()) else {
        return core::str::from_utf8(input).is_ok();
    };
    !(has_fault(&[0, 0, 0, a, b, c]) | has_fault(input) | has_fault(&[x, y, z, 0]))
}

/// Whether some byte after the first three cannot follow the three before it.
#[inline(always)]
fn has_fault(input: &[u8]) -> bool {
    let mut faults = 0;
    for at in 3..input.len() {
        let [third, second, last, byte] = [input[at - 3], input[at - 2], input[at - 1], input[at]];
        let must_continue = (last >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
        let overlong =
            (byte & 0xFE == 0xC0) | (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
        let surrogate = (last == 0xED) & (byte >= 0xA0);
        let too_large = (byte > 0xF4) | (last == 0xF4) & (byte >= 0x90);
        let misplaced = must_continue != is_continuation(byte);
        faults |= u8::from(misplaced | overlong | surrogate | too_large);
    }
    faults != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_agrees(input: &[u8]) {
        let valid = core::str::from_utf8(input).is_ok();
        assert_eq!([is_valid(input), is_valid_portably(input)], [valid; 2], "{input:x?}");
    }

    #[test]
    fn agrees_with_core_on_every_edge() {
        let edges = [0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC2];
        for lead in 0x7F..=0xFF {
            for rest in 0..512 {
                let bytes = [lead, edges[rest % 8], edges[rest / 8 % 8], edges[rest / 64]];
                (1..=4).for_each(|length| assert_agrees(&bytes[..length]));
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
