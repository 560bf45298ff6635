//! The variants of an enum that name themselves, or one another in a circle.

use glush_automata::regex::{Expr, RuleId};
use glush_automata::support::{Limits, graph};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Item, TokenDefinition};

use super::split::split;
use crate::language::items::{Items, Lookup};
use crate::language::{Token, term};

/// Each recurring variant is the rule with the number of its first definition.
pub struct Variants<'d> {
    definitions: &'d [TokenDefinition],
    recurs: Vec<bool>,
}

impl<'d> Variants<'d> {
    pub fn new(item: &Item, definitions: &'d [TokenDefinition], items: &Items<'_>) -> Self {
        let mut uses = vec![Vec::new(); definitions.len()];
        for TokenDefinition { name, term, .. } in definitions {
            // In `Number = Number`, the second is an item if there is one.
            let is_free =
                |name: &&str| *name == item.name.text || matches!(items.get(name), Lookup::Unknown);
            for used in term::names(term).into_iter().map(|it| it.0).filter(is_free) {
                if let Some(own) = name.as_ref().and_then(|name| first(definitions, &name.text)) {
                    uses[own].extend(first(definitions, used));
                }
            }
        }
        Self { definitions, recurs: graph::components(&uses).cyclic }
    }

    pub fn rule(&self, name: &str) -> Option<Expr> {
        let at = first(self.definitions, name).filter(|&at| self.recurs[at])?;
        Some(Expr::rule(RuleId::new(at)))
    }

    /// `tokens`, one for each definition, with those that recur [`split`].
    pub fn split(&self, tokens: Vec<Token>, limits: &Limits) -> Result<Vec<Token>, Diagnostic> {
        if !self.recurs.contains(&true) {
            return Ok(tokens);
        }
        let mut rules = vec![Expr::nothing(); tokens.len()];
        for (at, token) in tokens.iter().enumerate() {
            let own = &mut rules[token.alias.unwrap_or(at)];
            *own = Expr::choice([own.clone(), token.pattern.clone()]);
        }
        let (mut all, mut moved) = (Vec::new(), Vec::new());
        for mut token in tokens {
            token.alias = token.alias.map(|first| moved[first]);
            moved.push(all.len());
            let (first, others) = split(token, all.len(), &rules, limits)?;
            all.push(first);
            all.extend(others);
        }
        Ok(all)
    }
}

fn first(definitions: &[TokenDefinition], name: &str) -> Option<usize> {
    definitions.iter().position(|it| it.name.as_ref().is_some_and(|it| it.text == name))
}
