//! Which values a part of an alternative yields, and how they come from its own parts.

use glush_automata::regex::{Expr, Kind, Repeat, RuleId, Unit};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Binding, Rust, Term, TermKind};

#[derive(Clone, Debug, PartialEq)]
pub enum ValueType {
    Text,
    Rust(Rust),
    Option(Box<ValueType>),
    List(Box<ValueType>),
    Tuple(Vec<ValueType>),
}

impl ValueType {
    /// Equal for two types only if they are the same. Text is spelled as users spell it.
    pub fn spelling(&self, unit: Unit) -> String {
        match self {
            Self::Text if unit == Unit::Char => "&'inputstr".to_owned(),
            Self::Text => "&'input[u8]".to_owned(),
            Self::Rust(rust) => rust.spelling(),
            Self::Option(inner) => format!("{}?", inner.spelling(unit)),
            Self::List(inner) => format!("{}*", inner.spelling(unit)),
            Self::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| part.spelling(unit)).collect();
                format!("({})", parts.join(","))
            }
        }
    }
}

/// The values of an expression. It has a part for each part of the expression.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub yields: Vec<ValueType>,
    pub flow: Flow,
}

#[derive(Clone, Debug, Default)]
pub enum Flow {
    /// Any values inside are dropped.
    #[default]
    Nothing,
    Text,
    /// The value of a typed rule.
    Rule,
    /// The values of all parts, one after another.
    Sequence(Vec<Shape>),
    /// The values of a sequence as one.
    Tuple(Box<Shape>),
    /// For each part, where it takes each value of the choice from.
    Choice(Vec<(Shape, Vec<Pick>)>),
    /// Each value of the body, in an `Option` or a `Vec`.
    Repeat(Box<Shape>),
}

/// A value of one part of a choice, by its place.
#[derive(Clone, Copy, Debug)]
pub enum Pick {
    /// Every part has the value.
    Always(usize),
    Sometimes(Option<usize>),
}

impl Shape {
    pub fn text() -> Self {
        Self { yields: vec![ValueType::Text], flow: Flow::Text }
    }

    /// The shape of a part of a sequence, or of the body of a repeat.
    pub fn part(&self, index: usize) -> &Self {
        match &self.flow {
            Flow::Sequence(parts) => &parts[index],
            Flow::Repeat(body) => body,
            // It has no values, and so neither have its parts.
            _ => self,
        }
    }

    fn sequence(parts: Vec<Self>) -> Self {
        let yields = parts.iter().flat_map(|part| part.yields.clone()).collect();
        Self { yields, flow: Flow::Sequence(parts) }
    }

    fn repeat(self, repeat: &Repeat) -> Self {
        let wrap = if (repeat.min, repeat.max) == (0, Some(1)) {
            ValueType::Option
        } else {
            ValueType::List
        };
        let yields = self.yields.iter().cloned().map(Box::new).map(wrap).collect();
        Self { yields, flow: Flow::Repeat(Box::new(self)) }
    }
}

/// Makes shapes, given the type of each rule.
#[derive(Clone, Copy)]
pub struct Shapes<'t>(pub &'t [Option<Rust>]);

