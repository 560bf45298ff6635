//! Grammars of any Chomsky type: a rule may have several symbols on its left.

use glush_automata::regex::RuleId;

use crate::Symbol;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewriting {
    /// The name of each nonterminal.
    pub names: Vec<String>,
    pub start: RuleId,
    pub rules: Vec<Rewrite>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// Never empty.
    pub left: Vec<Symbol>,
    pub right: Vec<Symbol>,
}

impl Rewriting {
    /// Whether it is of type 1: no rule shortens, but for `S → ε` where `S` is on no right side.
    pub fn is_context_sensitive(&self) -> bool {
        let start = Symbol::Nonterminal(self.start);
        let start_recurs = self.rules.iter().any(|rule| rule.right.contains(&start));
        self.rules.iter().all(|Rewrite { left, right }| {
            left.len() <= right.len() || (!start_recurs && *left == [start.clone()])
        })
    }
}
