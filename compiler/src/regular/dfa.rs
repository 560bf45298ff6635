//! Deterministic finite automata, as dense tables.

use super::alphabet::Alphabet;
use super::nfa::{Edge, Nfa, State, StateId, Tag};

/// State 0 is dead: it is not final, and leads only to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub classes: usize,
    /// A row for each state, with the number of the next state for each class.
    pub next: Vec<u32>,
    pub tags: Vec<Tag>,
    pub start: StateId,
}

impl Dfa {
    pub const DEAD: StateId = StateId(0);

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.tags.len()
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[u32] {
        &self.next[state.index() * self.classes..(state.index() + 1) * self.classes]
    }

    pub fn step(&self, state: StateId, class: u32) -> StateId {
        StateId(self.next[state.index() * self.classes + class as usize])
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.tags[state.index()] != 0
    }

    /// The same automaton without the dead state, so each number is one less, and with one edge
    /// for each pair of states.
    pub fn to_nfa(&self, alphabet: &mut Alphabet) -> Nfa {
        let mut classes_to: Vec<Vec<u32>> = vec![Vec::new(); self.states()];
        let mut states = Vec::with_capacity(self.states());
        for state in StateId::all(self.states()).skip(1) {
            let (row, mut class) = (self.row(state), 0);
            let mut targets = Vec::new();
            while class < row.len() {
                let to = row[class] as usize;
                if to != 0 {
                    if classes_to[to].is_empty() {
                        targets.push(to);
                    }
                    classes_to[to].push(class as u32);
                }
                class += 1;
            }
            let edges = targets.into_iter().map(|to| {
                let label = alphabet.label_of_classes(&classes_to[to]);
                classes_to[to].clear();
                Edge { label, to: StateId::new(to - 1) }
            });
            states.push(State {
                edges: edges.collect(),
                tag: self.tags[state.index()],
                ..State::default()
            });
        }
        Nfa { starts: self.start.0.checked_sub(1).map(StateId).into_iter().collect(), states }
    }
}
