//! What the constructions over one alphabet share.

use super::{Alphabet, Dfa, Nfa, hopcroft, subset};
use crate::regex::Expr;
use crate::support::{Budget, Exceeded};

#[derive(Debug)]
pub struct Context<'b> {
    pub alphabet: Alphabet,
    pub budget: &'b mut Budget,
    /// The automaton that stands for each rule. A rule must be here before an expression names it.
    pub rules: Vec<Option<Nfa>>,
}

impl<'b> Context<'b> {
    /// A context whose alphabet serves all of `exprs`.
    pub fn new<'e>(
        exprs: impl IntoIterator<Item = &'e Expr>,
        budget: &'b mut Budget,
    ) -> Result<Self, Exceeded> {
        Ok(Self { alphabet: Alphabet::of(exprs, budget)?, budget, rules: Vec::new() })
    }

    pub fn minimal(&mut self, nfa: &Nfa) -> Result<Dfa, Exceeded> {
        let dfa = subset::determinise(nfa, &self.alphabet, |a, b| a | b, self.budget)?;
        hopcroft::minimise(&dfa, self.budget)
    }
}
