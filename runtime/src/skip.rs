//! Passing over a run of bytes from one set, 16 at a time where there is SSE2.
//!
//! Generated code gives the set as constant ranges, so after inlining a range costs one or two
//! vector instructions. SSE2 is part of every x86-64, so nothing is detected at run time.

/// The bytes from the first to the last. It wraps past `0xFF` if the first is the greater, so
/// that "a control character or not ASCII" is one test.
pub type ByteRange = (u8, u8);

/// The first offset from `at` on where being in `ranges` differs from `inside`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_end<const N: usize>(
    input: &[u8],
    at: usize,
    ranges: [ByteRange; N],
    inside: bool,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let at = {
        let mut at = at;
        // A slice is at most `isize::MAX` long, so the sum wraps only for an `at` far past its end.
        while let Some(block) = input.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
            let members = sse2::members(block, ranges);
            let stops = if inside { members ^ 0xFFFF } else { members };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += 16;
        }
        at
    };
    portable_run_end(input, at, ranges, inside)
}

/// [`run_end`] a byte at a time, for other processors and for the last bytes of an input.
#[cfg_attr(not(debug_assertions), inline(always))]
fn portable_run_end<const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: [ByteRange; N],
    inside: bool,
) -> usize {
    while at < input.len() && contains(ranges, input[at]) == inside {
        at += 1;
    }
    at
}

/// Whether `byte` is in one of `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn contains<const N: usize>(ranges: [ByteRange; N], byte: u8) -> bool {
    let (mut found, mut index) = (false, 0);
    while index < N {
        let (first, last) = ranges[index];
        found |= byte.wrapping_sub(first) <= last.wrapping_sub(first);
        index += 1;
    }
    found
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    use super::ByteRange;

    /// A bit for each byte of `block` that is in one of `ranges`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn members<const N: usize>(block: &[u8; 16], ranges: [ByteRange; N]) -> u32 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load, which
        // needs no alignment, reads exactly the 16 bytes of `block`.
        unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let (mut found, mut index) = (_mm_setzero_si128(), 0);
            while index < N {
                let (first, last) = ranges[index];
                let hits = match last.wrapping_sub(first) {
                    0 => _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8)),
                    0xFF => _mm_set1_epi8(-1),
                    // SSE2 compares signed bytes, so move the range to start at -128.
                    width => _mm_cmpgt_epi8(
                        _mm_set1_epi8(width.wrapping_add(0x81) as i8),
                        _mm_add_epi8(bytes, _mm_set1_epi8(0x80u8.wrapping_sub(first) as i8)),
                    ),
                };
                found = _mm_or_si128(found, hits);
                index += 1;
            }
            _mm_movemask_epi8(found) as u32
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EDGES: [u8; 10] = [0, 1, 0x1F, b'a', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];

    #[test]
    fn a_range_holds_the_bytes_between_its_ends() {
        for (first, last) in EDGES.into_iter().flat_map(|first| EDGES.map(|last| (first, last))) {
            for byte in 0..=255 {
                let (above, below) = (first <= byte, byte <= last);
                let member = if first <= last { above && below } else { above || below };
                assert_eq!(contains([(first, last)], byte), member);
                let end = run_end(&[byte; 16], 0, [(first, last)], true);
                assert_eq!(end, if member { 16 } else { 0 }, "{byte} in {first}..={last}");
            }
        }
    }

    #[test]
    fn blocks_agree_with_the_portable_loop_at_every_length_and_alignment() {
        let ranges = [(0x80, 0x1F), (b'"', b'"'), (b'0', b'9')];
        for (inside, run, stop) in [(true, b"\xFF\0\"5", b'a'), (false, b" !/\x7F", 0x80)] {
            for start in 0..=16 {
                for end in start..=start + 50 {
                    for stop_at in start..=end {
                        let mut buffer: [u8; 80] = core::array::from_fn(|at| run[at % 4]);
                        buffer[stop_at] = stop;
                        let input = &buffer[..end];
                        assert_eq!(portable_run_end(input, start, ranges, inside), stop_at);
                        assert_eq!(run_end(input, start, ranges, inside), stop_at);
                    }
                }
            }
        }
    }
}
