//! How a machine written as code reads its input.
//!
//! In an optimised build every method is inlined and the cursor lives in registers. In a debug
//! build each is one call, which keeps a function of hundreds of states quick to compile.

use crate::alphabet::Alphabet;
use crate::lexer::Lexeme;
use crate::skip::{self, ByteRange};
use crate::utf8::{self, Decoded};

/// A place in an input.
#[derive(Clone, Debug)]
pub struct Cursor<'input> {
    input: &'input [u8],
    at: usize,
    last_read: usize,
}

impl<'input> Cursor<'input> {
    /// The start of `input`.
    #[inline]
    pub const fn new(input: &'input [u8]) -> Self {
        Self::starting(input, 0)
    }

    /// The place `at` bytes into `input`.
    #[inline]
    pub const fn starting(input: &'input [u8], at: usize) -> Self {
        Self { input, at, last_read: at }
    }

    /// The bytes before this place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Where a [`byte`](Self::byte) or a [`literal`](Self::literal) was last looked for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_read(&self) -> usize {
        self.last_read
    }

    /// The token that reaches from `start` to this place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lexeme(&self, terminal: usize, start: usize) -> Lexeme {
        Lexeme { terminal, start, end: self.at }
    }

    /// Gives back the byte that was just taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn give_back(&mut self) {
        self.at = self.at.wrapping_sub(1);
    }

    /// Takes a byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(&mut self) -> Option<u8> {
        self.last_read = self.at;
        if self.at >= self.input.len() {
            return None;
        }
        self.at += 1;
        Some(self.input[self.at - 1])
    }

    /// Takes `text`, if it comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &[u8]) -> bool {
        self.last_read = self.at;
        let found = self.input.get(self.at..self.at + text.len()) == Some(text);
        if found {
            self.at += text.len();
        }
        found
    }

    /// Takes bytes for as long as they are in `ranges`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_while<const N: usize>(&mut self, ranges: [ByteRange; N]) {
        self.at = skip::run_end(self.input, self.at, ranges, true);
    }

    /// Takes bytes up to the first that is in `ranges`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_until<const N: usize>(&mut self, ranges: [ByteRange; N]) {
        self.at = skip::run_end(self.input, self.at, ranges, false);
    }

    /// Takes bytes for as long as `members` has no 0 for them: a set of too many ranges for vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_among(&mut self, members: &[u8; 256]) {
        let is_in = |byte: u8| members[usize::from(byte)] != 0;
        while let Some(block) = self.input.get(self.at..).and_then(<[u8]>::first_chunk::<4>) {
            if let Some(stop) = block.iter().position(|&byte| !is_in(byte)) {
                self.at += stop;
                return;
            }
            self.at += 4;
        }
        while self.at < self.input.len() && is_in(self.input[self.at]) {
            self.at += 1;
        }
    }

    /// [`skip_while`](Self::skip_while) for a run that is often empty or one byte long, where a
    /// predicted branch is quicker than waiting for a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_few<const N: usize>(&mut self, ranges: [ByteRange; N]) {
        if self.next_is_in(ranges) {
            self.at += 1;
            if self.next_is_in(ranges) {
                self.skip_while(ranges);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_is_in<const N: usize>(&self, ranges: [ByteRange; N]) -> bool {
        self.at < self.input.len() && skip::contains(ranges, self.input[self.at])
    }

    /// Takes the rest of the character whose first byte was just taken, if it is valid UTF-8.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish_char(&mut self) -> bool {
        let length = char_length(self.input, self.at.wrapping_sub(1));
        self.at += length.saturating_sub(1);
        length != 0
    }

    /// Like [`finish_char`](Self::finish_char), and takes all the long characters that follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish_chars(&mut self) -> bool {
        let start = self.at.wrapping_sub(1);
        let end = long_chars_end(self.input, start);
        if end != start {
            self.at = end;
        }
        end != start
    }

    /// Like [`finish_char`](Self::finish_char), and gives its class: 0 if it is invalid.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish_class(&mut self, alphabet: &Alphabet<'_>) -> usize {
        let Some(start) = self.at.checked_sub(1) else { return 0 };
        let (class, length) = alphabet.classify(self.input, start);
        self.at = start + length;
        class
    }
}

/// The length of the character at `at`, or 0 if there is none.
fn char_length(input: &[u8], at: usize) -> usize {
    match (at < input.len()).then(|| utf8::decode(input, at)) {
        Some(Decoded::Char(_, length)) => length,
        _ => 0,
    }
}

/// The end of the run of valid characters of two bytes or more that starts at `at`.
fn long_chars_end(input: &[u8], mut at: usize) -> usize {
    loop {
        // Two and three bytes cover nearly all text, and each is one mask over a word.
        while let Some(&bytes) = input.get(at..).and_then(<[u8]>::first_chunk) {
            let word = u32::from_le_bytes(bytes);
            // These bits tell an overlong form (none set) and a surrogate (0x200D) from the rest.
            if word & 0x00C0_C0F0 == 0x0080_80E0 && !matches!(word & 0x200F, 0 | 0x200D) {
                at += 3;
            } else if word & 0x80 == 0 {
                return at;
            } else if word & 0xC0E0 == 0x80C0 && word & 0x1E != 0 {
                at += 2;
            } else {
                break;
            }
        }
        match char_length(input, at) {
            0 | 1 => return at,
            length => at += length,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_characters_are_those_that_core_accepts() {
        let edges = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC2, 0xFF];
        for lead in 0x80..=0xFF {
            for rest in 0..1000 {
                let bytes =
                    [lead, edges[rest % 10], edges[rest / 10 % 10], edges[rest / 100], 0xA9];
                for input in [&bytes[..1], &bytes[..3], &bytes[..4], &bytes] {
                    let valid = input.utf8_chunks().next().unwrap().valid();
                    let long = || valid.chars().map(char::len_utf8).take_while(|&bytes| bytes > 1);
                    let (mut one, mut all) =
                        (Cursor::starting(input, 1), Cursor::starting(input, 1));
                    assert_eq!(one.finish_char().then_some(one.at), long().next());
                    assert_eq!(all.finish_chars().then_some(all.at), long().reduce(|a, b| a + b));
                }
            }
        }
    }

    #[test]
    fn a_short_run_ends_where_a_long_one_does() {
        for length in 0..40 {
            let mut input = [b' '; 40];
            input[length] = b'x';
            for input in [&input[..length], &input] {
                let mut cursor = Cursor::new(input);
                cursor.skip_few([(b' ', b' ')]);
                assert_eq!(cursor.at, length);
            }
        }
    }
}
