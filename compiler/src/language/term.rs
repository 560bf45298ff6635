//! Terms as expressions. What a name or a leaf means is left to the scope.

use super::pattern::{self, Place};
use crate::charset::{CharSet, Unit};
use crate::diagnostic::{Diagnostic, Span};
use crate::expr::{Expr, Kind, Repeat};
use crate::options::Limits;
use crate::syntax::{Term, TermKind};

/// Where a term stands: in a regular item, or in a rule.
pub trait Scope {
    fn unit(&self) -> Unit;
    fn limits(&self) -> &Limits;
    fn report(&mut self, diagnostic: Diagnostic);
    fn name(&mut self, name: &str, span: Span) -> Expr;

    /// Takes a literal, range or regex.
    fn leaf(&mut self, expr: Expr, _term: &Term) -> Expr {
        expr
    }

    /// Takes a prose value, which nothing can match.
    fn prose(&mut self, text: &str, span: Span) {
        self.report(Diagnostic::error(
            span,
            format!("`<{text}>` is prose, which only people can read"),
        ));
    }
}

/// The expression of `term`. A part that is wrong is reported and stands as the empty language.
pub fn convert(term: &Term, scope: &mut dyn Scope) -> Expr {
    let mut all = |terms: &[Term]| terms.iter().map(|term| convert(term, scope)).collect();
    match &term.kind {
        TermKind::Sequence(terms) => Expr::new(Kind::Sequence(all(terms))),
        TermKind::Choice(terms) => Expr::new(Kind::Choice(all(terms))),
        TermKind::Repeat { max: Some(0), body, .. }
            if matches!(body.kind, TermKind::Prose(_) | TermKind::Name(_)) =>
        {
            Expr::epsilon()
        }
        &TermKind::Repeat { ref body, min, max } => {
            Expr::new(Kind::Repeat(Repeat { body: convert(body, scope), min, max, greedy: true }))
        }
        TermKind::Bound { body, .. } => convert(body, scope),
        TermKind::Name(name) => scope.name(name, term.span),
        TermKind::Prose(text) => {
            scope.prose(text, term.span);
            Expr::nothing()
        }
        _ => match leaf(term, scope.unit(), scope.limits()) {
            Ok(expr) => scope.leaf(expr, term),
            Err(error) => {
                scope.report(error);
                Expr::nothing()
            }
        },
    }
}

fn leaf(term: &Term, unit: Unit, limits: &Limits) -> Result<Expr, Diagnostic> {
    let sets = match &term.kind {
        TermKind::Regex { pattern, offset } => {
            return pattern::parse(
                pattern,
                Place { span: term.span, offset: *offset },
                unit,
                limits,
            );
        }
        TermKind::Literal { text, ignore_case } => {
            let letters: Vec<u32> = match unit {
                Unit::Char => text.chars().map(u32::from).collect(),
                Unit::Byte => text.bytes().map(u32::from).collect(),
            };
            let cases = |letter: u32| match u8::try_from(letter) {
                Ok(byte) if *ignore_case && byte.is_ascii_alphabetic() => {
                    CharSet::single(letter).union(&CharSet::single(letter ^ 0x20))
                }
                _ => CharSet::single(letter),
            };
            letters.into_iter().map(cases).collect()
        }
        TermKind::Values(values) => values.iter().copied().map(CharSet::single).collect(),
        TermKind::Set(set) => vec![set.clone()],
        _ => unreachable!("`convert` takes every term that has parts"),
    };
    let any = CharSet::any(unit);
    if let Some(beyond) =
        sets.iter().filter_map(CharSet::last).find(|&last| Some(last) > any.last())
    {
        return Err(match unit {
            Unit::Byte => Diagnostic::error(
                term.span,
                format!("U+{beyond:04X} is no octet, and this item is over bytes"),
            )
            .help("write a string, or a regex with `(?u)`, to match the UTF-8 of characters"),
            Unit::Char => Diagnostic::error(
                term.span,
                format!("{beyond:#X} is past the last character, U+10FFFF"),
            ),
        });
    }
    Ok(Expr::new(Kind::Pattern(Expr::sequence(sets.into_iter().map(Expr::set)), [].into())))
}

/// Every name in `term`, in order.
pub fn names(term: &Term) -> Vec<(&str, Span)> {
    let mut names = Vec::new();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        match &term.kind {
            TermKind::Name(name) => names.push((name.as_str(), term.span)),
            TermKind::Sequence(terms) | TermKind::Choice(terms) => {
                pending.extend(terms.iter().rev())
            }
            TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } => pending.push(body),
            _ => {}
        }
    }
    names
}
