//! Assertions (`^`, `$`, `\b` and the like) as guards.
//!
//! Every assertion looks only at the kind of letter on each side of a place. So a guard is a small
//! truth table, assertions in a row are its `&`, and a choice of them is its `|`.

use std::ops::{BitAnd, BitOr};

use crate::regex::CharSet;

/// What lies on one side of a place in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The start or the end.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character beyond ASCII.
    UnicodeWord,
    Other,
    /// Invalid UTF-8, which only a search can have beside a match.
    Invalid,
}

impl Side {
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];

    /// The side of `letter`, given the word characters beyond ASCII.
    pub fn of(letter: u32, unicode_word: &CharSet) -> Self {
        match char::from_u32(letter) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some(letter) if letter.is_ascii_alphanumeric() || letter == '_' => Self::AsciiWord,
            _ if unicode_word.contains(letter) => Self::UnicodeWord,
            _ => Self::Other,
        }
    }
}

/// A set of [`Side`]s. As a tag, it says what may follow a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides(pub u32);

impl Sides {
    pub const ANY: Self = Self(0x7F);

    pub const fn only(side: Side) -> Self {
        Self(1 << side as u32)
    }
}

/// The truth table of an assertion: a bit for each pair of sides, before and after, at which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guard(pub u64);

impl Guard {
    pub const NEVER: Self = Self(0);
    pub const ALWAYS: Self = Self((1 << 49) - 1);

    pub fn from_fn(passes: impl Fn(Side, Side) -> bool) -> Self {
        let pairs = Side::ALL.into_iter().flat_map(|before| Side::ALL.map(|after| (before, after)));
        Self(
            pairs
                .enumerate()
                .map(|(bit, (before, after))| u64::from(passes(before, after)) << bit)
                .sum(),
        )
    }

    /// What may come after a place that has `before` before it.
    pub const fn after(self, before: Side) -> Sides {
        Sides((self.0 >> (7 * before as u32)) as u32 & Sides::ANY.0)
    }

    pub const fn passes(self, before: Side, after: Side) -> bool {
        self.after(before).0 & Sides::only(after).0 != 0
    }

    /// Whether it ever treats the two differently.
    pub fn tells_apart(self, one: Side, other: Side) -> bool {
        self.after(one) != self.after(other)
            || Side::ALL
                .iter()
                .any(|&before| self.passes(before, one) != self.passes(before, other))
    }

    /// The sets that an alphabet must keep apart for this guard to be decided by class.
    pub fn sets(self, unicode_word: &CharSet) -> Vec<CharSet> {
        let ascii_word = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
        let special = [
            (Side::LineFeed, CharSet::single('\n')),
            (Side::CarriageReturn, CharSet::single('\r')),
            (Side::AsciiWord, CharSet::from_ranges(ascii_word.map(|(a, z)| (a.into(), z.into())))),
            (Side::UnicodeWord, unicode_word.clone()),
        ];
        let needed = special.into_iter().filter(|&(side, _)| self.tells_apart(side, Side::Other));
        needed.map(|(_, set)| set).collect()
    }
}

impl BitAnd for Guard {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Guard {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
