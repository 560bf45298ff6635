//! Indexing and joining the rules of grammars, for every step of a merge.

use std::collections::BTreeMap;

use crate::Grammar;

/// Keeps the levels of `other` from holding for the rules of `grammar`, and the other way round.
pub(super) fn set_apart(other: &mut Grammar, grammar: &Grammar) {
    let first = grammar.rules.iter().map(|rule| rule.origin + 1).max().unwrap_or(1);
    other.rules.iter_mut().for_each(|rule| rule.origin += first);
    other.levels.iter_mut().for_each(|level| level.origin += first);
}

/// Adds all that `other` declares.
pub(super) fn absorb(grammar: &mut Grammar, other: Grammar) {
    grammar.rules.extend(other.rules);
    grammar.tokens.extend(other.tokens);
    grammar.levels.extend(other.levels);
    grammar.error = grammar.error.take().or(other.error);
    grammar.context = grammar.context.take().or(other.context);
}

/// The name of the rule or token for each key.
pub(super) fn definitions(grammar: &Grammar) -> BTreeMap<String, String> {
    let names = grammar.rule_names().chain(grammar.token_names().map(|name| name.text.as_str()));
    names.map(|name| (grammar.key(name), name.to_owned())).collect()
}

/// The index of the rule for each key.
pub(super) fn positions(grammar: &Grammar) -> BTreeMap<String, usize> {
    grammar.rule_names().enumerate().map(|(at, name)| (grammar.key(name), at)).collect()
}
