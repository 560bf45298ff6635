//! The groups of a match.

use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Index;

use super::finder::Finder;
use super::matches::Match;
use super::one_pass::OnePass;
use super::program::Program;
use super::span::{Span, UNSET};
use crate::text::Text;

/// The tables that find the groups of one pattern. A group has two *slots*: its start and its end.
#[derive(Clone, Copy, Debug)]
pub struct Capturer<'t> {
    /// Finds the whole match, which is group 0.
    pub finder: Finder<'t>,
    /// The name of each group, or `""`.
    pub names: &'t [&'t str],
    /// The quickest way, for a pattern that allows it.
    pub one_pass: Option<&'t OnePass<'t>>,
    /// The way for any other that has groups, and for a match on which `one_pass` gives up.
    pub program: Option<&'t Program<'t>>,
    /// The most bytes of stack in which backtracking may note what it has tried.
    pub backtrack_bytes: usize,
}

impl Capturer<'_> {
    /// Fills the other spans for the match in the first. An absent group gets `usize::MAX`.
    pub fn fill(&self, haystack: &[u8], spans: &mut [Span]) {
        let (classes, slots) = (self.finder.classes, spans.as_flattened_mut());
        slots[2..].fill(UNSET);
        if self.one_pass.is_some_and(|it| it.capture(classes, haystack, slots).is_some()) {
            return;
        }
        slots[2..].fill(UNSET);
        if let Some(program) = self.program
            && !program.capture_by_backtracking(classes, haystack, slots, self.backtrack_bytes)
        {
            program.capture_by_pike_vm(classes, haystack, slots);
        }
    }
}

impl Capturer<'static> {
    /// What finds the whole match.
    #[inline]
    pub const fn finder(&self) -> Finder<'static> {
        self.finder
    }

    /// The groups of the first match, as `captures` makes them.
    #[inline]
    pub fn captures<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        captures: impl Fn(Groups<'t, N, T>) -> C,
    ) -> Option<C> {
        Some(captures(self.groups(self.finder.find_at(text, 0)?)))
    }

    /// The groups of each match.
    #[inline]
    pub fn captures_iter<'t, const N: usize, C, T: Text + ?Sized>(
        &'static self,
        text: &'t T,
        captures: impl Fn(Groups<'t, N, T>) -> C + Clone,
    ) -> impl FusedIterator<Item = C> + Clone + fmt::Debug {
        Self::each(self, text, captures)
    }

    /// The same for a capturer that the iterator may own.
    #[inline]
    pub(crate) fn each<'t, const N: usize, C, T: Text + ?Sized>(
        this: impl Borrow<Self> + Clone,
        text: &'t T,
        captures: impl Fn(Groups<'t, N, T>) -> C + Clone,
    ) -> impl FusedIterator<Item = C> + Clone + fmt::Debug {
        this.borrow().finder.find_iter(text).map(move |found| captures(this.borrow().groups(found)))
    }

    /// The groups of a match that the finder found. `N` is the number of names.
    #[inline]
    pub(super) fn groups<'t, const N: usize, T: Text + ?Sized>(
        &self,
        found: Match<'t, T>,
    ) -> Groups<'t, N, T> {
        let mut spans = [found.span; N];
        self.fill(found.haystack.as_ref(), &mut spans);
        Groups { haystack: found.haystack, spans, names: self.names }
    }

    /// The groups of all of `text`, which is in the language.
    #[inline]
    pub fn whole<'t, const N: usize, T: Text + ?Sized>(&self, text: &'t T) -> Groups<'t, N, T> {
        self.groups(Match::new(text, [0, text.as_ref().len()]))
    }

    /// The same by `code`, and whether that took the text. If not, they mean nothing.
    #[inline]
    pub fn whole_by<'t, const N: usize, T: Text + ?Sized>(
        &self,
        text: &'t T,
        code: impl GroupCode<N>,
    ) -> (Groups<'t, N, T>, bool) {
        self.run(Match::new(text, [0, text.as_ref().len()]), code)
    }

    /// [`captures`](Self::captures) by `code`.
    #[inline]
    pub fn captures_by<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        code: impl GroupCode<N>,
        captures: impl Fn(Groups<'t, N, T>) -> C,
    ) -> Option<C> {
        Some(captures(self.run(self.finder.find_at(text, 0)?, code).0))
    }

    /// [`captures_iter`](Self::captures_iter) by `code`.
    #[inline]
    pub fn captures_iter_by<'t, const N: usize, C, T: Text + ?Sized>(
        &'static self,
        text: &'t T,
        code: impl GroupCode<N>,
        captures: impl Fn(Groups<'t, N, T>) -> C + Clone,
    ) -> impl FusedIterator<Item = C> + Clone + fmt::Debug {
        self.finder.find_iter(text).map(move |found| captures(self.run(found, code).0))
    }

    /// The groups that `code` finds in a span, and whether it took all of that.
    #[inline]
    pub(super) fn run<'t, const N: usize, T: Text + ?Sized>(
        &self,
        found: Match<'t, T>,
        code: impl GroupCode<N>,
    ) -> (Groups<'t, N, T>, bool) {
        let mut spans = [[UNSET; 2]; N];
        spans[0] = found.span;
        let is_match = code(&found.haystack.as_ref()[..found.end()], found.start(), &mut spans);
        (Groups { haystack: found.haystack, spans, names: self.names }, is_match)
    }
}

