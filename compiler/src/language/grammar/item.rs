//! The items whose languages are grammars.

use std::collections::BTreeSet;

use glush_automata::regex::{Expr, RuleId, Unit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Grammar, Item, Term};

use super::instantiate::instantiate;
use super::recover::set_apart;
use super::resolve::resolve;
use super::rules::{Rule, Rules};
use super::tokens::terminal;
use crate::language::items::{Items, Lookup};
use crate::language::{Body, Enumeration, Language, TokenKind, term};

/// The language of a `grammar` item, or `None` if a mistake was reported.
pub fn language(
    item: &Item,
    grammar: &Grammar,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Language> {
    let unit = if item.options.bytes { Unit::Byte } else { grammar.unit };
    let apart = set_apart(item, grammar, items).map_err(|it| diagnostics.extend(it)).ok()?;
    let expanded = instantiate(&apart, items, &item.options.limits);
    let (plain, instances) = expanded.map_err(|mistakes| diagnostics.extend(mistakes)).ok()?;
    let mut found = Vec::new();
    let rules = resolve(item, &plain, &instances, unit, items, &mut found);
    // What is wrong with a rule is wrong with each of its instances.
    let mut seen = BTreeSet::new();
    found.retain(|it| instances.is_empty() || seen.insert((it.span, it.message.clone())));
    diagnostics.append(&mut found);
    let body = Body::Grammar(rules?);
    let language = Language::new(item.name.clone(), unit, item.options.clone(), body);
    Some(Language { written: grammar.written_in(&item.options), ..language })
}

/// `Both = A | B`, where `A` is a grammar, is a grammar of one rule.
pub fn of_term(
    item: &Item,
    term: &Term,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Language> {
    let rules = vec![glush_notations::Rule::new(item.name.clone(), vec![term.clone()])];
    let octets = items.grammars_in(term).iter().all(|grammar| grammar.unit == Unit::Byte);
    let mut grammar = Grammar::new(rules);
    grammar.unit = if octets { Unit::Byte } else { Unit::Char };
    language(item, &grammar, items, diagnostics)
}

/// An enum as a grammar that takes its tokens in any order.
pub fn of_enumeration(Enumeration { name, unit, options, lexicon }: Enumeration) -> Language {
    let named = (0..lexicon.tokens.len()).filter(|&at| {
        lexicon.tokens[at].kind == TokenKind::Named && lexicon.tokens[at].alias.is_none()
    });
    let rules = vec![Rule::new(name.clone(), vec![Expr::choice(named.map(terminal)).star()])];
    let rules = Rules {
        rules,
        start: RuleId(0),
        entries: Vec::new(),
        lexicon: Some(lexicon),
        actions: Box::default(),
    };
    Language { is_enum: true, ..Language::new(name, unit, options, Body::Grammar(rules)) }
}

impl Language {
    /// The rule and the language of each entry point. Messages call it by the name of its rule.
    pub fn entries(&self) -> Vec<(RuleId, Self)> {
        let Body::Grammar(rules) = &self.body else { return Vec::new() };
        let language = |&start: &RuleId| {
            let (name, body) =
                (&rules.rules[start.index()].name, Body::Grammar(rules.entered(start)));
            (start, Self::new(name.clone(), self.unit, self.options.clone(), body))
        };
        rules.entries.iter().map(language).collect()
    }
}

impl Items<'_> {
    /// The grammars among the items that `term` names.
    pub(in crate::language) fn grammars_in(&self, term: &Term) -> Vec<&Language> {
        let found = term::names(term).into_iter().filter_map(|(name, _)| match self.get(name) {
            Lookup::Found(language) if language.regular().is_none() => Some(language),
            _ => None,
        });
        found.collect()
    }
}
