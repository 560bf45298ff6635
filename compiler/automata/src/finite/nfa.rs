//! Nondeterministic finite automata.

use super::alphabet::LabelId;
use crate::id;
use crate::support::graph;

id! {
    /// A state of a finite automaton.
    StateId
}

/// What a state accepts: 0 for nothing, otherwise a value whose meaning its builder chooses.
pub type Tag = u32;

/// The tag of a final state where there is only one kind.
pub const FINAL: Tag = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub label: LabelId,
    pub to: StateId,
}

/// Subsumption among the copies of one position in a counted repeat such as `x{0,9}`. Within a
/// `family`, a state of lower `order` accepts all that one of higher `order` does.
#[derive(Clone, Copy, Debug)]
pub struct Subsumption {
    pub family: u32,
    pub order: u32,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub edges: Vec<Edge>,
    pub epsilon: Vec<StateId>,
    pub tag: Tag,
    pub subsumptions: Vec<Subsumption>,
}

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub starts: Vec<StateId>,
    pub states: Vec<State>,
}

impl Nfa {
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    /// Adds the states of `other`, without their subsumptions, and gives the offset of their numbers.
    pub fn append(&mut self, other: &Self) -> u32 {
        let offset = self.states.len() as u32;
        self.states.extend(other.states.iter().map(|state| {
            State {
                edges: state
                    .edges
                    .iter()
                    .map(|edge| Edge { to: StateId(edge.to.0 + offset), ..*edge })
                    .collect(),
                epsilon: state.epsilon.iter().map(|to| StateId(to.0 + offset)).collect(),
                tag: state.tag,
                subsumptions: Vec::new(),
            }
        }));
        offset
    }

    /// The number of states and edges.
    pub fn size(&self) -> usize {
        self.states.iter().map(|state| 1 + state.edges.len() + state.epsilon.len()).sum()
    }

    /// Where each state leads, by any edge.
    pub fn successors(&self) -> Vec<Vec<usize>> {
        let targets = |state: &State| {
            state
                .edges
                .iter()
                .map(|edge| &edge.to)
                .chain(&state.epsilon)
                .map(|to| to.index())
                .collect()
        };
        self.states.iter().map(targets).collect()
    }

    /// Only the states that lie on a path from a start to a final state, in their order.
    pub fn trimmed(&self) -> Self {
        let successors = self.successors();
        let reached = graph::reachable(&successors, self.starts.iter().map(|start| start.index()));
        let finals = (0..self.states.len()).filter(|&state| self.states[state].tag != 0);
        let live = graph::reachable(&graph::reversed(&successors), finals);
        let kept: Vec<usize> =
            (0..self.states.len()).filter(|&state| reached[state] && live[state]).collect();
        let mut numbers = vec![None; self.states.len()];
        for (number, &state) in kept.iter().enumerate() {
            numbers[state] = Some(StateId::new(number));
        }
        let renumber = |state: &StateId| numbers[state.index()];
        let states = kept.iter().map(|&state| &self.states[state]).map(|state| State {
            edges: state
                .edges
                .iter()
                .filter_map(|edge| Some(Edge { to: renumber(&edge.to)?, ..*edge }))
                .collect(),
            epsilon: state.epsilon.iter().filter_map(renumber).collect(),
            tag: state.tag,
            subsumptions: state.subsumptions.clone(),
        });
        Self { starts: self.starts.iter().filter_map(renumber).collect(), states: states.collect() }
    }
}
