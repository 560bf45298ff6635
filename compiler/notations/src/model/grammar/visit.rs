//! Comparing terms and renaming what they refer to, for readers and for merging.

use super::{Alternative, Grammar, Rule};
use crate::model::{Term, TermKind, TokenDefinition};

impl Term {
    /// Structural equality, which ignores spans.
    pub(crate) fn same_as(&self, other: &Self) -> bool {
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

    /// Visits every term that has no parts.
    pub(crate) fn for_each_leaf(&mut self, visit: &mut dyn FnMut(&mut TermKind)) {
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            match &mut term.kind {
                TermKind::Sequence(parts) | TermKind::Choice(parts) | TermKind::Call(parts) => {
                    pending.extend(parts.iter_mut().rev());
                }
                TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } => pending.push(body),
                TermKind::Not(body) | TermKind::Valued { body, .. } | TermKind::Adjacent(body) => {
                    pending.push(body)
                }
                TermKind::And(left, right) | TermKind::Minus(left, right) => {
                    pending.extend([&mut **right, &mut **left]);
                }
                leaf => visit(leaf),
            }
        }
    }

    /// Visits every name that it refers to.
    pub(crate) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        self.for_each_leaf(&mut |leaf| {
            if let TermKind::Name(name) = leaf {
                visit(name);
            }
        });
    }
}

impl Rule {
    /// Visits every term that has no parts.
    pub(crate) fn for_each_leaf(&mut self, mut visit: impl FnMut(&mut TermKind)) {
        for alternative in &mut self.alternatives {
            alternative.term.for_each_leaf(&mut visit);
        }
    }

    /// Visits every name that it refers to.
    pub(crate) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        for Alternative { term, precedence, .. } in &mut self.alternatives {
            std::iter::once(term).chain(precedence).for_each(|term| term.for_each_name(&mut visit));
        }
    }
}

impl TokenDefinition {
    /// Its pattern, in each way that it can be read.
    pub(crate) fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let as_names = self.lexing.then.as_mut().and_then(|then| then.as_names.as_mut());
        std::iter::once(&mut self.term).chain(as_names)
    }
}

impl Grammar {
    /// Visits every name that its rules, tokens and levels refer to.
    pub(crate) fn for_each_name(&mut self, mut visit: impl FnMut(&mut String)) {
        self.rules.iter_mut().for_each(|rule| rule.for_each_name(&mut visit));
        let operators = self.levels.iter_mut().flat_map(|level| &mut level.operators);
        for term in operators.chain(&mut self.lexer.reserved).chain(&mut self.lexer.brackets) {
            term.for_each_name(&mut visit);
        }
        for token in &mut self.tokens {
            token.terms_mut().for_each(|term| term.for_each_name(&mut visit));
        }
    }
}
