//! Reversal: turn each edge round, and swap the starts with the final states.

use glush_automata::finite::{Automaton, Transition};

/// The automaton of the words read backwards.
pub fn reverse(automaton: &Automaton) -> Automaton {
    let mut reversed = automaton.clone();
    std::mem::swap(&mut reversed.starts, &mut reversed.finals);
    for Transition { from, to, .. } in &mut reversed.transitions {
        std::mem::swap(from, to);
    }
    reversed.transitions.sort();
    reversed
}
