//! Resolving an enum with the option `set`. Its language is the alternation of its variants.

use glush_automata::regex::{Expr, Kind, Unit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Item, TokenDefinition};

use super::items::{Items, check_bounds};
use super::{Body, Language};

/// The language, or `None` if a mistake was reported.
pub fn resolve(
    item: &Item,
    definitions: &[TokenDefinition],
    unit: Unit,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Language> {
    let variant = |TokenDefinition { name, term, lexing, .. }: &TokenDefinition| {
        if lexing.then.is_some() || !lexing.modes.is_empty() || !lexing.commands.is_empty() {
            let message = "a set has no `then`, modes or commands, which are for a lexer";
            diagnostics.push(Diagnostic::error(term.span, message));
            return None;
        }
        let Some(name) = name else {
            let error = Diagnostic::error(term.span, "a set has no `_`, which is for a lexer");
            diagnostics.push(error.help("a search passes over all text that no variant matches"));
            return None;
        };
        Some((name.clone(), without_groups(&items.regular(item, term, unit, diagnostics)?)))
    };
    // Each is resolved, so that all their mistakes are reported.
    let variants: Vec<Option<_>> = definitions.iter().map(variant).collect();
    let variants: Vec<_> = variants.into_iter().collect::<Option<_>>()?;
    let alternation = Expr::choice(variants.iter().map(|variant| variant.1.clone()));
    let (name, options) = (item.name.clone(), item.options.clone());
    let bounds =
        check_bounds(&alternation, &options.limits, name.span, &format!("`{}`", name.text));
    bounds.map_err(|error| diagnostics.push(error)).ok()?;
    Some(Language { variants, ..Language::new(name, unit, options, Body::Regular(alternation)) })
}

fn without_groups(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Pattern(body, _) => Expr::pattern(without_groups(body)),
        Kind::Group(body, _) => without_groups(body),
        _ => expr.map_parts(false, &mut without_groups),
    }
}
