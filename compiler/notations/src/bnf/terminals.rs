//! Makes a lexer of the rules after `@terminals`.
//!
//! Specifications write these for people. Some can be empty, and some include others, where a
//! lexer must give each text one name. Such rules are rewritten, with the same language.

use std::collections::BTreeMap;

use glush_automata::regex::CharSet;
use glush_automata::support::graph;

use crate::{Grammar, NameComparison, Rule, Term, TermKind, TokenDefinition};

/// Turns the rules from `first` on into tokens. If nothing is `skipped`, white space is skipped.
pub(super) fn make_lexer(grammar: &mut Grammar, first: usize, mut skipped: Vec<Term>) {
    let implied = skipped.is_empty();
    if implied {
        let span = grammar.rules[0].name.span;
        let space = TermKind::Set(CharSet::from_ranges([(0x9, 0xA), (0xD, 0xD), (0x20, 0x20)]));
        skipped.push(Term { kind: space, span }.repeat(1, None, span));
    }
    let mut facts = RuleFacts::new(grammar, first, &skipped);
    let is_rule = facts.kept_as_rules(grammar, first);
    let is_optional: Vec<bool> = (0..is_rule.len())
        .map(|at| !is_rule[at] && facts.is_named[at] && facts.is_nullable[at])
        .collect();
    let make_optional = |leaf: &mut TermKind, span| {
        if matches!(leaf, TermKind::Name(name) if facts.place(name).is_some_and(|at| is_optional[at]))
        {
            *leaf = Term { kind: leaf.clone(), span }.repeat(0, Some(1), span).kind;
        }
    };
    for (at, mut rule) in std::mem::take(&mut grammar.rules).into_iter().enumerate() {
        if at >= first && is_rule[at] {
            rule.alternatives.iter_mut().for_each(|it| it.term = facts.one_token(it.term.clone()));
        }
        let span = rule.name.span;
        rule.for_each_leaf(|leaf| make_optional(leaf, span));
        if is_rule[at] {
            grammar.rules.push(rule);
        } else if facts.is_needed[at] || facts.is_regular[at] {
            let term =
                Term::choice(rule.alternatives.into_iter().map(|it| it.term).collect(), span);
            let term = if is_optional[at] { not_empty(term) } else { term };
            grammar.tokens.push(TokenDefinition {
                on_demand: true,
                ..TokenDefinition::new(Some(rule.name), term)
            });
        }
    }
    for term in skipped {
        let term = if facts.can_be_empty(&term) { not_empty(term) } else { term };
        grammar.tokens.push(TokenDefinition { implied, ..TokenDefinition::new(None, term) });
    }
}

fn not_empty(term: Term) -> Term {
    let span = term.span;
    Term { kind: TermKind::Minus(Box::new(term), Box::new(Term::sequence(Vec::new(), span))), span }
}

fn all_terms(rule: &Rule) -> impl Iterator<Item = &Term> {
    rule.terms().flat_map(|term| term.walk(|_| true))
}

/// What holds of each rule.
#[derive(Default)]
struct RuleFacts {
    names: NameComparison,
    indices: BTreeMap<String, usize>,
    /// Whether a rule over tokens names it.
    is_named: Vec<bool>,
    /// Whether such a rule, or what is skipped, leads to it.
    is_needed: Vec<bool>,
    /// Whether it leads to no recursion, prose or undefined name.
    is_regular: Vec<bool>,
    is_nullable: Vec<bool>,
}

impl RuleFacts {
    fn new(grammar: &Grammar, first: usize, skipped: &[Term]) -> Self {
        let (rules, none) = (&grammar.rules, vec![false; grammar.rules.len()]);
        let mut facts = Self {
            names: grammar.names,
            indices: grammar.rule_indices(),
            is_named: none.clone(),
            is_regular: none.clone(),
            is_nullable: none,
            ..Self::default()
        };
        let uses =
            rules.iter().map(|rule| all_terms(rule).filter_map(|it| facts.named_by(it)).collect());
        let uses: Vec<Vec<usize>> = uses.collect();
        let passed = skipped.iter().flat_map(|term| term.walk(|_| true));
        let passed: Vec<usize> = passed.filter_map(|it| facts.named_by(it)).collect();
        let is_passed = graph::reachable(&uses, passed.iter().copied());
        let over_tokens = (0..first).filter(|&at| !is_passed[at]);
        over_tokens.flat_map(|at| &uses[at]).for_each(|&at| facts.is_named[at] = true);
        facts.is_needed = graph::reachable(&uses, (0..first).chain(passed));
        for at in graph::components(&uses).members.into_iter().flatten() {
            facts.is_nullable[at] = rules[at].terms().any(|term| facts.can_be_empty(term));
            facts.is_regular[at] = all_terms(&rules[at]).all(|term| match &term.kind {
                TermKind::Name(name) => facts.place(name).is_some_and(|at| facts.is_regular[at]),
                kind => !matches!(kind, TermKind::Prose(_)),
            });
        }
        facts
    }

