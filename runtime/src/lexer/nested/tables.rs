//! The tables of a token that recurs.

use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::dfa::Dfa;

/// The automaton of a token that recurs.
#[derive(Debug)]
pub enum Nested<'t> {
    /// All its readings agree on which brackets are open.
    Pushdown(NestedPushdown<'t>),
    /// They differ in how many are.
    Counter(NestedCounter<'t>),
}

/// A deterministic pushdown automaton. A state reads a letter, or pushes, or pops. None pops an
/// empty stack.
#[derive(Debug)]
pub struct NestedPushdown<'t> {
    /// The states that read. Its edges lead to the others too.
    pub control: Dfa<'t>,
    /// The states from this one up do not read.
    pub first_push: usize,
    /// The states from this one up pop.
    pub first_pop: usize,
    /// For each state that pushes: the frame, and the next state.
    pub pushes: Cells<'t>,
    /// The number of kinds of frame.
    pub frames: usize,
    /// A row for each state that pops, with the next state for each frame.
    pub returns: Cells<'t>,
}

/// A nondeterministic automaton with one counter. It starts in state 0, with a count of 0.
#[derive(Debug)]
pub struct NestedCounter<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// Where the edges start for each state and class, and where the last ones end.
    pub starts: Cells<'t>,
    /// For each edge: the next state times [`STATE`](Self::STATE), plus what it does to the count.
    pub edges: Cells<'t>,
    /// For each state, 1 if it is final. Its count is then 0.
    pub finals: Cells<'t>,
}

impl NestedCounter<'_> {
    /// Leaves the count.
    pub const KEEP: usize = 0;
    /// Adds one.
    pub const UP: usize = 1;
    /// Takes one from a count above 1.
    pub const DOWN: usize = 2;
    /// Takes one from a count of 1.
    pub const LAST: usize = 3;
    /// Gives any lower count but 0.
    pub const BELOW: usize = 4;
    /// Gives 0.
    pub const CLEAR: usize = 5;
    /// What a state is multiplied by, to leave room for those.
    pub const STATE: usize = 8;

    /// The number of states.
    pub const fn states(&self) -> usize {
        self.finals.len()
    }

    /// Each next state, with what is done to the count.
    pub fn edges_of(&self, state: usize, class: usize) -> impl Iterator<Item = (usize, usize)> {
        let cell = state * self.alphabet.classes + class;
        let edges = (self.starts.get(cell)..self.starts.get(cell + 1)).map(|it| self.edges.get(it));
        edges.map(|edge| (edge / Self::STATE, edge % Self::STATE))
    }
}
