//! Indexing and joining the rules of grammars, for every step of a merge.

use std::collections::BTreeMap;

use crate::{Document, Grammar};

/// Gives `other` origins of its own, so that the precedence levels of each grammar hold only for
/// its own rules.
pub(super) fn separate_origins(other: &mut Grammar, grammar: &Grammar) {
    let first = grammar.rules.iter().map(|rule| rule.origin + 1).max().unwrap_or(1);
    other.rules.iter_mut().for_each(|rule| rule.origin += first);
    other.levels.iter_mut().for_each(|level| level.origin += first);
}

/// Adds all that `other` declares.
pub(super) fn absorb(grammar: &mut Grammar, other: Grammar) {
    grammar.rules.extend(other.rules);
    grammar.tokens.extend(other.tokens);
    grammar.lexer.is_contextual |= other.lexer.is_contextual;
    grammar.lexer.modes.extend(other.lexer.modes);
    grammar.lexer.reserved.extend(other.lexer.reserved);
    grammar.lexer.brackets.extend(other.lexer.brackets);
    grammar.levels.extend(other.levels);
    grammar.lr_type = grammar.lr_type.max(other.lr_type);
    grammar.error = grammar.error.take().or(other.error);
    grammar.context = grammar.context.take().or(other.context);
}

/// The name of the rule or token for each key.
pub(super) fn definitions(grammar: &Grammar) -> BTreeMap<String, String> {
    let names = grammar.rule_names().chain(grammar.token_names().map(|name| name.text.as_str()));
    let mut definitions = BTreeMap::new();
    definitions.extend(names.map(|name| (grammar.key(name), name.to_owned())));
    definitions
}

/// The index of the item of each name.
pub(super) fn item_indices(document: &Document) -> BTreeMap<String, usize> {
    let mut indices = BTreeMap::new();
    indices.extend(document.items.iter().map(|item| item.name.text.clone()).zip(0..));
    indices
}
