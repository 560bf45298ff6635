//! Deterministic finite automata, as dense tables.

use std::collections::VecDeque;

use super::alphabet::Alphabet;
use super::nfa::{Edge, FINAL, Nfa, State, StateId, Tag};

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

    pub fn row(&self, state: StateId) -> &[u32] {
        &self.next[state.index() * self.classes..(state.index() + 1) * self.classes]
    }

    pub fn step(&self, state: StateId, class: u32) -> StateId {
        StateId(self.next[state.index() * self.classes + class as usize])
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.tags[state.index()] != 0
    }

    /// The automaton of all words, over so many classes.
    pub fn universal(classes: usize) -> Self {
        let next = (0..2 * classes).map(|cell| u32::from(cell > classes)).collect();
        Self { classes, next, tags: vec![0, FINAL], start: StateId(1) }
    }

    /// The same automaton over `finer`, which splits the classes of its `own` alphabet.
    pub fn over(&self, own: &Alphabet, finer: &Alphabet) -> Self {
        let letters = finer.class_sets();
        let columns: Vec<u32> =
            letters.iter().map(|set| set.first().map_or(0, |it| own.class_of(it))).collect();
        let rows = StateId::all(self.states()).map(|state| self.row(state));
        let next = rows.flat_map(|row| columns.iter().map(|&column| row[column as usize]));
        Self { classes: columns.len(), next: next.collect(), ..self.clone() }
    }

    /// The first word by length and then alphabetically, which a breadth-first search meets first.
    pub fn least_word(&self, alphabet: &Alphabet) -> Option<Vec<u32>> {
        let letters = alphabet.class_sets();
        let mut entered_by: Vec<Option<(StateId, usize)>> = vec![None; self.states()];
        let mut queue = VecDeque::from([self.start]);
        while let Some(state) = queue.pop_front() {
            if self.is_final(state) {
                let back = |edge: &(StateId, usize)| entered_by[edge.0.index()];
                let path = std::iter::successors(entered_by[state.index()], back);
                let mut word: Vec<u32> = path.filter_map(|edge| letters[edge.1].first()).collect();
                word.reverse();
                return Some(word);
            }
            for (class, &to) in self.row(state).iter().enumerate() {
                if to != self.start.0 && entered_by[to as usize].is_none() {
                    entered_by[to as usize] = Some((state, class));
                    queue.push_back(StateId(to));
                }
            }
        }
        None
    }

    /// The same automaton without the dead state, so each number is one less, and with one edge
    /// for each pair of states.
    pub fn to_nfa(&self, alphabet: &mut Alphabet) -> Nfa {
        let mut classes_to: Vec<Vec<u32>> = vec![Vec::new(); self.states()];
        let mut states = Vec::with_capacity(self.states());
        for state in StateId::all(self.states()).skip(1) {
            let (row, mut class) = (self.row(state), 0);
            let mut targets = Vec::new();
            // Once for each cell. Unoptimised, `enumerate` would cost more than the body.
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
