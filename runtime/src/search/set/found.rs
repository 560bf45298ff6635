//! The matches of a set, each with its variant.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Deref;

use super::patterns::Patterns;
use super::variants::Variant;
use crate::search::matches::{Match, Matches};
use crate::text::Text;

impl Patterns<'static> {
    /// A match of the alternation of all members, with its variant.
    #[inline]
    pub fn tell<'t, V: Variant, T: Text + ?Sized>(
        &self,
        found: Match<'t, T>,
    ) -> SetMatch<'t, V, T> {
        let token = V::VARIANTS[self.member_of(found.haystack.as_ref(), found.span)];
        SetMatch { found, token }
    }

    /// The same for each match.
    #[inline]
    pub fn tell_each<'t, V: Variant, T: Text + ?Sized>(
        &'static self,
        matches: Matches<'t, T>,
    ) -> SetMatches<'t, V, T> {
        SetMatches { patterns: self, matches, variant: PhantomData }
    }
}

/// A match of an enum with `#[glush(set)]`. It has the methods of [`Match`] too, such as `span` and `text`.
///
/// ```
/// glush::regular! { #[glush(set)] enum Piece { Number = r"[0-9]+", Word = r"\w+" } }
///
/// let found = Piece::find("- 66a").unwrap();
/// assert_eq!((found.token(), found.span(), found.text()), (Piece::Number, 2..4, "66"));
/// ```
#[derive(PartialEq, Eq)]
pub struct SetMatch<'t, V, T: ?Sized = str> {
    found: Match<'t, T>,
    token: V,
}

impl<V: Copy, T: ?Sized> SetMatch<'_, V, T> {
    /// The variant that matched.
    #[inline]
    #[must_use]
    pub fn token(&self) -> V {
        self.token
    }
}

impl<'t, V, T: ?Sized> Deref for SetMatch<'t, V, T> {
    type Target = Match<'t, T>;

    #[inline]
    fn deref(&self) -> &Match<'t, T> {
        &self.found
    }
}

impl<V: Copy, T: ?Sized> Clone for SetMatch<'_, V, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V: Copy, T: ?Sized> Copy for SetMatch<'_, V, T> {}

impl<V: fmt::Debug, T: Text + ?Sized> fmt::Debug for SetMatch<'_, V, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SetMatch");
        fields.field("token", &self.token).field("span", &self.span());
        fields.field("text", &self.text()).finish()
    }
}

impl<V> fmt::Display for SetMatch<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.found.fmt(f)
    }
}

/// The matches of an enum with `#[glush(set)]`, as [`Matches`] has those of the alternation of its variants.
#[must_use = "an iterator does nothing until it is used"]
pub struct SetMatches<'t, V, T: ?Sized = str> {
    patterns: &'static Patterns<'static>,
    matches: Matches<'t, T>,
    variant: PhantomData<fn() -> V>,
}

impl<'t, V: Variant, T: Text + ?Sized> Iterator for SetMatches<'t, V, T> {
    type Item = SetMatch<'t, V, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.patterns.tell(self.matches.next()?))
    }
}

impl<V: Variant, T: Text + ?Sized> FusedIterator for SetMatches<'_, V, T> {}

impl<V, T: ?Sized> fmt::Debug for SetMatches<'_, V, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetMatches").finish_non_exhaustive()
    }
}

impl<V, T: ?Sized> Clone for SetMatches<'_, V, T> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), ..*self }
    }
}
