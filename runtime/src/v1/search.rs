//! The tables of a search, with the fields that they have in this version.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt::Debug;
use core::iter::FusedIterator;

use crate::engines::{self, Classes, OnePass, Prefilter, Program, SearchDfa};
#[cfg(feature = "alloc")]
use crate::search::Replacer;
use crate::search::{Groups, Match, Matches, Span, Split};
use crate::text::Text;

/// As [`engines::Finder`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub struct Finder {
    pub classes: &'static Classes<'static>,
    pub prefilter: Option<&'static Prefilter<'static>>,
    pub forward: Option<&'static SearchDfa<'static>>,
    pub backward: Option<&'static SearchDfa<'static>>,
    pub anchored: Option<&'static SearchDfa<'static>>,
    pub program: Option<&'static Program<'static>>,
}

#[expect(missing_docs)]
impl Finder {
    #[inline]
    const fn engine(&self) -> engines::Finder<'static> {
        let Self { classes, prefilter, forward, backward, anchored, program } = *self;
        engines::Finder { classes, prefilter, forward, backward, anchored, program, strategy: None }
    }

    #[inline]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        self.engine().is_match(haystack)
    }

    #[inline]
    pub fn find_at<'t, T: Text + ?Sized>(&self, text: &'t T, at: usize) -> Option<Match<'t, T>> {
        self.engine().find_at(text, at)
    }

    #[inline]
    pub fn find_iter<'t, T: Text + ?Sized>(&'static self, text: &'t T) -> Matches<'t, T> {
        self.engine().find_iter(text)
    }

    #[inline]
    pub fn split<'t, T: Text + ?Sized>(&'static self, text: &'t T) -> Split<'t, T> {
        self.engine().split(text)
    }
}

/// As [`engines::Capturer`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub struct Capturer {
    pub finder: &'static Finder,
    pub names: &'static [&'static str],
    pub one_pass: Option<&'static OnePass<'static>>,
    pub program: Option<&'static Program<'static>>,
    pub backtrack_bytes: usize,
}

#[expect(missing_docs)]
impl Capturer {
    #[inline]
    const fn engine(&self) -> engines::Capturer<'static> {
        let Self { finder, names, one_pass, program, backtrack_bytes } = *self;
        engines::Capturer { finder: finder.engine(), names, one_pass, program, backtrack_bytes }
    }

    #[inline]
    pub fn fill(&self, haystack: &[u8], spans: &mut [Span]) {
        self.engine().fill(haystack, spans);
    }

    #[inline]
    pub fn captures<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        captures: impl Fn(Groups<'t, N, T>) -> C,
    ) -> Option<C> {
        self.engine().captures(text, captures)
    }

    #[inline]
    pub fn captures_iter<'t, const N: usize, C, T: Text + ?Sized>(
        &'static self,
        text: &'t T,
        captures: impl Fn(Groups<'t, N, T>) -> C + Clone,
    ) -> impl FusedIterator<Item = C> + Clone + Debug {
        engines::Capturer::each(self.engine(), text, captures)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn replace<'t, const N: usize, C, T: Text + ?Sized>(
        &self,
        text: &'t T,
        most: usize,
        captures: fn(Groups<'t, N, T>) -> C,
        replacer: impl Replacer<'t, C, T>,
    ) -> Cow<'t, T> {
        self.engine().replace(text, most, captures, replacer)
    }
}
