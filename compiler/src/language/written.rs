//! What follows from a file that held an automaton, or rules that are not context-free.

use super::Language;
use crate::diagnostic::Diagnostic;
use crate::expr::{Expr, Kind, Network};
use crate::lean::Gather;
use crate::regular::StateId;
use crate::syntax::Written;

impl Language {
    /// A finite automaton as an expression, with no detour through its rules.
    pub fn drawn(&self) -> Option<Expr> {
        let Written::Automaton(automaton) = self.written.as_deref()? else { return None };
        let edges = automaton.transitions.iter().map(|edge| {
            let label = edge.on.clone().map_or_else(Expr::epsilon, Expr::set);
            (edge.from.index(), label, edge.to.index())
        });
        let numbers = |states: &[StateId]| states.iter().map(|state| state.index()).gather();
        Some(Expr::new(Kind::Network(Network {
            states: automaton.states(),
            edges: edges.collect(),
            starts: numbers(&automaton.starts),
            finals: numbers(&automaton.finals),
        })))
    }

    /// Refuses types 1 and 0, whose `body` has the names of their nonterminals and no language.
    pub fn require_context_free(&self) -> Result<(), Diagnostic> {
        let refusal = self.written.as_ref().and_then(|written| written.refusal(&self.name));
        refusal.map_or(Ok(()), Err)
    }
}
