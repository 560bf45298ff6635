//! The position automaton as [`glushkov`](super::glushkov) builds it, with assertions still on its edges.

use super::nfa::{Edge, StateId, Subsumption};
use crate::regex::Guard;

/// An edge that may be taken only where its guard passes.
#[derive(Clone, Copy, Debug)]
pub struct GuardedEdge {
    pub edge: Edge,
    pub guard: Guard,
}

#[derive(Clone, Debug)]
pub struct Position {
    pub follow: Vec<GuardedEdge>,
    /// Where a match may end after this position.
    pub exit: Guard,
    pub subsumptions: Vec<Subsumption>,
}

/// State 0 is the start: what follows it is *first*, and its exit is *nullable*.
#[derive(Clone, Debug)]
pub struct Positions {
    pub states: Vec<Position>,
    pub has_guards: bool,
}

/// A complete bipartite set of edges, stored once: all of `targets` follow each of `last`.
#[derive(Debug)]
pub struct Bundle {
    pub last: Vec<(StateId, Guard)>,
    pub targets: Targets,
}

#[derive(Debug)]
pub enum Targets {
    First(Vec<GuardedEdge>),
    /// A state that takes no letter, and stands for `last` from here on.
    Junction(StateId),
}
