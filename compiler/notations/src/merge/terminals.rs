//! What grammars must agree on before they are merged: tokens, characters or octets.

use std::collections::BTreeSet;

use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::graph;

use super::rules::item_indices;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::UnitChoice;
use crate::{Document, Item, ItemKind, Term, TermKind, unicode};

/// The error for naming a grammar with no lexer in one that has a lexer.
pub fn lacks_lexer(name: &str, span: Span) -> Diagnostic {
    let message = format!("`{name}` is a grammar over characters, and this one is over tokens");
    Diagnostic::error(span, message)
        .help(format!("give `{name}` a `token` or `skip` line, so that the two share a lexer"))
}

impl Document {
    /// Each place where an item with a lexer names a grammar that has none.
    pub(crate) fn mixed_terminals(&self) -> Vec<Diagnostic> {
        let places = item_indices(self);
        let mut users = vec![Vec::new(); self.items.len()];
        for (user, item) in self.items.iter().enumerate() {
            for (name, span) in outside_names(item) {
                places.get(name).into_iter().for_each(|&used| users[used].push((user, span)));
            }
        }
        // An item that names a grammar is one, and takes over its lexer.
        let edges: Vec<Vec<usize>> =
            users.iter().map(|users| users.iter().map(|user| user.0).collect()).collect();
        let spread = |holds: fn(&Item) -> bool| {
            graph::reachable(&edges, (0..edges.len()).filter(|&at| holds(&self.items[at])))
        };
        let is_grammar = spread(|item| item.grammar().is_some());
        let has_lexer = spread(|item| item.grammar().is_some_and(|it| !it.tokens.is_empty()));
        (0..self.items.len())
            .filter(|&used| is_grammar[used] && !has_lexer[used])
            .filter_map(|used| {
                let &(_, span) = users[used].iter().find(|user| has_lexer[user.0])?;
                Some(lacks_lexer(&self.items[used].name.text, span))
            })
            .collect()
    }

    /// Makes ABNF whose values are characters match their UTF-8, for an item over bytes.
    pub(crate) fn encode_values(&mut self) {
        for item in &mut self.items {
            let ItemKind::Grammar(grammar) = &mut item.kind else { continue };
            if grammar.unit_choice == UnitChoice::ByLargestValue && grammar.unit == Unit::Char {
                grammar.unit = Unit::Byte;
                let alternatives = grammar.rules.iter_mut().flat_map(|it| &mut it.alternatives);
                for term in alternatives.map(|alternative| &mut alternative.term) {
                    let span = term.span;
                    term.for_each_leaf(&mut |leaf| encode(leaf, span));
                }
            }
        }
    }
}

/// The names in an item's rules that it does not define, but for those under `&`, `-` or `!`.
fn outside_names(item: &Item) -> Vec<(&str, Span)> {
    let (terms, own): (Vec<&Term>, BTreeSet<String>) = match &item.kind {
        ItemKind::Regular(term) => (vec![term], BTreeSet::new()),
        ItemKind::Grammar(grammar) => {
            let tokens = grammar.token_names().map(|name| name.text.as_str());
            let own = grammar.rule_names().chain(tokens).map(|name| grammar.key(name));
            let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
            (alternatives.map(|alternative| &alternative.term).collect(), own.collect())
        }
        ItemKind::Enum(..) | ItemKind::Broken => return Vec::new(),
    };
    let is_own = |name| item.grammar().is_some_and(|grammar| own.contains(&grammar.key(name)));
    (terms.into_iter().flat_map(|term| term.walk(|part| !part.is_boolean())))
        .filter_map(|term| match &term.kind {
            TermKind::Name(name) if !is_own(name) => Some((name.as_str(), term.span)),
            _ => None,
        })
        .collect()
}

fn encode(leaf: &mut TermKind, span: Span) {
    let utf8 = |set: &CharSet| {
        let octet = |set| Term { kind: TermKind::Set(set), span };
        let row = |form: Vec<CharSet>| Term::sequence(form.into_iter().map(octet).collect(), span);
        Term::choice(unicode::utf8_sequences(set).into_iter().map(row).collect(), span)
    };
    *leaf = match leaf {
        TermKind::Set(set) if set.last() > Some(0x7F) => utf8(set).kind,
        TermKind::Values(values) if values.iter().any(|&value| value > 0x7F) => {
            TermKind::Sequence(values.iter().map(|&value| utf8(&CharSet::single(value))).collect())
        }
        _ => return,
    };
}
