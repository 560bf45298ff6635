//! The languages of the parts of words. Each keeps the states of the automaton that it is given.

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::support::graph;

use super::reversal::reverse;

/// The states to which a path leads from a start, in order.
pub fn accessible(automaton: &Automaton) -> Vec<StateId> {
    let mut successors = vec![Vec::new(); automaton.states()];
    for edge in &automaton.transitions {
        successors[edge.from.index()].push(edge.to.index());
    }
    let reached = graph::reachable(&successors, automaton.starts.iter().map(|at| at.index()));
    StateId::all(reached.len()).filter(|state| reached[state.index()]).collect()
}

/// The states from which a path leads to a final state, in order.
pub fn coaccessible(automaton: &Automaton) -> Vec<StateId> {
    accessible(&reverse(automaton))
}

/// Whether each state is both accessible and coaccessible.
pub fn useful(automaton: &Automaton) -> Vec<bool> {
    let mut counts = vec![0; automaton.states()];
    for state in accessible(automaton).into_iter().chain(coaccessible(automaton)) {
        counts[state.index()] += 1;
    }
    counts.into_iter().map(|count| count == 2).collect()
}

/// Every `u` for which some `uv` is accepted.
pub fn prefixes(automaton: &Automaton) -> Automaton {
    Automaton { finals: coaccessible(automaton), ..automaton.clone() }
}

/// Every `v` for which some `uv` is accepted.
pub fn suffixes(automaton: &Automaton) -> Automaton {
    Automaton { starts: accessible(automaton), ..automaton.clone() }
}

/// Every `v` for which some `uvw` is accepted.
pub fn factors(automaton: &Automaton) -> Automaton {
    suffixes(&prefixes(automaton))
}

/// The accepted words with any of their letters left out: each edge may be taken without reading.
pub fn subwords(automaton: &Automaton) -> Automaton {
    let moving = automaton.transitions.iter().filter(|edge| edge.from != edge.to);
    let mut subwords = automaton.clone();
    subwords.transitions.extend(moving.map(|edge| Transition { on: None, ..*edge }));
    subwords.transitions.sort();
    subwords.transitions.dedup();
    subwords
}
