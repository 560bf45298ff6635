//! What can be said about a language, for `glush info`. `None` is a fact that was not established.

mod spellings;

use crate::budget::Budget;
use crate::expr::{Expr, Kind, RuleId};
use crate::grammar::linear::{self, Term};
use crate::grammar::{derivable, lower, reduce};
use crate::language::{Body, Rules};
use crate::machine::Machine;
use crate::machine::glr::Terminals;
use crate::pipeline::Compiled;
use crate::regular::Workshop;

#[derive(Debug, Default)]
pub struct Facts {
    /// The states of the minimal DFA over letters, without the dead one.
    pub min_states: Option<usize>,
    /// The Chomsky type of the declaration as it is written.
    pub chomsky_type: u8,
    pub empty: Option<bool>,
    pub finite: Option<bool>,
    /// Sorted names of rules. A regex has none to list.
    pub nullable: Option<Vec<String>>,
    pub productive: Option<Vec<String>>,
    pub useful: Option<Vec<String>>,
}

pub fn facts(compiled: &Compiled) -> Facts {
    let mut budget = Budget::new(&compiled.language.options.limits);
    let mut facts = Facts { chomsky_type: 3, ..Facts::default() };
    facts.min_states = match (&compiled.machine, &compiled.language.body) {
        (Machine::Dfa(_), _) => compiled.machine.states(),
        (Machine::Nfa(_), Body::Regular(expr)) => {
            let minimal =
                Workshop::new([expr], &mut budget.clone()).and_then(|mut it| it.dfa(expr));
            minimal.ok().map(|dfa| dfa.states() - 1)
        }
        _ => None,
    };
    let lowered = match &compiled.language.body {
        Body::Regular(expr) => lower::lower(
            &[("", &[Expr::new(Kind::Pattern(expr.clone(), [].into()))])],
            RuleId(0),
            &mut budget,
        ),
        Body::Grammar(rules) => {
            facts.chomsky_type = if is_one_sided(rules) { 3 } else { 2 };
            rules.lower(&rules.listed(), &mut budget)
        }
    };
    let Ok(lowered) = lowered else { return facts };
    let reduced = reduce::reduce(&lowered.cfg);
    (facts.empty, facts.finite) = match compiled.machine.parser().map(|parser| &parser.terminals) {
        Some(Terminals::Tokens(tokens)) => spellings::empty_and_finite(&reduced, tokens.lexer),
        _ => (Some(reduced.productions.is_empty()), Some(derivable::is_finite(&reduced))),
    };
    if let Body::Grammar(rules) = &compiled.language.body {
        let names = |members: Vec<bool>| {
            let chosen = rules.rules.iter().zip(members).filter(|(_, member)| *member);
            let mut names: Vec<String> = chosen.map(|(rule, _)| rule.name.text.clone()).collect();
            names.sort();
            Some(names)
        };
        facts.nullable = names(derivable::nullable(&lowered.cfg));
        facts.productive = names(derivable::productive(&lowered.cfg));
        facts.useful = names(reduce::useful(&reduced));
    }
    facts
}

/// Whether all rules are right-linear, or all left-linear.
fn is_one_sided(rules: &Rules) -> bool {
    let bodies = rules.bodies().into_iter().zip(rules.listed()).filter(|(_, listed)| *listed);
    let terms: Option<Vec<Vec<Term>>> =
        bodies.map(|(body, _)| linear::terms(&body, &|_| true)).collect();
    terms.is_some_and(|terms| {
        terms.iter().flatten().all(Term::is_right_linear)
            || terms.iter().flatten().all(Term::is_left_linear)
    })
}
