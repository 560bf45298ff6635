//! The braces after an `include`: the user's own rules replace those of the file.

use std::collections::{BTreeMap, BTreeSet};

use super::originals::keep_originals;
use super::patterns;
use super::rules::absorb;
use crate::diagnostic::Diagnostic;
use crate::model::MergeRole;
use crate::{Grammar, TokenDefinition, TokenSource};

/// Puts each of `overrides` in the place of the rule of its name, or adds it. This is the last
/// step of a merge, so it also decides what depends on all the rules.
pub(super) fn replace(grammar: &mut Grammar, mut overrides: Grammar) -> Result<(), Diagnostic> {
    overrides.names = grammar.names;
    overrides.share_span_variable(grammar.span_variable.clone());
    grammar.span_variable.clone_from(&overrides.span_variable);
    respell(&mut overrides, grammar);
    let originals = keep_originals(grammar, &mut overrides)?;
    patterns::define_implied_tokens(grammar, &mut overrides);
    remove_overridden(grammar, &mut overrides);
    let mut known = grammar.rule_indices();
    for mut rule in std::mem::take(&mut overrides.rules) {
        let place = *known.entry(grammar.key(&rule.name.text)).or_insert(grammar.rules.len());
        if let Some(replaced) = grammar.rules.get_mut(place) {
            // Messages and trees keep the file's spelling of the name.
            rule.name.text.clone_from(&replaced.name.text);
            (rule.origin, rule.precedence_kind) = (replaced.origin, replaced.precedence_kind);
            if replaced.role == MergeRole::Lexical {
                rule.role = MergeRole::Lexical;
            }
            rule.is_entry |= replaced.is_entry && rule.parameters.is_empty();
            *replaced = rule;
        } else {
            grammar.rules.push(rule);
        }
    }
    absorb(grammar, overrides);
    if !grammar.rules.is_empty() {
        grammar.rules.extend(originals);
    }
    if !grammar.tokens.is_empty() {
        let items = grammar.rules.extract_if(.., |rule| rule.role == MergeRole::Pattern);
        grammar.tokens.extend(items.map(TokenDefinition::of_rule));
    }
    // What was implied goes last, so that it loses ties. The first rule stays, as it is the start.
    let implied: Vec<_> = grammar.tokens.extract_if(.., |token| token.implied).collect();
    grammar.tokens.extend(implied);
    let after_start = grammar.rules.len().min(1)..;
    let implied: Vec<_> = grammar.rules.extract_if(after_start, |rule| rule.implied).collect();
    grammar.rules.extend(implied);
    grammar.choose_unit();
    Ok(())
}

/// Gives `overrides` the names of `grammar` for which its identifiers stand.
fn respell(overrides: &mut Grammar, grammar: &Grammar) {
    if overrides.rules.is_empty()
        && overrides.tokens.is_empty()
        && overrides.lexer.reserved.is_empty()
    {
        return;
    }
    let mut names = BTreeMap::new();
    for (name, identifier) in grammar.identifiers() {
        if grammar.key(&name) != grammar.key(&identifier) {
            names.insert(identifier, name);
        }
    }
    let rename = |identifier: &mut String| {
        if let Some(name) = names.get(identifier) {
            identifier.clone_from(name);
        }
    };
    overrides.for_each_name(rename);
    let tokens = overrides.tokens.iter_mut().filter_map(|token| token.name.as_mut());
    let defined = overrides.rules.iter_mut().map(|rule| &mut rule.name).chain(tokens);
    defined.for_each(|name| rename(&mut name.text));
}

/// A token outside every `mode` takes the modes of the one that it replaces, and its part in a layout.
fn inherit_place(token: &mut TokenDefinition, grammar: &Grammar) {
    let key = |token: &TokenDefinition| token.name.as_ref().map(|name| grammar.key(&name.text));
    let Some(own) = key(token).filter(|_| token.lexing.modes.is_empty()) else { return };
    let mut namesakes = grammar.tokens.iter().filter(|old| key(old).as_ref() == Some(&own));
    let in_default = namesakes.clone().find(|old| old.lexing.shares_a_mode(&token.lexing));
    let Some(old) = in_default.or_else(|| namesakes.next()) else { return };
    token.lexing.modes.clone_from(&old.lexing.modes);
    if (old.lexing.source, token.lexing.source) == (TokenSource::Newline, TokenSource::Pattern) {
        token.lexing.source = TokenSource::Newline;
    }
}

/// Removes from `grammar` what `overrides` declares again. Rules stay, to be replaced in position.
fn remove_overridden(grammar: &mut Grammar, overrides: &mut Grammar) {
    let keys = grammar.names;
    let tokens: BTreeSet<String> =
        overrides.token_names().map(|name| keys.key(&name.text)).collect();
    grammar.rules.retain(|rule| !tokens.contains(&keys.key(&rule.name.text)));
    let rules = overrides.rule_indices();
    overrides.tokens.iter_mut().for_each(|token| inherit_place(token, grammar));
    grammar.tokens.retain_mut(|token| {
        let Some(key) = token.name.as_ref().map(|name| keys.key(&name.text)) else { return true };
        // A token keeps its place too, as the earlier wins a tie.
        let has_same_name = |new: &TokenDefinition| {
            new.name.as_ref().is_some_and(|name| keys.key(&name.text) == key)
                && new.lexing.shares_a_mode(&token.lexing)
        };
        if let Some(at) = overrides.tokens.iter().position(has_same_name) {
            *token = overrides.tokens.remove(at);
        }
        !rules.contains_key(&key)
    });
    let operators = || overrides.levels.iter().flat_map(|level| &level.operators);
    for level in grammar.levels.iter_mut().filter(|level| level.origin == 0) {
        level.operators.retain(|old| !operators().any(|new| new.same_as(old)));
    }
    grammar.error = overrides.error.take().or(grammar.error.take());
    grammar.context = overrides.context.take().or(grammar.context.take());
}
