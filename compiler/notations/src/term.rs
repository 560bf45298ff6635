//! Building, walking and comparing terms and rules, for all readers.

use crate::diagnostic::Span;
use crate::{Alternative, Grammar, Name, Rule, Term, TermKind};

impl Term {
    /// The parts in a row. With none it is the empty word, at `place`.
    pub fn sequence(parts: Vec<Self>, place: Span) -> Self {
        Self::joined(parts, place, TermKind::Sequence)
    }

    pub fn choice(parts: Vec<Self>, place: Span) -> Self {
        Self::joined(parts, place, TermKind::Choice)
    }

    fn joined(mut parts: Vec<Self>, place: Span, join: fn(Vec<Self>) -> TermKind) -> Self {
        match parts.as_slice() {
            [] => Self { span: place, kind: join(parts) },
            [_] => parts.remove(0),
            [first, .., last] => Self { span: first.span.to(last.span), kind: join(parts) },
        }
    }

    pub(super) fn repeat(self, min: u32, max: Option<u32>, span: Span) -> Self {
        Self { kind: TermKind::Repeat { body: Box::new(self), min, max }, span }
    }

    /// Whether the two are written alike, wherever they stand.
    pub(super) fn same_as(&self, other: &Self) -> bool {
        use TermKind::*;
        match (&self.kind, &other.kind) {
            (Literal { text: a, ignore_case: x }, Literal { text: b, ignore_case: y }) => {
                (a, x) == (b, y)
            }
            (Values(a), Values(b)) => a == b,
            (Set(a), Set(b)) => a == b,
            (Regex { pattern: a, .. }, Regex { pattern: b, .. })
            | (Name(a), Name(b))
            | (Prose(a), Prose(b)) => a == b,
            (Sequence(a), Sequence(b)) | (Choice(a), Choice(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same_as(b))
            }
            (Repeat { body: a, min: m, max: n }, Repeat { body: b, min, max }) => {
                (m, n) == (min, max) && a.same_as(b)
            }
            _ => false,
        }
    }
}

impl Term {
    /// Whether its operator is `&`, `-` or `!`.
    pub fn is_boolean(&self) -> bool {
        matches!(self.kind, TermKind::And(..) | TermKind::Minus(..) | TermKind::Not(_))
    }

    /// The direct parts, in order.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            TermKind::Sequence(parts) | TermKind::Choice(parts) => parts.iter().collect(),
            TermKind::And(left, right) | TermKind::Minus(left, right) => vec![left, right],
            TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } | TermKind::Not(body) => {
                vec![body]
            }
            _ => Vec::new(),
        }
    }

    /// This term and, where `enter` allows, all within it, each before its parts.
    pub fn walk(&self, enter: fn(&Self) -> bool) -> Vec<&Self> {
        let (mut met, mut pending) = (Vec::new(), vec![self]);
        while let Some(term) = pending.pop() {
            met.push(term);
            if enter(term) {
                pending.extend(term.parts().into_iter().rev());
            }
        }
        met
    }

    /// Visits every term that has no parts.
    pub(super) fn for_each_leaf(&mut self, visit: &mut dyn FnMut(&mut TermKind)) {
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            match &mut term.kind {
                TermKind::Sequence(parts) | TermKind::Choice(parts) => {
                    pending.extend(parts.iter_mut().rev());
                }
                TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } => pending.push(body),
                TermKind::Not(body) => pending.push(body),
                TermKind::And(left, right) | TermKind::Minus(left, right) => {
                    pending.extend([&mut **right, &mut **left]);
                }
                leaf => visit(leaf),
            }
        }
    }

    /// Visits every name that it refers to.
    pub(super) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        self.for_each_leaf(&mut |leaf| {
            if let TermKind::Name(name) = leaf {
                visit(name);
            }
        });
    }
}

impl Rule {
    pub fn new(name: Name, terms: Vec<Term>) -> Self {
        Self {
            name,
            alternatives: terms.into_iter().map(Alternative::new).collect(),
            implied: false,
            extends: false,
            is_item: false,
            is_yacc: false,
            origin: 0,
            value_type: None,
        }
    }

    /// The term of each alternative.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.alternatives.iter().map(|alternative| &alternative.term)
    }

    /// Whether it only describes its language in words.
    pub(super) fn is_prose(&self) -> bool {
        self.alternatives.iter().all(Alternative::is_prose)
    }

    /// Visits every term that has no parts.
    pub(super) fn for_each_leaf(&mut self, mut visit: impl FnMut(&mut TermKind)) {
        for alternative in &mut self.alternatives {
            alternative.term.for_each_leaf(&mut visit);
        }
    }

    /// Visits every name that it refers to.
    pub(super) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        for Alternative { term, precedence, .. } in &mut self.alternatives {
            std::iter::once(term).chain(precedence).for_each(|term| term.for_each_name(&mut visit));
        }
    }
}

impl Alternative {
    pub(super) fn new(term: Term) -> Self {
        Self { term, precedence: None, action: None }
    }

    pub(super) fn is_prose(&self) -> bool {
        matches!(self.term.kind, TermKind::Prose(_))
    }
}

impl Grammar {
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| rule.name.text.as_str())
    }

    pub fn token_names(&self) -> impl Iterator<Item = &Name> {
        self.tokens.iter().filter_map(|token| token.name.as_ref())
    }

    /// Visits every name that its rules, tokens and levels refer to.
    pub(super) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        self.rules.iter_mut().for_each(|rule| rule.for_each_name(&mut visit));
        let operators = self.levels.iter_mut().flat_map(|level| &mut level.operators);
        for term in self.tokens.iter_mut().map(|token| &mut token.term).chain(operators) {
            term.for_each_name(&mut visit);
        }
    }
}
