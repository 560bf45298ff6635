//! Pushdown automata as the textbook has them: nondeterministic, and each move pops one symbol.

use glush_automata::finite::StateId;
use glush_automata::id;
use glush_automata::regex::CharSet;

id! {
    /// A symbol of a pushdown automaton's stack.
    StackSymbol
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Npda {
    /// The name of each state.
    pub states: Vec<String>,
    /// The name of each stack symbol.
    pub stack_symbols: Vec<String>,
    pub start: StateId,
    /// What the stack holds at the start.
    pub bottom: StackSymbol,
    pub acceptance: Acceptance,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState(Vec<StateId>),
    EmptyStack,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub from: StateId,
    /// `None` is ε.
    pub on: Option<CharSet>,
    pub pop: StackSymbol,
    pub to: StateId,
    /// The new top comes first.
    pub push: Vec<StackSymbol>,
}
