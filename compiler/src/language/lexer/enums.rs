//! Resolving an enum.

use std::collections::BTreeMap;

use glush_automata::regex::Unit;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Item, ModeDeclaration, Name, TermKind, TokenDefinition};

use super::lexicon;
use super::nested::Variants;
use crate::language::items::Items;
use crate::language::{Lexicon, Token, TokenKind};

/// The tokens in their order, or `None` if a mistake was reported.
pub fn resolve(
    item: &Item,
    definitions: &[TokenDefinition],
    modes: &[ModeDeclaration],
    unit: Unit,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexicon> {
    let mut lexicon = Lexicon::default();
    lexicon.declare_modes(modes, item.name.span).map_err(|error| diagnostics.push(error)).ok()?;
    let mut firsts = BTreeMap::new();
    let variants = Variants::new(item, definitions, items);
    let token = |(at, TokenDefinition { name, term, lexing, .. }): (usize, &TokenDefinition)| {
        let first = name.as_ref().map(|name| *firsts.entry(name.text.clone()).or_insert(at));
        let pattern =
            items.regular_with(item, term, unit, &|name| variants.rule(name), diagnostics)?;
        let pattern = lexicon::without_assertions(pattern, term.span);
        let pattern = pattern.map_err(|error| diagnostics.push(error)).ok()?;
        let is_literal = match term.kind {
            TermKind::Name(_) => lexicon::is_one_text(&pattern),
            _ => lexicon::is_literal(term),
        };
        let (name, kind) = match name {
            Some(name) => (name.clone(), TokenKind::Named),
            None => (Name { text: "_".to_owned(), span: term.span }, TokenKind::Skipped),
        };
        let mut token = Token::new(name, kind, pattern, is_literal);
        token.alias = first.filter(|&first| first != at);
        lexicon.apply(lexing, &mut token).map_err(|error| diagnostics.push(error)).ok()?;
        Some(token)
    };
    // Each is resolved, so that all their mistakes are reported.
    let tokens: Vec<Option<Token>> = definitions.iter().enumerate().map(token).collect();
    let tokens = variants.split(tokens.into_iter().collect::<Option<_>>()?, &item.options.limits);
    lexicon.tokens = tokens.map_err(|error| diagnostics.push(error)).ok()?;
    lexicon.finish_modes().map_err(|error| diagnostics.push(error)).ok()?;
    Some(lexicon)
}
