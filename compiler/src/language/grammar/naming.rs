//! The names that the user gave to an alternative and to its parts, kept for views.

use glush_notations::{Alternative, Name, Term, TermKind, Valuation};

#[derive(Clone, Debug)]
pub struct Naming {
    /// What follows the `#`.
    pub name: Option<Name>,
    pub bindings: Bindings,
}

/// Where the bindings stand in an expression.
#[derive(Clone, Debug)]
pub enum Bindings {
    /// It is a leaf, or there are none in or round it.
    None,
    /// `name:x`.
    Bound(String, Box<Bindings>),
    /// `@x`.
    Span(Box<Bindings>),
    /// One for each part of a sequence or a choice, or for the body of a repeat.
    Parts(Vec<Bindings>),
}

impl Naming {
    pub fn of(Alternative { term, name, .. }: &Alternative) -> Self {
        let bindings = if has_binding(term) { Bindings::of(term) } else { Bindings::None };
        Self { name: name.clone(), bindings }
    }
}

fn has_binding(term: &Term) -> bool {
    matches!(term.kind, TermKind::Bound { .. }) || term.parts().into_iter().any(has_binding)
}

impl Bindings {
    fn of(term: &Term) -> Self {
        match &term.kind {
            TermKind::Bound { binding, body } => {
                Self::Bound(binding.name.text.clone(), Self::of(body).into())
            }
            TermKind::Valued { value: Valuation::Span, body } => Self::Span(Self::of(body).into()),
            TermKind::Valued { body, .. } | TermKind::Adjacent(body) => Self::of(body),
            TermKind::Sequence(_) | TermKind::Choice(_) | TermKind::Repeat { .. } => {
                Self::Parts(term.parts().into_iter().map(Self::of).collect())
            }
            _ => Self::None,
        }
    }

    pub fn part(&self, index: usize) -> &Self {
        match self {
            Self::Parts(parts) => parts.get(index).unwrap_or(&Self::None),
            _ => &Self::None,
        }
    }
}
