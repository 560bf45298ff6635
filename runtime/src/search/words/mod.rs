//! Searching for any of many words: a [`Filter`] proposes starts, and a [`Trie`] tries each.
//!
//! A try reads no more than the longest word, so a search is linear. Failure links, as in
//! Aho-Corasick, would make each byte wait for the look-up of the one before; the filter's do not.

mod filter;
mod guards;
mod trie;

pub use filter::{Filter, Grams};
pub use guards::Guards;
pub use trie::Trie;

use super::finder::{Finder, Strategy};
use super::span::Span;

/// A list of words, with an assertion on each side.
#[derive(Debug)]
pub struct Words<'t> {
    /// Where a word may start, unless that is nearly everywhere.
    pub filter: Option<Filter<'t>>,
    /// The words. One that an earlier prefix of it always beats is left out, so the longest wins.
    pub trie: Trie<'t>,
    /// What must hold on each side of a word, if anything.
    pub guards: Option<Guards<'t>>,
}

impl Strategy for Words<'_> {
    fn find(
        &self,
        _: &Finder<'_>,
        haystack: &[u8],
        at: usize,
        is_any_enough: bool,
    ) -> Option<Span> {
        let Self { trie, guards, .. } = self;
        let Some(guards) = guards else {
            return self.first(haystack, at, |start| trie.longest(haystack, start, is_any_enough));
        };
        let end_from = |start: usize| {
            guards.holds(guards.before, haystack, start).then_some(())?;
            trie.longest_where(haystack, start, |end| guards.holds(guards.after, haystack, end))
        };
        // A search that can match only at the start must not look at the rest.
        if guards.is_anchored() {
            return Some([at, end_from(at)?]);
        }
        self.first(haystack, at, end_from)
    }
}

impl Words<'_> {
    /// The first start from `at` on for which `end_from` gives an end.
    #[inline(always)]
    fn first(
        &self,
        haystack: &[u8],
        at: usize,
        end_from: impl Fn(usize) -> Option<usize>,
    ) -> Option<Span> {
        match &self.filter {
            Some(filter) if haystack.len() >= Filter::LOAD => filter.find(haystack, at, end_from),
            _ => (at..haystack.len()).find_map(|start| Some([start, end_from(start)?])),
        }
    }
}
