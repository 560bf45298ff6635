//! Finite automata as people draw them: named states, and a set of letters or ε on each edge.

use std::collections::BTreeSet;

use super::nfa::{Edge, FINAL, State};
use super::{Alphabet, Nfa, StateId};
use crate::regex::{CharSet, Expr, Kind, Network};
use crate::support::{Budget, Exceeded};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Automaton {
    /// The name of each state.
    pub names: Vec<String>,
    pub starts: Vec<StateId>,
    pub finals: Vec<StateId>,
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub from: StateId,
    /// `None` is ε.
    pub on: Option<CharSet>,
    pub to: StateId,
}

impl Automaton {
    pub fn states(&self) -> usize {
        self.names.len()
    }

    /// The same states and edges, over classes of letters.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<(Alphabet, Nfa), Exceeded> {
        let mut sets = BTreeSet::new();
        sets.extend(self.transitions.iter().filter_map(|edge| edge.on.clone()));
        let mut alphabet = Alphabet::of_sets(&sets, budget)?;
        let mut states = vec![State::default(); self.states()];
        self.finals.iter().for_each(|state| states[state.index()].tag = FINAL);
        for &Transition { from, ref on, to } in &self.transitions {
            match on {
                Some(set) => {
                    states[from.index()].edges.push(Edge { label: alphabet.label(set), to })
                }
                None => states[from.index()].epsilon.push(to),
            }
        }
        Ok((alphabet, Nfa { starts: self.starts.clone(), states }))
    }

    /// The same states and edges, as an expression.
    pub fn to_expr(&self) -> Expr {
        let edges = self.transitions.iter().map(|edge| {
            let label = edge.on.clone().map_or_else(Expr::epsilon, Expr::set);
            (edge.from.index(), label, edge.to.index())
        });
        let numbers = |states: &[StateId]| states.iter().map(|state| state.index()).collect();
        Expr::new(Kind::Network(Network {
            states: self.states(),
            edges: edges.collect(),
            starts: numbers(&self.starts),
            finals: numbers(&self.finals),
        }))
    }

    /// A new state, named by a number.
    pub fn add_state(&mut self) -> StateId {
        self.names.push(self.states().to_string());
        StateId::new(self.states() - 1)
    }

    /// Whether each state is final.
    pub fn is_final(&self) -> Vec<bool> {
        let mut is_final = vec![false; self.states()];
        self.finals.iter().for_each(|state| is_final[state.index()] = true);
        is_final
    }

    /// `nfa` with its labels spelled out, and its states named by their numbers.
    pub fn of(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let class_sets = alphabet.class_sets();
        let mut sets = vec![None; alphabet.labels()];
        let mut automaton = Self { starts: nfa.starts.clone(), ..Self::default() };
        for (from, state) in StateId::all(nfa.states.len()).zip(&nfa.states) {
            automaton.names.push(from.0.to_string());
            automaton.finals.extend((state.tag != 0).then_some(from));
            for edge in &state.edges {
                let set = sets[edge.label.index()]
                    .get_or_insert_with(|| alphabet.set_of(edge.label, &class_sets));
                automaton.transitions.push(Transition { from, on: Some(set.clone()), to: edge.to });
            }
            let silent = state.epsilon.iter().map(|&to| Transition { from, on: None, to });
            automaton.transitions.extend(silent);
        }
        automaton
    }
}
