//! The minimal automaton of a language.

use glush_automata::finite::{Alphabet, Context, Dfa};
use glush_automata::regex::Expr;
use glush_automata::support::{Budget, Exceeded};

use crate::language::{Body, Language, Obstacle};

impl Language {
    /// The minimal automaton over letters, if the language is regular by its form.
    pub fn minimal_dfa(&self, budget: &mut Budget) -> Result<(Alphabet, Dfa), Obstacle> {
        match &self.body {
            Body::Regular(expr) => Ok(dfa_of_regex(expr, budget)?),
            #[cfg(feature = "grammars")]
            Body::Grammar(rules) => self.dfa_of_rules(rules, budget),
        }
    }
}

pub fn dfa_of_regex(expr: &Expr, budget: &mut Budget) -> Result<(Alphabet, Dfa), Exceeded> {
    let mut context = Context::new([expr], budget)?;
    let dfa = context.dfa(expr)?;
    Ok((context.alphabet, dfa))
}
