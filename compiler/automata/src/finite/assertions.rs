//! Removing guards from a position automaton, whose states then remember the kind of the last letter.

use super::Context;
use super::nfa::{Edge, Nfa, State, StateId};
use super::positions::Positions;
use crate::regex::{Side, Sides};
use crate::support::Exceeded;

/// An NFA with no guards, for the matches that `before` precedes. A state's tag is the set of
/// the sides in `after` that may follow a match. With guards, a state is a pair of a position and the
/// side of the letter just read.
pub fn resolve(
    positions: &Positions,
    before: Side,
    after: Sides,
    context: &mut Context<'_>,
) -> Result<Nfa, Exceeded> {
    let state_of = |position: usize, side: Side| State {
        tag: positions.states[position].exit.after(side).0 & after.0,
        subsumptions: positions.states[position].subsumptions.clone(),
        ..State::default()
    };
    if !positions.has_guards {
        let states = positions.states.iter().enumerate().map(|(position, state)| State {
            edges: state.follow.iter().map(|step| step.edge).collect(),
            ..state_of(position, before)
        });
        return Ok(Nfa { starts: vec![StateId(0)], states: states.collect() });
    }
    let sides = context.alphabet.class_sides();
    let mut parts_of_label = vec![None; context.alphabet.labels()];
    let mut numbers = vec![[None; Side::ALL.len()]; positions.states.len()];
    let mut found = vec![(0, before)];
    let mut states = Vec::new();
    while let Some(&(position, last)) = found.get(states.len()) {
        let mut state = state_of(position, last);
        context.budget.spend(8 * positions.states[position].follow.len())?;
        for step in &positions.states[position].follow {
            let parts: &Vec<_> = parts_of_label[step.edge.label.index()].get_or_insert_with(|| {
                let classes = context.alphabet.classes_of(step.edge.label).to_vec();
                let part = |side: Side| {
                    let part: Vec<u32> = classes
                        .iter()
                        .copied()
                        .filter(|&class| sides[class as usize] == side)
                        .collect();
                    (!part.is_empty()).then(|| (side, context.alphabet.label_of_classes(&part)))
                };
                Side::ALL.into_iter().filter_map(part).collect()
            });
            for &(side, label) in parts.iter().filter(|part| step.guard.passes(last, part.0)) {
                let to = *numbers[step.edge.to.index()][side as usize].get_or_insert_with(|| {
                    found.push((step.edge.to.index(), side));
                    StateId::new(found.len() - 1)
                });
                state.edges.push(Edge { label, to });
            }
        }
        states.push(state);
    }
    Ok(Nfa { starts: vec![StateId(0)], states })
}
