//! Completing a deterministic automaton with a sink, and complementing it.

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::regex::CharSet;

/// The same language, with a move from every state on each of `letters`. If any was missing, the
/// last state is a new sink.
pub fn complete(dfa: &Automaton, letters: &CharSet) -> Automaton {
    let mut missing = vec![letters.clone(); dfa.states()];
    for Transition { from, on, .. } in &dfa.transitions {
        if let Some(on) = on {
            missing[from.index()] = missing[from.index()].difference(on);
        }
    }
    let mut complete = dfa.clone();
    if missing.iter().all(CharSet::is_empty) {
        return complete;
    }
    let sink = StateId::new(dfa.states());
    let unused = (dfa.states()..).map(|n| n.to_string()).find(|name| !dfa.names.contains(name));
    complete.names.extend(unused);
    missing.push(letters.clone());
    for (from, on) in StateId::all(missing.len()).zip(missing).filter(|(_, on)| !on.is_empty()) {
        complete.transitions.push(Transition { from, on: Some(on), to: sink });
    }
    complete.transitions.sort_by_key(|edge| (edge.from, edge.on.as_ref().map(CharSet::first)));
    complete
}

/// The words over `letters` that `dfa` rejects: complete it, and swap final and other states.
pub fn complement(dfa: &Automaton, letters: &CharSet) -> Automaton {
    let mut within = dfa.clone();
    within.transitions.retain_mut(|edge| {
        edge.on = edge.on.as_ref().map(|on| on.intersection(letters)).filter(|on| !on.is_empty());
        edge.on.is_some()
    });
    let mut complement = complete(&within, letters);
    let mut is_final = vec![true; complement.states()];
    dfa.finals.iter().for_each(|state| is_final[state.index()] = false);
    complement.finals = StateId::all(is_final.len()).filter(|at| is_final[at.index()]).collect();
    complement
}
