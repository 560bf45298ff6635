//! The set of things that could come next.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use crate::alphabet::{Alphabet, Unit};
use crate::dfa::Dfa;

/// The classes that have a bit each with no heap.
const INLINE_CLASSES: usize = 192;

/// Exactly what could come next: letters or tokens, and perhaps the end of the input.
///
/// There is one exception. Without the `alloc` feature, an `nfa` that tells 192 or more kinds of
/// letter apart may list too many of the highest letters, though never too few.
///
/// ```
/// glush::regular! { Number = "-"? r"[0-9]+"; }
///
/// let expected = Number.stream().expected();
/// assert!(expected.ranges().eq(['-'..='-', '0'..='9']) && !expected.allows_end());
/// ```
#[derive(Clone)]
pub struct Expected {
    members: Members,
    end: bool,
}

#[derive(Clone)]
enum Members {
    None,
    /// The classes on which a state has an action. It takes no heap however many there are.
    Row(&'static Dfa<'static>, usize),
    /// A bit for each class. The last stands for all further classes too.
    Inline(&'static Alphabet<'static>, [u64; INLINE_CLASSES / 64]),
    /// A bit for each class.
    #[cfg(feature = "alloc")]
    Classes(&'static Alphabet<'static>, Box<[u64]>),
    /// A bit for each terminal, and the name of each from 1.
    #[cfg(feature = "alloc")]
    Tokens(&'static [&'static str], Box<[u64]>),
}

impl Expected {
    pub(crate) const NOTHING: Self = Self { members: Members::None, end: false };

    pub(crate) fn in_state(dfa: &'static Dfa<'static>, state: usize) -> Self {
        Self { members: Members::Row(dfa, state), end: dfa.is_final(state) }
    }

    /// The classes for which `has` holds.
    pub(crate) fn of_classes(
        alphabet: &'static Alphabet<'static>,
        end: bool,
        mut has: impl FnMut(usize) -> bool,
    ) -> Self {
        let mut fill = |bits: &mut [u64]| {
            for class in (0..alphabet.classes).filter(|&class| has(class)) {
                let bit = class.min(64 * bits.len() - 1);
                bits[bit / 64] |= 1 << (bit % 64);
            }
        };
        #[cfg(feature = "alloc")]
        if alphabet.classes > INLINE_CLASSES {
            let mut bits = alloc::vec![0; alphabet.classes.div_ceil(64)];
            fill(&mut bits);
            return Self::classes(alphabet, (bits.into(), end));
        }
        let mut bits = [0; INLINE_CLASSES / 64];
        fill(&mut bits);
        Self { members: Members::Inline(alphabet, bits), end }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn classes(
        alphabet: &'static Alphabet<'static>,
        (bits, end): (Box<[u64]>, bool),
    ) -> Self {
        Self { members: Members::Classes(alphabet, bits), end }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn among(names: &'static [&'static str], (bits, end): (Box<[u64]>, bool)) -> Self {
        Self { members: Members::Tokens(names, bits), end }
    }

    /// The same with only the classes or terminals that are `kept`.
    #[cfg(feature = "alloc")]
    pub(crate) fn only(&self, kept: &[bool]) -> Self {
        let mut rest = self.clone();
        if let Members::Classes(_, bits) | Members::Tokens(_, bits) = &mut rest.members {
            for class in (0..kept.len()).filter(|&class| !kept[class]) {
                bits[class / 64] &= !(1 << (class % 64));
            }
        }
        rest
    }

    /// The state of the automaton that it is a row of, if it is.
    pub(crate) fn state(&self) -> Option<(usize, Unit)> {
        match self.members {
            Members::Row(dfa, state) => Some((state, dfa.alphabet.unit)),
            _ => None,
        }
    }

    fn alphabet(&self) -> Option<&'static Alphabet<'static>> {
        match self.members {
            Members::None => None,
            Members::Row(dfa, _) => Some(&dfa.alphabet),
            Members::Inline(alphabet, _) => Some(alphabet),
            #[cfg(feature = "alloc")]
            Members::Classes(alphabet, _) => Some(alphabet),
            #[cfg(feature = "alloc")]
            Members::Tokens(..) => None,
        }
    }

    pub(crate) fn has(&self, class: usize) -> bool {
        match self.members {
            Members::None => false,
            Members::Row(dfa, state) => dfa.step(state, class) != 0,
            Members::Inline(_, bits) => {
                let bit = class.min(INLINE_CLASSES - 1);
                bits[bit / 64] >> (bit % 64) & 1 == 1
            }
            #[cfg(feature = "alloc")]
            Members::Classes(_, ref bits) | Members::Tokens(_, ref bits) => {
                bits.get(class / 64).is_some_and(|word| word >> (class % 64) & 1 == 1)
            }
        }
    }

    /// Whether the input could end here.
    #[must_use]
    pub fn allows_end(&self) -> bool {
        self.end
    }

    /// Whether `letter` could come next. In a language over bytes, U+0000 to U+00FF stand for the octets.
    #[must_use]
    pub fn contains(&self, letter: char) -> bool {
        self.alphabet().is_some_and(|alphabet| self.has(alphabet.class_of(letter.into())))
    }

    /// The letters that could come next, as the fewest ranges, in order.
    pub fn ranges(
        &self,
    ) -> impl FusedIterator<Item = RangeInclusive<char>> + Clone + fmt::Debug + '_ {
        let runs = self.alphabet().into_iter().flat_map(Alphabet::runs);
        let mut runs = runs.filter(|&(_, _, class)| self.has(class)).peekable();
        core::iter::from_fn(move || {
            let (first, mut last, _) = runs.next()?;
            while let Some((_, further, _)) = runs.next_if(|run| run.0 == last + 1) {
                last = further;
            }
            // Runs tile the numbers, so one may reach into the surrogates.
            Some(
                char::from_u32(first).unwrap_or('\u{E000}')
                    ..=char::from_u32(last).unwrap_or('\u{D7FF}'),
            )
        })
        .fuse()
    }

