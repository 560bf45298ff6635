//! What the errors of a `dfa` or a `pda` say in place of the letters that start a labelled rule.

use crate::alphabet::Unit;
use crate::cells::Cells;
use crate::expected::{Letter, Member};

/// For each state of an automaton, the labels of the rules that can start there, and the letters
/// that can come and start none of those.
#[derive(Debug)]
pub struct Labels<'t> {
    /// For each state, where its entry starts in `entries`.
    pub of_state: Cells<'t>,
    /// An entry has the number of its labels and of its ranges, each label, and both ends of each range.
    pub entries: Cells<'t>,
    /// The text of each label.
    pub names: &'t [&'t str],
}

impl Labels<'static> {
    pub(crate) fn names_in(&self, state: usize) -> impl Iterator<Item = &'static str> + Clone {
        let at = self.of_state.get(state);
        (0..self.entries.get(at)).map(move |label| self.names[self.entries.get(at + 2 + label)])
    }

    pub(crate) fn other_letters(
        &self,
        state: usize,
        unit: Unit,
    ) -> impl Iterator<Item = Member> + Clone {
        let at = self.of_state.get(state);
        let first = at + 2 + self.entries.get(at);
        let letter = move |cell: usize| Letter(self.entries.get(first + cell) as u32, unit);
        (0..self.entries.get(at + 1))
            .map(move |range| Member::Range(letter(2 * range), letter(2 * range + 1)))
    }
}
