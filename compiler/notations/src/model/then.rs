//! Telling `pattern then f` from a sequence that ends in two names.

use super::{Item, ItemKind, Term, TermKind};

impl Item {
    /// The item with each `then f` as a sequence if both words are defined names, or `None` if it
    /// has no such pair. Only the whole document, with its files merged, can tell.
    pub fn with_then_as_name(&self, is_item: &dyn Fn(&str) -> bool) -> Option<Self> {
        let (tokens, is_own): (_, &dyn Fn(&str) -> bool) = match &self.kind {
            ItemKind::Enum(tokens, _) => (tokens, &|_| false),
            #[cfg(feature = "grammars")]
            ItemKind::Grammar(grammar) => (&grammar.tokens, &|name| {
                let is_token = |token: &super::Name| grammar.key(&token.text) == grammar.key(name);
                grammar.rule(name).is_some() || grammar.token_names().any(is_token)
            }),
            _ => return None,
        };
        let is_defined = |term: &&Term| matches!(&term.kind, TermKind::Name(name) if is_item(name) || is_own(name));
        let mut changed = None;
        for (at, token) in tokens.iter().enumerate() {
            let Some(term) = token.as_names() else { continue };
            if term.walk(|_| true).iter().rev().take(2).all(is_defined) {
                let token = &mut changed.get_or_insert_with(|| tokens.clone())[at];
                (token.term, token.lexing.then) = (term.clone(), None);
            }
        }
        let (changed, mut item) = (changed?, self.clone());
        match &mut item.kind {
            ItemKind::Enum(tokens, _) => *tokens = changed,
            #[cfg(feature = "grammars")]
            ItemKind::Grammar(grammar) => grammar.tokens = changed,
            _ => {}
        }
        Some(item)
    }
}
