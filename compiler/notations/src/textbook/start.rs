//! Moves the start of a grammar, and of the automaton that it may stand for.

use std::rc::Rc;

use glush_automata::finite::StateId;
use glush_automata::regex::RuleId;
use glush_automata::support::{Exceeded, Limits};
use glush_grammars::npda::Npda;

use super::pda;
use crate::{Grammar, Written};

impl Grammar {
    /// Makes the rule or state called `name` the start, and says whether there is one.
    pub(crate) fn start_at(&mut self, name: &str, limits: &Limits) -> Result<bool, Exceeded> {
        if let Some(Written::Pushdown(npda)) = self.written.as_deref() {
            let Some(state) = npda.states.iter().position(|it| it == name) else {
                return Ok(false);
            };
            let npda = Npda { start: StateId::new(state), ..npda.clone() };
            *self = pda::grammar_of(npda, self.unit, self.rules[0].name.span, limits)?;
            return Ok(true);
        }
        let Some(start) = self.rule(name).map(|rule| rule.name.clone()) else { return Ok(false) };
        let number = |names: &[String]| names.iter().position(|it| it == name);
        match self.written.as_mut().map(Rc::make_mut) {
            Some(Written::Automaton(automaton)) => {
                let Some(state) = number(&automaton.names) else { return Ok(false) };
                automaton.starts = vec![StateId::new(state)];
            }
            Some(Written::Rewriting(rewriting)) => {
                let Some(symbol) = number(&rewriting.names) else { return Ok(false) };
                rewriting.start = RuleId::new(symbol);
            }
            _ => {}
        }
        self.start = Some(start);
        Ok(true)
    }
}
