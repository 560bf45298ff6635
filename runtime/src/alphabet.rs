//! Sorting the letters of the input into the classes that a machine tells apart.
//!
//! A machine over classes stays small however much of Unicode a class holds: `\w{1,64}` has two
//! classes, and this one table knows which characters are in `\w`.

use core::hint::select_unpredictable;

use crate::cells::Cells;
use crate::utf8::{self, Decoded};

/// What a *letter*, one symbol of the input, is: a character or a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A Unicode scalar value in UTF-8.
    Char,
    /// An octet.
    Byte,
}

/// The class of every letter. Class 0 holds invalid UTF-8 and the letters that nothing matches.
#[derive(Debug)]
pub struct Alphabet<'t> {
    /// What a letter is.
    pub unit: Unit,
    /// The number of classes, class 0 included.
    pub classes: usize,
    /// The class of each letter that is a single byte: 128 characters, or 256 octets.
    pub single: Cells<'t>,
    /// Where each run of longer characters with one class starts, from U+0080 up.
    pub run_starts: Cells<'t>,
    /// The class of each run.
    pub run_classes: Cells<'t>,
    /// A short cut past the runs, or nothing. A byte for each 64 characters below U+10000 gives the
    /// number of their leaf. The leaves follow, each with 64 classes.
    pub blocks: &'t [u8],
}

impl<'t> Alphabet<'t> {
    /// The bytes of [`blocks`](Self::blocks) before its leaves.
    pub const BLOCKS: usize = 0x1_0000 / 64;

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
            Decoded::Char(value, length) => (self.class_of_long(value as usize), length),
            Decoded::Truncated | Decoded::Invalid => (0, 1),
        }
    }

    /// [`classify`](Self::classify) where letters of one and two bytes alternate, which no branch
    /// could foresee. `None` near the end of `input`.
    #[inline(always)]
    pub(crate) fn classify_mixed(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[first, second, _, _] = input.get(at..)?.first_chunk()?;
        let is_pair = (first.wrapping_sub(0xC2) < 0xE0 - 0xC2) & utf8::is_continuation(second);
        if let (Ok(single), Some((blocks, leaves))) = (
            <&[u8; 128]>::try_from(self.single_bytes()),
            self.blocks.split_first_chunk::<{ Alphabet::BLOCKS }>(),
        ) && u8::from(is_pair) + u8::from(first < 0x80) != 0
        {
            let leaf = usize::from(blocks[usize::from(first & 0x1F)]);
            let long = *leaves.get(64 * leaf + usize::from(second & 0x3F))?;
            let class = select_unpredictable(first < 0x80, single[usize::from(first & 0x7F)], long);
            return Some((class.into(), 1 + usize::from(first >> 7)));
        }
        Some(match utf8::decode(input, at) {
            _ if usize::from(first) < self.single.len() => (self.single.get(first.into()), 1),
            Decoded::Char(value, length) => (self.class_of_long(value as usize), length),
            Decoded::Truncated | Decoded::Invalid => (0, 1),
        })
    }

    /// [`single`](Self::single) as a slice, or nothing if its cells are wider than a byte.
    #[inline(always)]
    pub(crate) const fn single_bytes(&self) -> &'t [u8] {
        if let Cells::U8(single) = self.single { single } else { &[] }
    }

    /// The class of the letter with this value.
    #[inline]
    pub const fn class_of(&self, letter: u32) -> usize {
        let letter = letter as usize;
        if letter < self.single.len() {
            return self.single.get(letter);
        }
        self.class_of_long(letter)
    }

    /// The same for a letter that is more than one byte.
    #[inline(always)]
    pub(crate) const fn class_of_long(&self, letter: usize) -> usize {
        if letter / 64 < Self::BLOCKS && self.blocks.len() > Self::BLOCKS {
            let leaf = self.blocks[letter / 64] as usize;
            return self.blocks[Self::BLOCKS + 64 * leaf + letter % 64] as usize;
        }
        self.search_runs(letter)
    }

    #[inline]
    const fn search_runs(&self, letter: usize) -> usize {
        if self.run_starts.is_empty() {
            return 0;
        }
        let (mut first, mut last) = (0, self.run_starts.len() - 1);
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
    pub fn runs(&self) -> impl Iterator<Item = (u32, u32, usize)> + Clone + '_ {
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
