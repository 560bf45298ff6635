//! The alternative `recover`. It matches nothing, so it is set apart before any other pass sees the rules.

use std::borrow::Cow;

use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Alternative, Grammar, Hint, Item, Rule, Term, TermKind};

use crate::language::items::{Items, Lookup};

const RECOVER: &str = "recover";

/// The grammar with each such alternative moved to [`Rule::recover`], unless the word names something.
pub fn set_apart<'g>(
    item: &Item,
    grammar: &'g Grammar,
    items: &Items<'_>,
) -> Result<Cow<'g, Grammar>, Vec<Diagnostic>> {
    let mut alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    if alternatives.all(|it| depth(it).is_none())
        || grammar.rule(RECOVER).is_some()
        || grammar.token_names().any(|name| grammar.key(&name.text) == RECOVER)
        || item.name.text != RECOVER && !matches!(items.get(RECOVER), Lookup::Unknown)
    {
        return Ok(Cow::Borrowed(grammar));
    }
    let (mut grammar, mut mistakes) = (grammar.clone(), Vec::new());
    for rule in &mut grammar.rules {
        mistakes.extend(take(rule).err());
    }
    if mistakes.is_empty() { Ok(Cow::Owned(grammar)) } else { Err(mistakes) }
}

/// If the alternative is just the word, how many `super`s have passed it on.
fn depth(alternative: &Alternative) -> Option<u32> {
    match (alternative.hint, &alternative.term.kind) {
        (Some(Hint::Recover { depth }), TermKind::Name(name)) if name == RECOVER => Some(depth),
        _ => None,
    }
}

/// A rule's own `recover` replaces one that `super` brings.
fn take(rule: &mut Rule) -> Result<(), Diagnostic> {
    let least = rule.alternatives.iter().filter_map(depth).min();
    let mut own = rule.alternatives.iter().filter(|it| least.is_some() && depth(it) == least);
    let Some(first) = own.next() else { return Ok(()) };
    let (name, span) = (&rule.name.text, first.term.span);
    if let Some(second) = own.next() {
        let error = Diagnostic::error(second.term.span, format!("`{name}` has `recover` twice"));
        return Err(error.related(span, "first here"));
    }
    if let Some(operator) = &first.precedence {
        return Err(Diagnostic::error(operator.span, "`recover` cannot have a precedence")
            .help("it matches no input, so it competes with no operator"));
    }
    rule.recover = Some(Alternative { term: Term::sequence(Vec::new(), span), ..first.clone() });
    rule.alternatives.retain(|it| depth(it).is_none());
    if rule.alternatives.is_empty() {
        return Err(Diagnostic::error(span, format!("`{name}` has no alternative but `recover`"))
            .help("`recover` matches no input: it stands for the others where they are broken")
            .help("after an `include`, `super | recover` keeps those of the file"));
    }
    Ok(())
}
