//! Removing ε-edges: a state takes the edges and the tag of all that it reaches without reading.

use super::nfa::{Nfa, State, StateId};
use crate::support::{Budget, Exceeded};

/// An automaton with the same states and the same language, and no ε-edge.
pub fn remove(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, Exceeded> {
    let mut seen_from = vec![usize::MAX; nfa.states.len()];
    let mut states = Vec::with_capacity(nfa.states.len());
    for origin in 0..nfa.states.len() {
        let mut closed = State::default();
        let mut pending = vec![StateId::new(origin)];
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut seen_from[state.index()], origin) != origin {
                let state = &nfa.states[state.index()];
                budget.spend(4 + 2 * state.edges.len() + state.epsilon.len())?;
                closed.edges.extend_from_slice(&state.edges);
                closed.tag |= state.tag;
                pending.extend_from_slice(&state.epsilon);
            }
        }
        closed.edges.sort_unstable();
        closed.edges.dedup();
        states.push(closed);
    }
    Ok(Nfa { starts: nfa.starts.clone(), states })
}
