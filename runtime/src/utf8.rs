//! Decoding one character at a time, in `const` code too.

/// What starts at some offset of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    /// A scalar value and its length in bytes.
    Char(u32, usize),
    /// The start of a character that the input ends inside.
    Truncated,
    /// A byte that starts no character.
    Invalid,
}

/// Decodes the character at `at`, which must be inside `input`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn decode(input: &[u8], at: usize) -> Decoded {
    let lead = input[at];
    if lead < 0x80 {
        return Decoded::Char(lead as u32, 1);
    }
    // Two and three bytes cover nearly all text.
    if lead >= 0xC2 && at + 1 < input.len() && is_continuation(input[at + 1]) {
        let value = (lead as u32 & 0x1F) << 6 | input[at + 1] as u32 & 0x3F;
        if lead < 0xE0 {
            return Decoded::Char(value, 2);
        }
        if lead < 0xF0 && at + 2 < input.len() && is_continuation(input[at + 2]) {
            let value = value << 6 | input[at + 2] as u32 & 0x3F;
            if value >= 0x800 && value >> 11 != 0xD800 >> 11 {
                return Decoded::Char(value, 3);
            }
        }
    }
    decode_rare(input, at)
}

/// The same for a byte beyond ASCII, whatever follows it.
#[inline]
const fn decode_rare(input: &[u8], at: usize) -> Decoded {
    let lead = input[at];
    // The bounds on the second byte rule out overlong forms, surrogates and values past U+10FFFF.
    let (length, mut low, mut high) = match lead {
        0xC2..=0xDF => (2, 0x80, 0xBF),
        0xE0 => (3, 0xA0, 0xBF),
        0xED => (3, 0x80, 0x9F),
        0xE1..=0xEF => (3, 0x80, 0xBF),
        0xF0 => (4, 0x90, 0xBF),
        0xF1..=0xF3 => (4, 0x80, 0xBF),
        0xF4 => (4, 0x80, 0x8F),
        _ => return Decoded::Invalid,
    };
    let mut value = (lead & (0x7F >> length)) as u32;
    let mut taken = 1;
    while taken < length {
        if at + taken >= input.len() {
            return Decoded::Truncated;
        }
        let byte = input[at + taken];
        if byte < low || byte > high {
            return Decoded::Invalid;
        }
        value = value << 6 | (byte & 0x3F) as u32;
        (low, high) = (0x80, 0xBF);
        taken += 1;
    }
    Decoded::Char(value, length)
}

/// Whether `byte` can only be the second, third or fourth of a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_core(bytes: &[u8]) -> Decoded {
        let chunk = bytes.utf8_chunks().next().unwrap();
        match (chunk.valid().chars().next(), core::str::from_utf8(bytes)) {
            (Some(first), _) => Decoded::Char(first as u32, first.len_utf8()),
            (None, Err(error)) if error.error_len().is_none() => Decoded::Truncated,
            (None, _) => Decoded::Invalid,
        }
    }

    #[test]
    fn agrees_with_core_on_every_edge() {
        let edges = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xFF];
        for lead in 0..=255 {
            for rest in 0..1000 {
                let bytes = [lead, edges[rest % 10], edges[rest / 10 % 10], edges[rest / 100]];
                for length in 1..=4 {
                    assert_eq!(decode(&bytes[..length], 0), by_core(&bytes[..length]));
                }
            }
        }
    }
}