impl Shapes<'_> {
    fn type_of(self, rule: RuleId) -> Option<Rust> {
        self.0[rule.index()].clone()
    }

    pub fn is_typed(self, expr: &Expr) -> bool {
        expr.rules().into_iter().any(|rule| self.0[rule].is_some())
    }

    /// The one value that a binding of `expr` has.
    pub fn value(self, expr: &Expr, span: Span) -> Result<Shape, Diagnostic> {
        Ok(match expr.kind() {
            Kind::Rule(rule) => self.type_of(*rule).map_or_else(Shape::text, |rust| Shape {
                yields: vec![ValueType::Rust(rust)],
                flow: Flow::Rule,
            }),
            Kind::Repeat(repeat) if repeat.max != Some(0) => {
                self.value(&repeat.body, span)?.repeat(repeat)
            }
            Kind::Sequence(parts) if self.is_typed(expr) => {
                let parts = parts.iter().map(|part| match self.is_typed(part) {
                    true => self.value(part, span),
                    false => Ok(Shape::default()),
                });
                let all = Shape::sequence(parts.collect::<Result<_, _>>()?);
                if all.yields.len() == 1 {
                    return Ok(all);
                }
                Shape {
                    yields: vec![ValueType::Tuple(all.yields.clone())],
                    flow: Flow::Tuple(Box::new(all)),
                }
            }
            Kind::Choice(parts) if self.is_typed(expr) => {
                let parts =
                    parts.iter().map(|part| Ok((self.value(part, span)?, vec![Pick::Always(0)])));
                let parts: Vec<_> = parts.collect::<Result<_, _>>()?;
                let yields = parts[0].0.yields.clone();
                if parts.iter().any(|part| part.0.yields != yields) {
                    return Err(Diagnostic::error(span, "the choices here have different types")
                        .help(
                            "bind each by itself, as in `(a:x | b:y)`, or make the group a rule",
                        ));
                }
                Shape { yields, flow: Flow::Choice(parts) }
            }
            _ => Shape::text(),
        })
    }

    /// The bindings in `term`, whose expression is `expr`, and a value for each.
    pub fn bindings(self, term: &Term, expr: &Expr) -> Result<(Vec<Binding>, Shape), Diagnostic> {
        let Some(first) = first_binding(term) else { return Ok(Default::default()) };
        let each = |terms: &[Term], exprs: &[Expr]| -> Result<Vec<_>, Diagnostic> {
            terms.iter().zip(exprs).map(|(term, expr)| self.bindings(term, expr)).collect()
        };
        match (&term.kind, expr.kind()) {
            (TermKind::Bound { body, .. }, _) => match first_binding(body) {
                Some(inner) => Err(Diagnostic::error(
                    inner.name.span,
                    format!("`{}` is bound inside `{}`", inner.name.text, first.name.text),
                )
                .help("a value has one owner: bind the group or its parts")),
                None => Ok((vec![first.clone()], self.value(expr, body.span)?)),
            },
            (TermKind::Sequence(terms), Kind::Sequence(exprs)) => {
                let (bindings, parts): (Vec<_>, _) = each(terms, exprs)?.into_iter().unzip();
                let bindings = bindings.concat();
                for (at, Binding { name, .. }) in bindings.iter().enumerate() {
                    if let Some(earlier) = place(&bindings[..at], &bindings[at]) {
                        return Err(Diagnostic::error(
                            name.span,
                            format!("`{}` is bound twice", name.text),
                        )
                        .related(bindings[earlier].name.span, "first here"));
                    }
                }
                Ok((bindings, Shape::sequence(parts)))
            }
            (TermKind::Choice(terms), Kind::Choice(exprs)) => choice(each(terms, exprs)?),
            (TermKind::Repeat { body, .. }, Kind::Repeat(repeat)) if repeat.max != Some(0) => {
                let (bindings, body) = self.bindings(body, &repeat.body)?;
                Ok((bindings, body.repeat(repeat)))
            }
            _ => Err(Diagnostic::error(
                first.name.span,
                format!("`{}` is bound in a part that never occurs", first.name.text),
            )),
        }
    }
}

/// A name that only some parts bind is optional.
fn choice(parts: Vec<(Vec<Binding>, Shape)>) -> Result<(Vec<Binding>, Shape), Diagnostic> {
    let (mut bindings, mut yields) = (Vec::new(), Vec::new());
    for (binding, value) in parts.iter().flat_map(|(own, shape)| own.iter().zip(&shape.yields)) {
        let Some(known) = place(&bindings, binding) else {
            bindings.push(binding.clone());
            yields.push(value.clone());
            continue;
        };
        bindings[known].is_mutable |= binding.is_mutable;
        if yields[known] != *value {
            let message = format!("`{}` has another type in an earlier choice", binding.name.text);
            return Err(Diagnostic::error(binding.name.span, message)
                .related(bindings[known].name.span, "here"));
        }
    }
    let mut picks = vec![Vec::new(); parts.len()];
    for (binding, value) in bindings.iter().zip(&mut yields) {
        let places: Vec<_> = parts.iter().map(|part| place(&part.0, binding)).collect();
        let is_optional = places.contains(&None);
        if is_optional {
            *value = ValueType::Option(Box::new(value.clone()));
        }
        for (picks, place) in picks.iter_mut().zip(places) {
            picks.push(place.filter(|_| !is_optional).map_or(Pick::Sometimes(place), Pick::Always));
        }
    }
    let parts = parts.into_iter().map(|part| part.1).zip(picks).collect();
    Ok((bindings, Shape { yields, flow: Flow::Choice(parts) }))
}

fn place(bindings: &[Binding], wanted: &Binding) -> Option<usize> {
    bindings.iter().position(|binding| binding.name.text == wanted.name.text)
}

fn first_binding(term: &Term) -> Option<&Binding> {
    match &term.kind {
        TermKind::Bound { binding, .. } => Some(binding),
        TermKind::Sequence(parts) | TermKind::Choice(parts) => parts.iter().find_map(first_binding),
        TermKind::Repeat { body, .. } => first_binding(body),
        _ => None,
    }
}
