//! The variants of an enum that match a text.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use super::patterns::Patterns;

/// An enum with `#[glush(set)]`. Only generated code implements it.
pub trait Variant: Copy + 'static {
    /// An array with a bit for each variant.
    #[doc(hidden)]
    type Words: Copy + Eq + Hash + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin;
    #[doc(hidden)]
    const NO_WORDS: Self::Words;
    #[doc(hidden)]
    const VARIANTS: &'static [Self];

    /// Its place among the variants.
    #[doc(hidden)]
    fn variant_index(self) -> usize;
}

impl Patterns<'_> {
    /// The variants that match somewhere in `haystack`.
    #[inline]
    pub fn variants<V: Variant>(&self, haystack: &[u8]) -> Set<V> {
        self.set(haystack, false)
    }

    /// Whether there are any.
    #[inline]
    pub fn is_match<V: Variant>(&self, haystack: &[u8]) -> bool {
        !self.set::<V>(haystack, true).is_empty()
    }

    #[inline]
    fn set<V: Variant>(&self, haystack: &[u8], is_any_enough: bool) -> Set<V> {
        let (mut found, mut scratch) = (V::NO_WORDS, V::NO_WORDS);
        self.matches(haystack, is_any_enough, found.as_mut(), scratch.as_mut());
        Set(found)
    }
}

/// Some variants of an enum with `#[glush(set)]`, as a bit for each. `|`, `&` and `-` combine two.
///
/// ```
/// glush::regular! {
///     #[glush(set)]
///     enum Finding { Number = r"[0-9]+", Warning = r"(?i)^warn", Key = r"\bAKIA" }
/// }
/// let found = Finding::matches("Warning: 3 left");
/// assert!(found.contains(Finding::Warning) && found.len() == 2);
/// assert_eq!(Vec::from_iter(found), [Finding::Number, Finding::Warning]);
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Set<V: Variant>(V::Words);

impl<V: Variant> Set<V> {
    /// The empty set.
    #[inline]
    pub const fn new() -> Self {
        Self(V::NO_WORDS)
    }

    /// Whether it has this variant.
    #[inline]
    #[must_use]
    pub fn contains(&self, variant: V) -> bool {
        let index = variant.variant_index();
        self.0.as_ref()[index / 64] >> (index % 64) & 1 == 1
    }

    /// The number of its variants.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.as_ref().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0 == V::NO_WORDS
    }

    /// Its variants, in the order in which they were declared.
    #[inline]
    pub fn iter(&self) -> SetIter<V> {
        SetIter(*self)
    }

    /// Adds a variant, and says whether it was new.
    #[inline]
    pub fn insert(&mut self, variant: V) -> bool {
        let (index, is_new) = (variant.variant_index(), !self.contains(variant));
        self.0.as_mut()[index / 64] |= 1 << (index % 64);
        is_new
    }

    /// Takes a variant out, and says whether it was there.
    #[inline]
    pub fn remove(&mut self, variant: V) -> bool {
        let (index, was_there) = (variant.variant_index(), self.contains(variant));
        self.0.as_mut()[index / 64] &= !(1 << (index % 64));
        was_there
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $assign:ident $assign_method:ident $word:expr;)*) => {$(
        impl<V: Variant> $assign for Set<V> {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                let word: fn(u64, u64) -> u64 = $word;
                for (own, &other) in self.0.as_mut().iter_mut().zip(other.0.as_ref()) {
                    *own = word(*own, other);
                }
            }
        }

        impl<V: Variant> $name for Set<V> {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                self.$assign_method(other);
                self
            }
        }
    )*};
}

operators! {
    BitOr bitor BitOrAssign bitor_assign |own, other| own | other;
    BitAnd bitand BitAndAssign bitand_assign |own, other| own & other;
    Sub sub SubAssign sub_assign |own, other| own & !other;
}

impl<V: Variant> Default for Set<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: Variant> PartialEq for Set<V> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<V: Variant> Eq for Set<V> {}

impl<V: Variant> Hash for Set<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<V: Variant + fmt::Debug> fmt::Debug for Set<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<V: Variant> Extend<V> for Set<V> {
    fn extend<I: IntoIterator<Item = V>>(&mut self, variants: I) {
        variants.into_iter().for_each(|variant| _ = self.insert(variant));
    }
}

impl<V: Variant> FromIterator<V> for Set<V> {
    fn from_iter<I: IntoIterator<Item = V>>(variants: I) -> Self {
        let mut set = Self::new();
        set.extend(variants);
        set
    }
}

impl<V: Variant, const N: usize> From<[V; N]> for Set<V> {
    fn from(variants: [V; N]) -> Self {
        Self::from_iter(variants)
    }
}

impl<V: Variant> IntoIterator for Set<V> {
    type Item = V;
    type IntoIter = SetIter<V>;

    fn into_iter(self) -> SetIter<V> {
        self.iter()
    }
}

impl<V: Variant> IntoIterator for &Set<V> {
    type Item = V;
    type IntoIter = SetIter<V>;

    fn into_iter(self) -> SetIter<V> {
        self.iter()
    }
}

/// The variants of a [`Set`], in the order in which they were declared.
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing until it is used"]
pub struct SetIter<V: Variant>(Set<V>);

impl<V: Variant> Iterator for SetIter<V> {
    type Item = V;

    #[inline]
    fn next(&mut self) -> Option<V> {
        let (at, word) = self.0.0.as_mut().iter_mut().enumerate().find(|it| *it.1 != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(V::VARIANTS[64 * at + bit])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<V: Variant> DoubleEndedIterator for SetIter<V> {
    #[inline]
    fn next_back(&mut self) -> Option<V> {
        let (at, word) = self.0.0.as_mut().iter_mut().enumerate().rfind(|it| *it.1 != 0)?;
        let bit = word.ilog2() as usize;
        *word ^= 1 << bit;
        Some(V::VARIANTS[64 * at + bit])
    }
}

impl<V: Variant> ExactSizeIterator for SetIter<V> {}

impl<V: Variant> FusedIterator for SetIter<V> {}
