//! `with = […]`: takes missing rules from another file.

use std::collections::{BTreeMap, BTreeSet};

use super::patterns;
use super::rules::{absorb, definitions, separate_origins};
use crate::{Grammar, Purpose, Rule, Term, TermKind};

/// Fills in from `other` the rules that `grammar` lacks, only implies or has only in prose.
pub(super) fn supply(grammar: &mut Grammar, mut other: Grammar, owner: &str) {
    add_aliases(grammar, &mut other);
    separate_origins(&mut other, grammar);
    patterns::define_implied_tokens(grammar, &mut other);
    if other.is_library() {
        grammar.purpose = Purpose::Library;
    }
    let keys = other.names;
    let mut known = grammar.rule_indices();

    // First choose the name of each incoming rule, and the rule that it replaces, if any.
    let mut names = BTreeMap::new();
    let mut incoming = Vec::new();
    let mut next = grammar.rules.len();
    for mut rule in std::mem::take(&mut other.rules) {
        rule.is_entry = false;
        let own_key = keys.key(&rule.name.text);
        let mut place = known.get(&grammar.key(&rule.name.text)).copied();
        let ours = place.and_then(|place| grammar.rules.get(place));
        if ours.is_some_and(|ours| rule.is_prose() || (rule.implied && ours.implied)) {
            names.extend(ours.map(|ours| (own_key, ours.name.text.clone())));
            continue;
        }
        if let Some(ours) =
            ours.filter(|ours| ours.implied || ours.is_extension() || ours.is_prose())
        {
            rule.name.text.clone_from(&ours.name.text);
        } else {
            while known.contains_key(&grammar.key(&rule.name.text)) {
                rule.name.text = format!("{owner}::{}", rule.name.text);
            }
            known.insert(grammar.key(&rule.name.text), next);
            (place, next) = (None, next + 1);
        }
        names.insert(own_key, rule.name.text.clone());
        incoming.push((rule, place));
    }

    let mut taken: BTreeSet<String> = definitions(grammar).keys().cloned().collect();
    for name in other.tokens.iter_mut().filter_map(|token| token.name.as_mut()) {
        let own_key = keys.key(&name.text);
        // A token may be declared again in another mode.
        if let Some(merged) = names.get(&own_key) {
            name.text.clone_from(merged);
            continue;
        }
        while !taken.insert(grammar.key(&name.text)) {
            name.text = format!("{owner}::{}", name.text);
        }
        names.insert(own_key, name.text.clone());
    }
    let rename = |name: &mut String| {
        if let Some(merged) = names.get(&keys.key(name)) {
            name.clone_from(merged);
        }
    };
    other.for_each_name(rename);
    absorb(grammar, other);

    for (mut rule, place) in incoming {
        rule.for_each_name(rename);
        let Some(place) = place else {
            grammar.rules.push(rule);
            continue;
        };
        let ours = std::mem::replace(&mut grammar.rules[place], rule);
        if ours.is_extension() {
            let added = ours.alternatives.into_iter().filter(|added| !added.is_prose());
            grammar.rules[place].alternatives.extend(added);
        }
    }
}

/// RFCs borrow a rule under a new name by prose: `uri-host = <host, see [URI]>`. If `other` has
/// that rule, it gets the new name too.
fn add_aliases(grammar: &Grammar, other: &mut Grammar) {
    let known = other.rule_indices();
    for rule in &grammar.rules {
        let [only] = rule.alternatives.as_slice() else { continue };
        let TermKind::Prose(words) = &only.term.kind else { continue };
        let Some((borrowed, whence)) = words.split_once(',') else { continue };
        if ["see ", "defined in "].iter().any(|it| whence.trim_start().starts_with(it))
            && known.contains_key(&other.key(borrowed))
            && !known.contains_key(&other.key(&rule.name.text))
        {
            let term = Term { kind: TermKind::Name(borrowed.to_owned()), span: only.term.span };
            other.rules.push(Rule::new(rule.name.clone(), vec![term]));
        }
    }
}