/// A tagged automaton as code. It reads from an offset to the end of its input, fills the spans
/// from 1 on, and says whether that text is a match.
pub trait GroupCode<const N: usize>: Fn(&[u8], usize, &mut [Span; N]) -> bool + Copy {}

impl<const N: usize, F: Fn(&[u8], usize, &mut [Span; N]) -> bool + Copy> GroupCode<N> for F {}

/// The `N` groups of a match, by number. Group 0 is the whole.
///
/// The captures of an item with named groups are a struct with a field for each, which dereferences
/// to this. `groups[1]` is the text of group 1, and panics if that took no part in the match.
///
/// ```
/// glush::regular! { Size = r"(?<number>[0-9]+)(?<unit>[kM])?"; }
///
/// let size = Size.captures("up to 64").unwrap();
/// assert_eq!((size.number, size.unit, &size[1]), ("64", None, "64"));
/// assert_eq!(size.name("number").unwrap().start(), 6);
/// ```
#[derive(PartialEq, Eq)]
pub struct Groups<'t, const N: usize, T: ?Sized = str> {
    haystack: &'t T,
    spans: [Span; N],
    names: &'static [&'static str],
}

impl<'t, const N: usize, T: Text + ?Sized> Groups<'t, N, T> {
    /// The whole match.
    #[inline]
    #[must_use]
    pub fn whole(&self) -> Match<'t, T> {
        Match::new(self.haystack, self.spans[0])
    }

    /// A group by its number, if it took part in the match. In a repeat, it is the last time round.
    #[inline]
    #[must_use]
    pub fn get(&self, number: usize) -> Option<Match<'t, T>> {
        let span = self.spans.get(number).filter(|span| span[0] != UNSET)?;
        Some(Match::new(self.haystack, *span))
    }

    /// A group by its name, for its offsets. Its text is a field.
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'t, T>> {
        self.get(self.names.iter().position(|own| !own.is_empty() && *own == name)?)
    }

    /// Every group in order, from the whole on.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<Match<'t, T>>>
    + DoubleEndedIterator
    + FusedIterator
    + Clone
    + fmt::Debug {
        (0..N).map(|number| self.get(number))
    }

    /// The text of a group that may be absent.
    #[doc(hidden)]
    #[inline]
    pub fn optional(&self, number: usize) -> Option<&'t T> {
        self.get(number).map(|group| group.text())
    }

    /// The text of a group that cannot.
    #[doc(hidden)]
    #[inline]
    pub fn required(&self, number: usize) -> &'t T {
        self.optional(number).unwrap_or_else(|| self.haystack.part(0..0))
    }
}

impl<const N: usize, T: Text + ?Sized> Index<usize> for Groups<'_, N, T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        self.optional(number).unwrap_or_else(|| panic!("group {number} took no part in the match"))
    }
}

impl<const N: usize, T: ?Sized> Clone for Groups<'_, N, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, T: ?Sized> Copy for Groups<'_, N, T> {}

impl<const N: usize, T: Text + ?Sized> fmt::Debug for Groups<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (number, name) in self.names.iter().enumerate() {
            let key: &dyn fmt::Debug = if name.is_empty() { &number } else { name };
            map.entry(key, &self.optional(number));
        }
        map.finish()
    }
}
