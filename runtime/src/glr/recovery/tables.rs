//! The tables that only recovery reads.

use crate::cells::Cells;
use crate::lexer::Lists;

/// How to finish what a parser has begun, and what to call the terminals that it is given.
#[derive(Debug)]
pub struct Recovery<'t> {
    /// For each state, its kernel items, of [`Self::ITEM`] cells each: the left side plus one, or 0 for
    /// the whole input; the symbols before the dot; and the number in `words` of what comes after it.
    pub items: Lists<'t>,
    /// Shortest words, and first that of each nonterminal. A terminal `t` is `2 * t`, and word `w` is
    /// `2 * w + 1`. None names an empty one.
    pub words: Lists<'t>,
    /// The terminals in each of those, up to `u32::MAX`.
    pub lengths: Cells<'t>,
    /// The nonterminals after which it is best to go on, in order.
    pub hints: Cells<'t>,
    /// The terminals that may be inserted, the likeliest first.
    pub insertions: Cells<'t>,
    /// With a lexer, a text for each terminal. That of terminal 0 is skipped, and keeps tokens apart.
    pub texts: Lists<'t>,
    /// For each token, its text if it has only one, or else nothing.
    pub literals: &'t [&'t str],
}

impl Recovery<'_> {
    /// The cells of an item.
    pub const ITEM: usize = 3;

    #[inline]
    pub(super) fn is_hint(&self, nonterminal: usize) -> bool {
        (0..self.hints.len()).any(|at| self.hints.get(at) == nonterminal)
    }
}
