//! The product construction: two automata run side by side, for intersection and difference.

use super::Dfa;
use super::nfa::{StateId, Tag};
use crate::support::{Budget, Exceeded, Interner};

/// The automaton of pairs of states, tagged by `combine`, which must give 0 for two zeros.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    combine: fn(Tag, Tag) -> Tag,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut pairs = Interner::default();
    pairs.intern(&[0, 0]);
    let start = StateId(pairs.intern(&[left.start.0, right.start.0]));
    let mut both = Dfa { classes: left.classes, next: Vec::new(), tags: Vec::new(), start };
    while both.states() < pairs.len() {
        budget.allow_states(pairs.len() - 1)?;
        budget.spend(8 * both.classes)?;
        let pair = pairs.get(both.states());
        let (one, other) = (StateId(pair[0]), StateId(pair[1]));
        both.tags.push(combine(left.tags[one.index()], right.tags[other.index()]));
        for (&one, &other) in left.row(one).iter().zip(right.row(other)) {
            both.next.push(if one | other == 0 { 0 } else { pairs.intern(&[one, other]) });
        }
    }
    Ok(both)
}
