//! What a search needs of a deterministic automaton.

/// A table or a cache of states, whose numbers are in the order: dead (0), idle, plain, matched, sure.
pub(super) trait Automaton {
    fn last_idle(&self) -> usize;
    fn first_matched(&self) -> usize;
    fn first_sure(&self) -> usize;
    fn start(&mut self, side: usize) -> usize;
    /// The move from a [`row`](Self::row), or a number above all states if it is not known yet.
    fn peek(&self, row: usize, class: usize) -> usize;

    /// A state that is not matched is its own row.
    #[inline(always)]
    fn row(state: usize) -> usize {
        state
    }

    /// It may start a new [`generation`](Self::generation), in which only the result has a meaning.
    #[inline(always)]
    fn step(&mut self, state: usize, class: usize) -> usize {
        self.peek(state, class)
    }

    /// It changes whenever the numbers of the states do.
    #[inline(always)]
    fn generation(&self) -> usize {
        0
    }
}

/// Where a search has come.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub state: usize,
    pub at: usize,
    pub idle: usize,
}