    fn place(&self, name: &str) -> Option<usize> {
        self.indices.get(&self.names.key(name)).copied()
    }

    fn named_by(&self, term: &Term) -> Option<usize> {
        if let TermKind::Name(name) = &term.kind { self.place(name) } else { None }
    }

    fn can_be_empty(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Literal { text, .. } => text.is_empty(),
            TermKind::Sequence(parts) => parts.iter().all(|it| self.can_be_empty(it)),
            TermKind::Choice(parts) => parts.iter().any(|it| self.can_be_empty(it)),
            TermKind::Repeat { body, min, .. } => *min == 0 || self.can_be_empty(body),
            TermKind::Minus(kept, taken) => self.can_be_empty(kept) && !self.can_be_empty(taken),
            _ => self.named_by(term).is_some_and(|at| self.is_nullable[at]),
        }
    }

    /// Which rules do not become tokens: those before `first`, those that match only the empty
    /// word, and those that share an alternative with another token or with a rule's literal.
    fn kept_as_rules(&mut self, grammar: &Grammar, first: usize) -> Vec<bool> {
        let rules = &grammar.rules;
        let aliases = rules.iter().enumerate().map(|(at, rule)| {
            rule.terms().filter(|_| at >= first).filter_map(|it| self.named_by(it)).collect()
        });
        let aliases: Vec<Vec<usize>> = aliases.collect();
        let tokens = || (first..rules.len()).filter(|&at| self.is_named[at]);
        let text = |term: &Term| match &term.kind {
            TermKind::Literal { text, .. } => Some(text.clone()),
            _ => None,
        };
        let mut spelled: BTreeMap<String, usize> = BTreeMap::new();
        let literals = rules[..first]
            .iter()
            .flat_map(all_terms)
            .chain(tokens().flat_map(|at| rules[at].terms()));
        literals.filter_map(text).for_each(|it| *spelled.entry(it).or_default() += 1);
        let mut claims = vec![0; rules.len()];
        for at in tokens() {
            claims[at] += 1;
            if let [alias] = aliases[at][..]
                && rules[at].alternatives.len() == 1
            {
                claims[alias] += 1;
            }
        }

        let mut is_rule: Vec<bool> = (0..rules.len()).map(|at| at < first).collect();
        for at in
            graph::components(&aliases).members.into_iter().flatten().filter(|&at| at >= first)
        {
            let is_shared = |it: String| self.is_named[at] && spelled.get(&it) > Some(&1);
            let is_claimed =
                |&alias: &usize| self.is_named[alias] || claims[alias] > 1 || is_rule[alias];
            is_rule[at] = rules[at].terms().all(is_empty_word)
                || rules[at].terms().filter_map(text).any(is_shared)
                || (self.is_regular[at] && aliases[at].iter().any(is_claimed));
        }
        // Only what a rule over tokens names is rewritten, and its alternatives are then named too.
        let opened: Vec<Vec<usize>> = aliases
            .into_iter()
            .zip(&is_rule)
            .map(|(to, &is)| if is { to } else { Vec::new() })
            .collect();
        self.is_named = graph::reachable(&opened, tokens());
        (0..rules.len()).map(|at| at < first || (is_rule[at] && self.is_named[at])).collect()
    }

    /// Wraps `term` as `term - ε`, as a rule over tokens takes a difference for a single token.
    fn one_token(&self, term: Term) -> Term {
        if term.parts().is_empty() {
            return term;
        }
        let (span, is_nullable) = (term.span, self.can_be_empty(&term));
        if is_nullable { not_empty(term).repeat(0, Some(1), span) } else { not_empty(term) }
    }
}

fn is_empty_word(term: &Term) -> bool {
    match &term.kind {
        TermKind::Literal { text, .. } => text.is_empty(),
        kind => matches!(kind, TermKind::Sequence(parts) if parts.is_empty()),
    }
}
