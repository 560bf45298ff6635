//! Terms as expressions. What a name or a leaf means is left to the scope.

use glush_automata::regex::{CharSet, Expr, Kind, Repeat, Unit, word};
use glush_automata::support::{Limit, Limits};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Term, TermKind};

use super::regex::pattern::{self, Place};

/// Where a term stands: in a regular item, or in a rule.
pub trait Scope {
    fn unit(&self) -> Unit;
    fn limits(&self) -> &Limits;
    fn report(&mut self, diagnostic: Diagnostic);
    fn name(&mut self, name: &str, span: Span) -> Expr;

    /// Whether regexes keep their alternatives as written.
    fn as_written(&self) -> bool {
        false
    }

    /// Takes a literal, range or regex.
    fn leaf(&mut self, expr: Expr, _term: &Term) -> Expr {
        expr
    }

    /// Takes what follows a `~`.
    fn adjacent(&mut self, expr: Expr, _span: Span) -> Expr {
        expr
    }

    /// Takes a whole `&`, `-` or `!`, if names mean something else under it than outside.
    fn boolean(&mut self, _term: &Term) -> Option<Expr> {
        None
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
        TermKind::Bound { body, .. } | TermKind::Valued { body, .. } => convert(body, scope),
        TermKind::Adjacent(body) => {
            let expr = convert(body, scope);
            scope.adjacent(expr, body.span)
        }
        _ if term.is_boolean() => scope.boolean(term).unwrap_or_else(|| combine(term, scope)),
        TermKind::Name(name) => scope.name(name, term.span),
        TermKind::Prose(text) => {
            scope.prose(text, term.span);
            Expr::nothing()
        }
        _ => match leaf(term, scope) {
            Ok(expr) => scope.leaf(expr, term),
            Err(error) => {
                scope.report(error);
                Expr::nothing()
            }
        },
    }
}

fn leaf(term: &Term, scope: &dyn Scope) -> Result<Expr, Diagnostic> {
    let unit = scope.unit();
    let sets = match &term.kind {
        TermKind::Regex { pattern, offset } => {
            let place = Place { span: term.span, offset: *offset };
            return pattern::parse(pattern, place, unit, scope.as_written(), scope.limits());
        }
        TermKind::Literal { text, ignore_case } => {
            let letters = word::letters(text.as_bytes(), unit);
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
    Ok(Expr::pattern(Expr::sequence(sets.into_iter().map(Expr::set))))
}

/// The expression of `&`, `-` or `!` over regular operands.
fn combine(term: &Term, scope: &mut dyn Scope) -> Expr {
    let operands: Vec<Expr> = term.parts().into_iter().map(|part| convert(part, scope)).collect();
    for (part, expr) in term.parts().into_iter().zip(&operands) {
        // One that is too large to walk is refused for its size.
        if expr.size() <= scope.limits().get(Limit::Size)
            && let Some(name) = named_group(expr)
        {
            let message = format!("the group `{name}` cannot stand under `&`, `-` or `!`");
            scope.report(
                Diagnostic::error(part.span, message)
                    .help("these operators keep only which texts match, and not how they match")
                    .help("write `(?:…)`, or move the group out of the operand"),
            );
        }
    }
    let operand = |at: usize| operands[at].clone();
    Expr::new(match term.kind {
        TermKind::And(..) => Kind::And(operand(0), operand(1)),
        TermKind::Minus(..) => Kind::Minus(operand(0), operand(1)),
        _ => Kind::Not(operand(0), CharSet::any(scope.unit())),
    })
}

/// The first named group that is not under a Boolean operator of `expr` already.
fn named_group(expr: &Expr) -> Option<String> {
    let mut found = None;
    expr.walk(&mut |part| match part.kind() {
        _ if found.is_some() => false,
        Kind::Pattern(_, groups) => {
            found = groups.iter().flatten().next().cloned();
            false
        }
        kind => !matches!(kind, Kind::And(..) | Kind::Minus(..) | Kind::Not(..)),
    });
    found
}

/// Every name in `term`, in order.
pub fn names(term: &Term) -> Vec<(&str, Span)> {
    names_among(term.walk(|_| true))
}

pub fn names_among(terms: Vec<&Term>) -> Vec<(&str, Span)> {
    let names = terms.into_iter().filter_map(|term| match &term.kind {
        TermKind::Name(name) => Some((name.as_str(), term.span)),
        _ => None,
    });
    names.collect()
}
