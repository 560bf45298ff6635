//! Deterministic pushdown automata, as dense tables.

use glush_automata::finite::StateId;

use super::npda::StackSymbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// To the dead state, this is a rejection.
    Move(StateId),
    Push(StackSymbol, StateId),
    /// Pops, and goes to this column of the symbol's returns.
    Pop(u32),
}

/// A deterministic pushdown automaton that reads a letter at each step. State 0 is dead.
#[derive(Debug)]
pub struct Pushdown {
    pub classes: usize,
    /// A row for each state, with an action for each class.
    pub actions: Vec<Action>,
    pub finals: Vec<bool>,
    pub start: StateId,
    /// For each stack symbol, the state that each exit leads to.
    pub returns: Vec<Vec<StateId>>,
}
