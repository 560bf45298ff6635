//! BNF and its descendants: the EBNF of the W3C, and that of ISO 14977 and Wirth.
//!
//! They differ in what punctuation means, and few files keep to one standard. So `inference` works
//! out a file's `style`, the `lexer` follows that, and one `parser` reads the tokens of all.

mod end_of_input;
mod extensions;
mod inference;
mod lexer;
mod literals;
mod names;
mod parser;
mod spacing;
mod sql;
mod style;
mod terminals;
mod token;

pub(crate) use style::Dialect;

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::support::Limits;

use self::parser::Statement;
use self::token::{Token, TokenKind};
use crate::common::limits::{MAX_MISTAKES, sort_for_report};
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::{Grammar, NameComparison, Purpose, Rule};

/// The grammar of a file, or none if it adds an error to `diagnostics`.
pub(super) fn read(
    dialect: Dialect,
    (text, source): (&str, SourceId),
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (tokens, mut found) = inference::tokens(dialect, text, source);
    let (mut rules, mut indices) = (Vec::<Rule>::new(), BTreeMap::new());
    let (mut first_terminal, mut skipped) = (None, Vec::new());
    for definition in parser::definitions(&tokens, text, dialect, limits, &mut found) {
        match definition {
            Statement::Terminals => first_terminal = first_terminal.or(Some(rules.len())),
            Statement::Pass(term) => skipped.push(term),
            Statement::Rule(rule) => {
                let place = *indices.entry(rule.name.text.clone()).or_insert(rules.len());
                match rules.get_mut(place) {
                    Some(first) => found.extend(add_alternatives(first, rule, dialect)),
                    None => rules.push(rule),
                }
            }
        }
    }
    if rules.is_empty() && !found.iter().any(Diagnostic::is_error) {
        found.push(Diagnostic::error(Span::new(source, 0, 0), "this file has no rules"));
    }
    let has_failed = found.iter().any(Diagnostic::is_error);
    sort_for_report(&mut found);
    diagnostics.extend(found.into_iter().take(MAX_MISTAKES));
    if has_failed {
        return None;
    }

    // Separators are ignored only if that keeps all of the file's names apart.
    let loose = NameComparison::IgnoreSeparators;
    let keys: BTreeSet<String> = indices.keys().map(|name| loose.key(name)).collect();
    let names = if keys.len() == indices.len() { loose } else { NameComparison::Exact };
    let mut grammar = Grammar { purpose: Purpose::Library, names, ..Grammar::default() };
    let first_terminal = first_terminal.filter(|&first| first > 0);
    let has_lexer = first_terminal.is_some() || !skipped.is_empty();
    let first_terminal = first_terminal.unwrap_or(rules.len());
    grammar.rules = rules;
    if has_lexer {
        terminals::make_lexer(&mut grammar, first_terminal, skipped);
    } else {
        spacing::note(&mut grammar);
    }
    diagnostics.extend(end_of_input::imply(&mut grammar));
    grammar.narrow_implied_skips();
    Some(grammar)
}

/// Whether the text has no mistake in `dialect`, and its rules start and end as that prescribes.
pub(super) fn conforms(
    dialect: Dialect,
    (text, source): (&str, SourceId),
    limits: &Limits,
) -> bool {
    let (tokens, mut found) = inference::tokens(dialect, text, source);
    let is_standard = |rule: &[Token]| match rule {
        [name, sign, rest @ ..] if sign.kind == TokenKind::Defines => {
            let is_iso = dialect == Dialect::Iso;
            name.written(text).starts_with('<') == (dialect == Dialect::Bnf)
                && sign.written(text) == if is_iso { "=" } else { "::=" }
                && (!is_iso || rest.last().is_some_and(|last| last.is(";.")))
        }
        _ => dialect == Dialect::W3c,
    };
    // No dialect has Glush's `r"…"`, though it could be read as a name and a string.
    let is_raw = |pair: &[Token]| {
        pair[0].written(text) == "r" && text[pair[0].span.end as usize..].starts_with(['"', '#'])
    };
    token::split(&tokens).all(is_standard)
        && !tokens.windows(2).any(is_raw)
        && !parser::definitions(&tokens, text, dialect, limits, &mut found).is_empty()
        && !found.iter().any(Diagnostic::is_error)
}

/// A second definition adds to the first. Only the W3C's notation does not provide for that.
fn add_alternatives(first: &mut Rule, second: Rule, dialect: Dialect) -> Option<Diagnostic> {
    let mut pairs = first.alternatives.iter().zip(&second.alternatives);
    if first.alternatives.len() == second.alternatives.len()
        && pairs.all(|(a, b)| a.term.same_as(&b.term))
    {
        return None;
    }
    first.alternatives.extend(second.alternatives);
    let message = format!("`{}` is defined twice, and matches what either says", first.name.text);
    let warning = Diagnostic::warning(second.name.span, message);
    (dialect == Dialect::W3c).then(|| warning.related(first.name.span, "the first definition"))
}
