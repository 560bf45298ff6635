//! What can be said about a language, for `glush info`. `None` is a fact that was not established.

mod linearity;
mod spellings;

pub use linearity::Linearity;

use glush_automata::support::Budget;
use glush_compiler::language::Body;
use glush_compiler::language::grammar::lower;
use glush_compiler::machine::glr::Terminals;
use glush_compiler::machine::{Compiled, Machine};
use glush_grammars::{derivable, reduce};
use glush_notations::Written;

#[derive(Debug, Default)]
pub struct Facts {
    /// The states of the minimal DFA over letters, without the dead one.
    pub min_states: Option<usize>,
    /// The Chomsky type of the declaration as it is written.
    pub chomsky_type: u8,
    /// The shape of the rules, if rules were written.
    pub linearity: Option<Linearity>,
    pub empty: Option<bool>,
    pub finite: Option<bool>,
    /// Sorted names of rules, or of a finite automaton's states. Other things have none to list.
    pub nullable: Option<Vec<String>>,
    pub productive: Option<Vec<String>>,
    pub useful: Option<Vec<String>>,
}

pub fn facts(compiled: &Compiled) -> Facts {
    let mut budget = Budget::new(&compiled.language.options.limits);
    let mut facts = Facts { chomsky_type: 3, ..Facts::default() };
    let written = compiled.language.written.as_deref();
    facts.min_states = match &compiled.machine {
        Machine::Dfa(_) => compiled.machine.states(),
        Machine::Counter(_) | Machine::Nfa(_) => {
            let minimal = compiled.language.minimal_dfa(&mut budget.clone());
            minimal.ok().map(|(_, dfa)| dfa.states() - 1)
        }
        _ => None,
    };
    let lowered = match &compiled.language.body {
        Body::Regular(expr) => lower::regex("", expr, &mut budget),
        Body::Grammar(rules) => {
            facts.linearity = written.is_none().then(|| Linearity::of(rules));
            let is_regular = matches!(written, Some(Written::Automaton(_)))
                || facts.linearity.is_some_and(|it| it.left || it.right);
            facts.chomsky_type = if is_regular { 3 } else { 2 };
            rules.lower(&rules.listed(), &mut budget)
        }
    };
    let Ok(lowered) = lowered else { return facts };
    let Ok(exact) = lowered.exact(&mut budget) else { return facts };
    let reduced = reduce::reduce(&exact);
    (facts.empty, facts.finite) = match compiled.machine.parser().map(|it| (it, &it.terminals)) {
        _ if compiled.language.lexicon().is_some_and(|it| !it.is_plain()) => {
            reduced.productions.is_empty().then_some((true, true)).unzip()
        }
        Some((parser, Terminals::Tokens(tokens))) if !parser.yacc_precedence.is_empty() => {
            let settled = parser.settled(&mut Budget::share(budget.limits(), 8, 1));
            settled.map_or((None, None), |it| spellings::empty_and_finite(&it.cfg, tokens.lexer))
        }
        Some((_, Terminals::Tokens(tokens))) => spellings::empty_and_finite(&reduced, tokens.lexer),
        _ => (Some(reduced.productions.is_empty()), Some(derivable::is_finite(&reduced))),
    };
    if let Body::Grammar(rules) = &compiled.language.body {
        let own = match written {
            None => &rules.rules,
            Some(Written::Automaton(automaton)) => &rules.rules[..automaton.states()],
            Some(_) => return facts,
        };
        let names = |members: Vec<bool>| {
            let chosen =
                own.iter().zip(members).filter(|(rule, member)| *member && !rule.is_hidden);
            let mut names: Vec<String> = chosen.map(|(rule, _)| rule.name.text.clone()).collect();
            names.sort();
            // `&` and `-` make copies of rules.
            names.dedup();
            Some(names)
        };
        facts.nullable = names(derivable::nullable(&lowered.cfg));
        facts.productive = names(derivable::productive(&lowered.cfg));
        facts.useful = names(reduce::useful(&reduce::reduce(&lowered.cfg)));
    }
    facts
}
