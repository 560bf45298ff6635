//! Letters as a search sees them: forwards, backwards, and as the neighbours of an assertion.

use crate::alphabet::{Alphabet, Unit};
use crate::cells::Cells;
use crate::utf8::{self, Decoded};

/// The classes of one pattern. Class 0 is a byte of invalid UTF-8, and one past the last class is
/// the edge of the haystack.
#[derive(Debug)]
pub struct Classes<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// The *side* of each class: what assertions can tell of it, from 0 to 6. Empty if there are none.
    pub sides: Cells<'t>,
}

impl Classes<'_> {
    #[inline(always)]
    pub(super) const fn edge(&self) -> usize {
        self.alphabet.classes
    }

    /// The class and the length of the letter at `at`.
    #[inline(always)]
    pub(super) fn after(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at < haystack.len() { self.alphabet.classify(haystack, at) } else { (self.edge(), 0) }
    }

    /// The class and the length of the letter that ends at `at`.
    #[inline(always)]
    pub(super) fn before(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match at.checked_sub(1) {
            Some(last) => self.alphabet.classify(haystack, self.floor(haystack, last)),
            None => (self.edge(), 0),
        }
    }

    #[inline(always)]
    pub(super) fn side(&self, class: usize) -> usize {
        if self.sides.is_empty() { 0 } else { self.sides.get(class) }
    }

    #[inline(always)]
    pub(super) fn side_before(&self, haystack: &[u8], at: usize) -> usize {
        if self.sides.is_empty() { 0 } else { self.sides.get(self.before(haystack, at).0) }
    }

    /// The start of the letter that holds the byte at `at`.
    #[inline(always)]
    pub(super) fn floor(&self, haystack: &[u8], at: usize) -> usize {
        match haystack.get(at) {
            Some(&byte) if utf8::is_continuation(byte) && self.alphabet.unit == Unit::Char => {
                start_of_character(haystack, at)
            }
            _ => at,
        }
    }
}

fn start_of_character(haystack: &[u8], at: usize) -> usize {
    let reaches = |&start: &usize| match utf8::decode(haystack, start) {
        Decoded::Char(_, length) => start + length > at,
        Decoded::Truncated | Decoded::Invalid => false,
    };
    (at.saturating_sub(3)..at).rev().find(reaches).unwrap_or(at)
}
