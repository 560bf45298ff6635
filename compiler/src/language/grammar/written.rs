//! What follows from a file that held an automaton, or rules that are not context-free.

use glush_automata::regex::Expr;
use glush_notations::Written;
use glush_notations::diagnostic::Diagnostic;

use crate::language::Language;

impl Language {
    /// A finite automaton as an expression, with no detour through its rules.
    pub fn drawn(&self) -> Option<Expr> {
        let Written::Automaton(automaton) = self.written.as_deref()? else { return None };
        Some(automaton.to_expr())
    }

    /// Refuses types 1 and 0, whose `body` has the names of their nonterminals and no language.
    pub fn require_context_free(&self) -> Result<(), Diagnostic> {
        let refusal = self.written.as_ref().and_then(|written| written.refusal(&self.name));
        refusal.map_or(Ok(()), Err)
    }
}
