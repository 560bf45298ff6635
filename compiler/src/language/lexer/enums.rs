//! Resolving an enum.

use glush_automata::regex::Unit;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Item, Name, TermKind, TokenDefinition};

use super::lexicon;
use crate::language::items::Items;
use crate::language::{Lexicon, Token, TokenKind};

/// The tokens in their order, or `None` if a mistake was reported.
pub fn resolve(
    item: &Item,
    definitions: &[TokenDefinition],
    unit: Unit,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexicon> {
    let token = |TokenDefinition { name, term, .. }: &TokenDefinition| {
        let pattern = items.regular(item, term, unit, diagnostics)?;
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
        Some(Token::new(name, kind, pattern, is_literal))
    };
    // Each is resolved, so that all their mistakes are reported.
    let tokens: Vec<Option<Token>> = definitions.iter().map(token).collect();
    Some(Lexicon { tokens: tokens.into_iter().collect::<Option<_>>()?, ..Lexicon::default() })
}
