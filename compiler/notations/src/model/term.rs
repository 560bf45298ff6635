//! Terms: the syntax tree of a right side.

use glush_automata::regex::CharSet;

use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// As written, without the `r#` of a raw identifier.
    pub text: String,
    pub span: Span,
}

/// The right side of a definition, or a part of one. Readers bound how deep terms nest.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// Characters in a row; over bytes, their UTF-8. Only ASCII letters have a case to ignore.
    Literal {
        text: String,
        ignore_case: bool,
    },
    /// Letters in a row, by number: `b"\xFF"`, `%x0D.0A`.
    Values(Vec<u32>),
    /// Any one of these letters: `'a'..='z'`, `%x30-39`.
    Set(CharSet),
    /// A pattern in the `regex` crate's syntax. `offset` is where it starts in the term's source.
    Regex {
        pattern: String,
        offset: u32,
    },
    /// A rule or an item.
    Name(String),
    /// ABNF's `<words for people>`.
    Prose(String),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat {
        body: Box<Term>,
        min: u32,
        max: Option<u32>,
    },
    /// `left & right`.
    And(Box<Term>, Box<Term>),
    /// `left - right`.
    Minus(Box<Term>, Box<Term>),
    /// `!body`.
    Not(Box<Term>),
    /// `~ body`: no lexer skips anything before it.
    Adjacent(Box<Term>),
    /// `name:body`.
    Bound {
        binding: Box<Binding>,
        body: Box<Term>,
    },
    /// A part that has a value of its own, as a rule with a type does. It matches what `body` does.
    Valued {
        value: Valuation,
        body: Box<Term>,
    },
    /// `rule<a, b>`: the name of a rule, and then its arguments.
    Call(Vec<Term>),
    /// A parameter of the rule that it stands in, by its place.
    Parameter(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Valuation {
    /// `@body`: where it lies in the input.
    Span,
    /// What a binding of the body would have. It is so for the argument of `x: T`.
    Argument,
}

/// The name by which an action knows a part of its alternative.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub ident: proc_macro2::Ident,
    pub is_mutable: bool,
}

impl Term {
    /// The concatenation of the parts. With none it is the empty word, with the span `place`.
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

    pub(crate) fn repeat(self, min: u32, max: Option<u32>, span: Span) -> Self {
        Self { kind: TermKind::Repeat { body: Box::new(self), min, max }, span }
    }

    /// Whether its operator is `&`, `-` or `!`.
    pub fn is_boolean(&self) -> bool {
        matches!(self.kind, TermKind::And(..) | TermKind::Minus(..) | TermKind::Not(_))
    }

    /// What is left without the marks of values round it.
    pub fn unvalued(&self) -> &Self {
        match &self.kind {
            TermKind::Valued { body, .. } => body.unvalued(),
            _ => self,
        }
    }

    /// The direct parts, in order.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            TermKind::Sequence(parts) | TermKind::Choice(parts) => parts.iter().collect(),
            TermKind::Call(parts) => parts.iter().collect(),
            TermKind::Valued { body, .. } => vec![body],
            TermKind::And(left, right) | TermKind::Minus(left, right) => vec![left, right],
            TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } | TermKind::Not(body) => {
                vec![body]
            }
            TermKind::Adjacent(body) => vec![body],
            _ => Vec::new(),
        }
    }

    /// This term and its subterms in pre-order. `enter` says whether to descend into a term.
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
}
