//! Which values a part of an alternative yields, and how they come from its own parts.

use std::collections::BTreeMap;

use glush_automata::regex::{RuleId, Unit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Grammar, Term, TermKind, Valuation};

use super::value_type::ValueType;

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
    /// The span, and then the values of the same expression in another shape.
    Span(Box<Shape>),
    /// The values of the same expression in another shape, and the place to which each goes. Those
    /// that go to a [gathered](ValueType::Gathered) list are joined in their order.
    Gather(Box<Shape>, Vec<usize>),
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
    /// This part adds nothing to a gathered list.
    Empty,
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

    pub(super) fn sequence(parts: Vec<Self>) -> Self {
        let yields = parts.iter().flat_map(|part| part.yields.clone()).collect();
        Self { yields, flow: Flow::Sequence(parts) }
    }

    pub(super) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let wrap = |inner: &ValueType| match (min, max) {
            _ if inner.is_gathered() => inner.clone(),
            (0, Some(1)) => ValueType::Option(inner.clone().into()),
            _ => ValueType::List(inner.clone().into()),
        };
        Self { yields: self.yields.iter().map(wrap).collect(), flow: Flow::Repeat(Box::new(self)) }
    }

    /// With the span before its values.
    pub(super) fn spanned(self) -> Self {
        let yields = [&[ValueType::Span], &self.yields[..]].concat();
        Self { yields, flow: Flow::Span(Box::new(self)) }
    }
}

/// Makes the shapes of the terms of one grammar.
pub struct Shapes<'g> {
    pub grammar: &'g Grammar,
    pub unit: Unit,
    /// The rule for each key, and for the name of each other item.
    pub named: BTreeMap<String, RuleId>,
    /// For each rule.
    pub types: Vec<Option<ValueType>>,
    /// Whether views use the bindings that no action does.
    pub has_views: bool,
}

impl Shapes<'_> {
    fn type_of(&self, name: &str) -> Option<&ValueType> {
        let rule = self.named.get(&self.grammar.key(name)).or_else(|| self.named.get(name))?;
        self.types[rule.index()].as_ref()
    }

    pub fn are_alike(&self, one: &ValueType, other: &ValueType) -> bool {
        one.spelling(self.unit) == other.spelling(self.unit)
    }

    pub fn is_typed(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(name) => self.type_of(name).is_some(),
            TermKind::Valued { .. } => true,
            TermKind::Repeat { max: Some(0), body, .. } if body.parts().is_empty() => false,
            _ => !term.is_boolean() && term.parts().into_iter().any(|part| self.is_typed(part)),
        }
    }

    /// The one value that a binding of `term` has.
    pub fn value(&self, term: &Term) -> Result<Shape, Diagnostic> {
        Ok(match &term.kind {
            TermKind::Name(name) => self.type_of(name).map_or_else(Shape::text, |own| Shape {
                yields: vec![own.clone()],
                flow: Flow::Rule,
            }),
            TermKind::Valued { value: Valuation::Span, .. } => Shape::default().spanned(),
            TermKind::Valued { value: Valuation::Argument, body } | TermKind::Adjacent(body) => {
                self.value(body)?
            }
            &TermKind::Repeat { ref body, min, max } if max != Some(0) => {
                self.value(body)?.repeat(min, max)
            }
            TermKind::Sequence(parts) if self.is_typed(term) => {
                let parts = parts.iter().map(|part| match self.is_typed(part) {
                    true => self.value(part),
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
            TermKind::Choice(parts) if self.is_typed(term) => {
                let parts = parts.iter().map(|part| Ok((self.value(part)?, vec![Pick::Always(0)])));
                let parts: Vec<_> = parts.collect::<Result<_, Diagnostic>>()?;
                let yields = parts[0].0.yields.clone();
                if parts.iter().any(|part| !self.are_alike(&part.0.yields[0], &yields[0])) {
                    return Err(Diagnostic::error(
                        term.span,
                        "the choices here have different types",
                    )
                    .help("bind each by itself, as in `(a:x | b:y)`, or make the group a rule"));
                }
                Shape { yields, flow: Flow::Choice(parts) }
            }
            _ => Shape::text(),
        })
    }
}
