//! Sorting the letters of the input into the classes that a machine tells apart.
//!
//! A machine over classes stays small however much of Unicode a class holds: `\w{1,64}` has two
//! classes, and this one table knows which characters are in `\w`.

use crate::cells::Cells;
use crate::utf8::{self, Decoded};

/// What a letter of the input is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A Unicode scalar value in UTF-8.
    Char,
    /// An octet.
    Byte,
}

/// The class of every letter. Class 0 holds invalid UTF-8 and the letters that nothing matches.
#[derive(Debug)]
pub struct Alphabet {
    /// What a letter is.
    pub unit: Unit,
    /// The number of classes, class 0 included.
    pub classes: usize,
    /// The class of each letter that is a single byte: 128 characters, or 256 octets.
    pub single: Cells,
    /// Where each run of longer characters with one class starts, from U+0080 up.
    pub run_starts: Cells,
    /// The class of each run.
    pub run_classes: Cells,
    /// The run that holds character `64 * i`, which shortens the search. It may stop early.
    pub run_index: Cells,
}

impl Alphabet {
    /// The class and the length in bytes of the letter at `at`, which must be inside `input`.
    #[inline(always)]
    pub const fn classify(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at] as usize;
        if byte < self.single.len() {
            (self.single.get(byte), 1)
        } else {
            self.classify_long(input, at)
        }
    }

    const fn classify_long(&self, input: &[u8], at: usize) -> (usize, usize) {
        match utf8::decode(input, at) {
            Decoded::Char(value, length) => (self.class_of(value), length),
            Decoded::Truncated | Decoded::Invalid => (0, 1),
        }
    }

    /// The class of the letter with this value.
    #[inline]
    pub const fn class_of(&self, letter: u32) -> usize {
        let letter = letter as usize;
        if letter < self.single.len() {
            return self.single.get(letter);
        }
        if self.run_starts.is_empty() {
            return 0;
        }
        let block = letter / 64;
        let (mut first, mut last) = if block + 1 < self.run_index.len() {
            (self.run_index.get(block), self.run_index.get(block + 1))
        } else {
            (0, self.run_starts.len() - 1)
        };
        while first < last {
            let middle = (first + last).div_ceil(2);
            if self.run_starts.get(middle) <= letter {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        self.run_classes.get(first)
    }

    /// All letters in order, as (first, last, class).
    pub(crate) fn runs(&self) -> impl Iterator<Item = (u32, u32, usize)> + '_ {
        let single = (0..self.single.len()).map(|at| (at as u32, at as u32, self.single.get(at)));
        let count = self.run_starts.len();
        single.chain((0..count).map(move |run| {
            let last = if run + 1 < count {
                self.run_starts.get(run + 1) as u32 - 1
            } else {
                char::MAX as u32
            };
            (self.run_starts.get(run) as u32, last, self.run_classes.get(run))
        }))
    }
}
