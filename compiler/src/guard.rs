//! Assertions (`^`, `$`, `\b` and the like) as guards.
//!
//! Every assertion looks only at the kind of letter on each side of a place. So a guard is a small
//! truth table, assertions in a row are its `&`, and a choice of them is its `|`.

use std::ops::{BitAnd, BitOr};

use regex_syntax::hir::{HirKind, Look};

use crate::charset::CharSet;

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

    pub fn of(letter: u32) -> Self {
        match char::from_u32(letter) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some(letter) if letter.is_ascii_alphanumeric() || letter == '_' => Self::AsciiWord,
            Some(letter) if regex_syntax::is_word_character(letter) => Self::UnicodeWord,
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

/// The pairs of sides, before and after, between which a place passes.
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

    /// The guard of an assertion, with the `regex` crate's meaning.
    pub fn of(look: Look) -> Self {
        use Side::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
        let ascii = |side: Side| side == AsciiWord;
        let word = |side: Side| side == AsciiWord || side == UnicodeWord;
        Self::from_fn(|before, after| match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => {
                matches!(before, Edge | LineFeed) || (before == CarriageReturn && after != LineFeed)
            }
            Look::EndCRLF => {
                matches!(after, Edge | CarriageReturn)
                    || (after == LineFeed && before != CarriageReturn)
            }
            Look::WordAscii => ascii(before) != ascii(after),
            Look::WordAsciiNegate => ascii(before) == ascii(after),
            Look::WordUnicode => word(before) != word(after),
            Look::WordUnicodeNegate => {
                word(before) == word(after) && before != Invalid && after != Invalid
            }
            Look::WordStartAscii => !ascii(before) && ascii(after),
            Look::WordEndAscii => ascii(before) && !ascii(after),
            Look::WordStartUnicode => !word(before) && word(after),
            Look::WordEndUnicode => word(before) && !word(after),
            Look::WordStartHalfAscii => !ascii(before),
            Look::WordEndHalfAscii => !ascii(after),
            Look::WordStartHalfUnicode => !word(before) && before != Invalid,
            Look::WordEndHalfUnicode => !word(after) && after != Invalid,
        })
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
    pub fn sets(self) -> Vec<CharSet> {
        let special = [Side::LineFeed, Side::CarriageReturn, Side::AsciiWord, Side::UnicodeWord];
        let needed = special.into_iter().filter(|&side| self.tells_apart(side, Side::Other));
        needed.map(|side| SIDE_SETS.with(|sets| sets[side as usize - 1].clone())).collect()
    }
}

thread_local! {
    /// The letters of the four special sides. A cache: parsing `\w` is slow in a macro.
    static SIDE_SETS: [CharSet; 4] = {
        let word = match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(class)) => CharSet::of_class(&class),
            _ => unreachable!("`\\w` is a Unicode class"),
        };
        let ascii = CharSet::range(0, 0x7F);
        [CharSet::single('\n'), CharSet::single('\r'), word.intersection(&ascii), word.difference(&ascii)]
    };
}

impl BitAnd for Guard {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Guard {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
