//! Resolving an enum. Its language is that of a grammar which takes its tokens in any order.

use glush_automata::regex::{Expr, RuleId, Unit};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Item, Name, TermKind, TokenDefinition};

use super::items::Items;
use super::tokens::terminal;
use super::{Lexicon, Rule, Rules, Token, TokenKind, tokens};

/// The one rule and the tokens, in their order, or `None` if a mistake was reported.
pub fn resolve(
    item: &Item,
    definitions: &[TokenDefinition],
    unit: Unit,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Rules> {
    let token = |TokenDefinition { name, term, .. }: &TokenDefinition| {
        let pattern = items.regular(item, term, unit, diagnostics)?;
        let pattern = tokens::without_assertions(pattern, term.span);
        let pattern = pattern.map_err(|error| diagnostics.push(error)).ok()?;
        let is_literal = match term.kind {
            TermKind::Name(_) => tokens::is_one_text(&pattern),
            _ => tokens::is_literal(term),
        };
        let (name, kind) = match name {
            Some(name) => (name.clone(), TokenKind::Named),
            None => (Name { text: "_".to_owned(), span: term.span }, TokenKind::Skipped),
        };
        Some(Token { rank: None, name, kind, pattern, is_literal })
    };
    // Each is resolved, so that all their mistakes are reported.
    let tokens: Vec<Option<Token>> = definitions.iter().map(token).collect();
    let tokens: Vec<Token> = tokens.into_iter().collect::<Option<_>>()?;
    let named = (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Named);
    let rule = Rule::new(item.name.clone(), vec![Expr::choice(named.map(terminal)).star()]);
    let lexicon = Some(Lexicon { tokens, ..Lexicon::default() });
    Some(Rules { rules: vec![rule], start: RuleId(0), lexicon, actions: Box::default() })
}

/// The error for an enum that another item names.
pub fn named(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is an enum, which no other item can name"))
        .help("to share a pattern, make it a regular item and name that in both places")
        .help("a grammar declares its own lexer, with `token` and `skip` lines")
}
