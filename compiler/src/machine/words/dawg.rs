//! The minimal automaton of some words: their trie, with equal subtrees merged from the leaves up
//! (Revuz, 1992). It is known as a directed acyclic word graph.

use glush_automata::finite::{Dfa, StateId, nfa::FINAL};
use glush_automata::support::Interner;

/// State 0 is dead, and every edge leads to a lower number.
#[derive(Debug)]
pub struct Dawg {
    /// For each state: 1 if it is final or else 0, and then the label and the target of each edge.
    states: Interner,
    pub start: StateId,
}

impl Dawg {
    /// The automaton of no words.
    fn new() -> Self {
        let mut states = Interner::default();
        states.intern(&[0]);
        Self { states, start: Dfa::DEAD }
    }

    /// A word is left out if an earlier one is a prefix of it and `stops` between the two letters at
    /// the end of that.
    pub fn of(words: &[&[u32]], stops: &dyn Fn(u32, u32) -> bool) -> Self {
        // Node `n + 1` of the trie is the target of edge `n`, which is a source and a label.
        let (mut edges, mut is_final) = (Interner::default(), vec![false]);
        'words: for word in words {
            let (mut node, mut at) = (0, 0);
            while at < word.len() {
                if is_final[node] && stops(word[at - 1], word[at]) {
                    continue 'words;
                }
                node = edges.intern(&[node as u32, word[at]]) as usize + 1;
                if node == is_final.len() {
                    is_final.push(false);
                }
                at += 1;
            }
            is_final[node] = true;
        }
        let (mut dawg, mut rows) = (Self::new(), vec![Vec::new(); is_final.len()]);
        while let Some(mut row) = rows.pop() {
            row.sort_unstable();
            dawg.start = dawg.state(is_final[rows.len()], &row);
            if let Some(edge) = rows.len().checked_sub(1).map(|edge| edges.get(edge)) {
                rows[edge[0] as usize].push((edge[1], dawg.start.0));
            }
        }
        dawg
    }

    /// The same over the bytes of each letter of each class.
    pub fn over_bytes(&self, spellings: &[Vec<Vec<u8>>]) -> Self {
        let (mut bytes, mut numbers, mut edges) = (Self::new(), Vec::new(), Vec::new());
        for state in StateId::all(self.states()) {
            edges.clear();
            for &[class, target] in self.edges(state) {
                for spelling in &spellings[class as usize] {
                    edges.push((spelling.as_slice(), numbers[target as usize]));
                }
            }
            edges.sort_unstable();
            numbers.push(bytes.spell(self.is_final(state), &edges, 0));
        }
        bytes.start = StateId(numbers[self.start.index()]);
        bytes
    }

    /// The state that reads these sorted spellings from `depth` on. None is a prefix of another.
    fn spell(&mut self, is_final: bool, mut edges: &[(&[u8], u32)], depth: usize) -> u32 {
        let mut row = Vec::with_capacity(edges.len());
        while let [(spelling, target), ..] = *edges {
            let mut alike = 1;
            while alike < edges.len() && edges[alike].0[depth] == spelling[depth] {
                alike += 1;
            }
            let is_last = depth + 1 == spelling.len();
            let target =
                if is_last { target } else { self.spell(false, &edges[..alike], depth + 1) };
            row.push((u32::from(spelling[depth]), target));
            edges = &edges[alike..];
        }
        self.state(is_final, &row).0
    }

    /// The state with these edges, which are in order.
    fn state(&mut self, is_final: bool, edges: &[(u32, u32)]) -> StateId {
        let mut row = Vec::with_capacity(1 + 2 * edges.len());
        row.push(u32::from(is_final));
        for &(label, target) in edges {
            row.push(label);
            row.push(target);
        }
        StateId(self.states.intern(&row))
    }

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.states.len()
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.states.get(state.index())[0] == 1
    }

    /// Each label with its target.
    pub fn edges(&self, state: StateId) -> &[[u32; 2]] {
        self.states.get(state.index())[1..].as_chunks().0
    }

    /// The dense table in which each label has its one of `columns`.
    pub fn to_dfa(&self, columns: &[u32], classes: usize) -> Dfa {
        let (mut next, mut tags) = (vec![0; self.states() * classes], Vec::new());
        for state in StateId::all(self.states()) {
            tags.push(if self.is_final(state) { FINAL } else { 0 });
            for &[label, target] in self.edges(state) {
                next[state.index() * classes + columns[label as usize] as usize] = target;
            }
        }
        Dfa { classes, next, tags, start: self.start }
    }
}
