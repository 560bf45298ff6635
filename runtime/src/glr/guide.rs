//! What a parser's errors know of its grammar: names, labels, brackets, and what can start where.

use alloc::vec;
use alloc::vec::Vec;

use crate::cells::Cells;

/// A table that only errors read. Its *symbols* are the terminals of a [`Glr`](super::Glr), the end
/// included, and then its nonterminals.
#[derive(Debug)]
pub struct Guide<'t> {
    /// For each symbol: its name in `names` times [`Guide::NAME`], plus its flags. A bracket's name
    /// is its text, and a helper's is that of its rule.
    pub symbols: Cells<'t>,
    /// For each symbol, its label in `names`, or 0. Empty if none has one.
    pub labels: Cells<'t>,
    /// The first is empty.
    pub names: &'t [&'t str],
    /// For each symbol, and then each state: the list of the symbols that can stand first in it, or
    /// next in the rules that have begun there. Empty if no error needs them.
    pub corners: Cells<'t>,
    /// Where each list starts in `lists`, and where the last ends.
    pub list_starts: Cells<'t>,
    /// Lists of symbols.
    pub lists: Cells<'t>,
    /// For each state, whether its last symbol closes a bracket: 0 if not, `2 * n` if that is `n`
    /// symbols back, or `2 * p + 1` if it is for the state after a reduction by `p` to say. It may be empty.
    pub closes: Cells<'t>,
}

impl Guide<'_> {
    /// The terminal opens a bracket somewhere.
    pub const OPENER: usize = 1;
    /// The terminal is an infix operator somewhere.
    pub const OPERATOR: usize = 2;
    /// The nonterminal is a rule whose name a message may show.
    pub const RULE: usize = 4;
    /// What a name is multiplied by, to leave room for the flags.
    pub const NAME: usize = 8;
    /// A message lists this many tokens as they are.
    pub const SHORT_LIST: usize = 12;
}

impl<'t> Guide<'t> {
    #[inline(always)]
    pub(super) fn has(&self, symbol: usize, flag: usize) -> bool {
        self.symbols.get(symbol) & flag != 0
    }

    #[inline]
    pub(super) fn name(&self, symbol: usize) -> &'t str {
        self.names[self.symbols.get(symbol) / Self::NAME]
    }

    #[inline]
    pub(super) fn label(&self, symbol: usize) -> Option<&'t str> {
        let label = if self.labels.is_empty() { 0 } else { self.labels.get(symbol) };
        (label != 0).then(|| self.names[label])
    }

    /// The left corners of a symbol. A state counts as one that is past the others.
    #[inline]
    pub(super) fn corners_of(&self, symbol: usize) -> impl Iterator<Item = usize> + '_ {
        let list = self.corners.get(symbol);
        (self.list_starts.get(list)..self.list_starts.get(list + 1)).map(|at| self.lists.get(at))
    }

    /// For each symbol, whether it can stand first in one of `roots`, with no `stop` above it.
    #[inline]
    pub(super) fn reach(&self, roots: &[usize], stops: &dyn Fn(usize) -> bool) -> Vec<bool> {
        let (mut is_reached, mut pending) = (vec![false; self.symbols.len()], roots.to_vec());
        while let Some(symbol) = pending.pop() {
            if !core::mem::replace(&mut is_reached[symbol], true) && !stops(symbol) {
                pending.extend(self.corners_of(symbol));
            }
        }
        is_reached
    }
}