    /// The tokens that could come next, in a grammar with a lexer: a name, or a literal in quotes.
    pub fn tokens(&self) -> impl FusedIterator<Item = &'static str> + Clone + fmt::Debug + '_ {
        let names: &[&str] = match self.members {
            #[cfg(feature = "alloc")]
            Members::Tokens(names, _) => names,
            _ => &[],
        };
        (1..).zip(names).filter(|&(terminal, _)| self.has(terminal)).map(|(_, &name)| name)
    }

    /// Whether nothing at all could come next, not even the end.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// Each member as a message shows it: `'a'`, `'0'..='9'`, a token's name, `end of input`.
    pub fn iter(
        &self,
    ) -> impl FusedIterator<Item = impl fmt::Display + fmt::Debug + Clone + use<>>
    + Clone
    + fmt::Debug
    + '_ {
        self.members()
    }

    pub(crate) fn members(&self) -> impl FusedIterator<Item = Member> + Clone + fmt::Debug + '_ {
        let unit = self.alphabet().map_or(Unit::Char, |alphabet| alphabet.unit);
        let ranges = self.ranges().map(move |range| {
            Member::Range(
                Letter((*range.start()).into(), unit),
                Letter((*range.end()).into(), unit),
            )
        });
        ranges.chain(self.tokens().map(Member::Token)).chain(self.end.then_some(Member::End))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Member {
    Range(Letter, Letter),
    Token(&'static str),
    End,
}

impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(first, last) if first == last => first.fmt(f),
            Self::Range(first, last) => write!(f, "{first}..={last}"),
            Self::Token(name) => f.write_str(name),
            Self::End => f.write_str("end of input"),
        }
    }
}

/// A letter as Rust spells it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Letter(pub u32, pub Unit);

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (char::from_u32(self.0), self.1) {
            (Some(letter), unit) if unit == Unit::Char || letter.is_ascii() => {
                write!(f, "{letter:?}")
            }
            _ => write!(f, "0x{:02X}", self.0),
        }
    }
}

/// A class such as `\w` has hundreds of ranges, which no reader wants in one line.
pub(crate) const MEMBERS_SHOWN: usize = 24;

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(self.members(), MEMBERS_SHOWN).fmt(f)
    }
}

/// `a, b or c`, cut after this many members.
pub(crate) struct List<I>(pub I, pub usize);

impl<I: Iterator<Item = Member> + Clone> fmt::Display for List<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(&mut self.0.clone(), self.0.clone().count(), self.1, f)
    }
}

fn write_list(
    members: &mut dyn Iterator<Item = Member>,
    count: usize,
    most: usize,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if count == 0 {
        return f.write_str("nothing");
    }
    let shown = if f.alternate() { count } else { count.min(most) };
    for (index, member) in members.take(shown).enumerate() {
        match index {
            0 => write!(f, "{member}")?,
            _ if index + 1 == count => write!(f, " or {member}")?,
            _ => write!(f, ", {member}")?,
        }
    }
    if shown < count {
        write!(f, " or {} more", count - shown)?;
    }
    Ok(())
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expected({self:#})")
    }
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        self.members().eq(other.members())
    }
}

impl Eq for Expected {}
