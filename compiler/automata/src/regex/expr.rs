//! Expressions with their names resolved: a regex, or the right side of a rule.

use std::rc::Rc;

use crate::id;
use crate::regex::{CharSet, Guard};

id! {
    /// A rule of a grammar, or a nonterminal.
    RuleId
}

/// An expression. Parts are shared, so a clone is cheap and a walk may cost up to [`size`](Self::size).
#[derive(Clone, Debug)]
pub struct Expr(Rc<Measured>);

/// The root of an expression, with what is cached about all of it.
#[derive(Debug)]
struct Measured {
    kind: Kind,
    size: u64,
    depth: u32,
    has_rules: bool,
    has_assertions: bool,
    has_booleans: bool,
    /// See [`Expr::unfactored`].
    unfactored: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Any one letter of the set.
    Set(CharSet),
    /// The empty word, where the letters on either side pass the guard. The set has the word
    /// characters beyond ASCII, as this crate has no Unicode tables.
    Assert(Guard, CharSet),
    /// With no parts, the empty word.
    Sequence(Vec<Expr>),
    /// With no parts, the empty language.
    Choice(Vec<Expr>),
    Repeat(Repeat),
    And(Expr, Expr),
    Minus(Expr, Expr),
    /// Every word over the set that is not in the expression.
    Not(Expr, CharSet),
    Rule(RuleId),
    /// One literal or regex as the user wrote it, with the name, if any, of each of its groups.
    /// In a grammar it is a single leaf.
    Pattern(Expr, Rc<[Option<String>]>),
    /// A group of the enclosing `Pattern`, by its place there from 0.
    Group(Expr, u32),
    Network(Network),
}

#[derive(Clone, Debug)]
pub struct Repeat {
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

/// A generalised NFA, with an expression on each edge. Linear rules become one, as their regex may
/// be exponentially longer.
#[derive(Clone, Debug)]
pub struct Network {
    pub states: usize,
    pub edges: Rc<[(usize, Expr, usize)]>,
    pub starts: Vec<usize>,
    pub finals: Vec<usize>,
}

impl Kind {
    /// The direct parts, in order.
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Self::Set(_) | Self::Assert(..) | Self::Rule(_) => Vec::new(),
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().collect(),
            Self::And(left, right) | Self::Minus(left, right) => vec![left, right],
            Self::Repeat(Repeat { body, .. })
            | Self::Not(body, _)
            | Self::Pattern(body, _)
            | Self::Group(body, _) => {
                vec![body]
            }
            Self::Network(network) => network.edges.iter().map(|edge| &edge.1).collect(),
        }
    }
}

impl Expr {
    /// How deep an expression may be. Every walk recurses, and must fit a small stack.
    pub const MAX_DEPTH: u32 = 1_200;

    /// An expression of exactly this shape.
    pub fn new(kind: Kind) -> Self {
        let (mut size, mut depth) = (0u64, 0);
        let mut has_rules = matches!(kind, Kind::Rule(_));
        let mut has_assertions = matches!(kind, Kind::Assert(..));
        let mut has_booleans = matches!(kind, Kind::And(..) | Kind::Minus(..) | Kind::Not(..));
        for Self(part) in kind.parts() {
            size = size.saturating_add(part.size);
            depth = depth.max(part.depth);
            has_rules |= part.has_rules;
            has_assertions |= part.has_assertions;
            has_booleans |= part.has_booleans;
        }
        if let Kind::Repeat(repeat) = &kind {
            size = size.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1).into());
        }
        Self(Rc::new(Measured {
            kind,
            size: size.max(1),
            depth: depth + 1,
            has_rules,
            has_assertions,
            has_booleans,
            unfactored: None,
        }))
    }

    /// A regex with the choices of its top-level `|` apart. Its parser draws out what they start with,
    /// which keeps the language, but not which of them a lazy repeat is in.
    pub fn unfactored(&self) -> &Self {
        self.0.unfactored.as_ref().unwrap_or(self)
    }

    pub fn with_unfactored(&self, unfactored: Option<Self>) -> Self {
        Self(Rc::new(Measured { kind: self.kind().clone(), unfactored, ..*self.0 }))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The number of leaves, with counted repeats and shared parts written out.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    pub fn has_rules(&self) -> bool {
        self.0.has_rules
    }

    pub fn has_assertions(&self) -> bool {
        self.0.has_assertions
    }

    /// Whether it uses `&`, `-` or `!`.
    pub fn has_booleans(&self) -> bool {
        self.0.has_booleans
    }

    /// Structural equality, for expressions made of sets, sequences, choices and repeats.
    pub fn same_as(&self, other: &Self) -> bool {
        if Rc::ptr_eq(&self.0, &other.0) {
            return true;
        }
        let alike = match (self.kind(), other.kind()) {
            _ if self.size() != other.size() => false,
            (Kind::Set(a), Kind::Set(b)) => a == b,
            (Kind::Sequence(a), Kind::Sequence(b)) | (Kind::Choice(a), Kind::Choice(b)) => {
                a.len() == b.len()
            }
            (Kind::Repeat(a), Kind::Repeat(b)) => {
                (a.min, a.max, a.greedy) == (b.min, b.max, b.greedy)
            }
            (Kind::Pattern(..), Kind::Pattern(..)) => {
                match (&self.0.unfactored, &other.0.unfactored) {
                    (None, None) => true,
                    _ => return self.unfactored().same_as(other.unfactored()),
                }
            }
            (Kind::Group(..), Kind::Group(..)) => true,
            _ => false,
        };
        alike
            && self.kind().parts().into_iter().zip(other.kind().parts()).all(|(a, b)| a.same_as(b))
    }

    /// The empty word.
    pub fn epsilon() -> Self {
        Self::new(Kind::Sequence(Vec::new()))
    }

    /// The empty language.
    pub fn nothing() -> Self {
        Self::new(Kind::Choice(Vec::new()))
    }

    pub fn is_epsilon(&self) -> bool {
        matches!(self.kind(), Kind::Sequence(parts) if parts.is_empty())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self.kind(), Kind::Choice(parts) if parts.is_empty())
    }

    pub fn set(set: CharSet) -> Self {
        if set.is_empty() { Self::nothing() } else { Self::new(Kind::Set(set)) }
    }

    pub fn rule(rule: RuleId) -> Self {
        Self::new(Kind::Rule(rule))
    }

    /// `body` as one leaf of a grammar, with no groups.
    pub fn pattern(body: Self) -> Self {
        Self::new(Kind::Pattern(body, [].into()))
    }

    /// The concatenation, simplified by `xε = x` and `x∅ = ∅`.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::sequence_of(parts.into_iter().collect())
    }

    fn sequence_of(mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !part.is_epsilon());
        match parts.len() {
            _ if parts.iter().any(Self::is_nothing) => Self::nothing(),
            1 => parts.remove(0),
            _ => Self::new(Kind::Sequence(parts)),
        }
    }

    /// The union, simplified by `x|∅ = x`.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::choice_of(parts.into_iter().collect())
    }

    fn choice_of(mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !part.is_nothing());
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Kind::Choice(parts)) }
    }

    /// A greedy repeat, by the laws of ε and ∅.
    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        match (min, max) {
            (_, Some(0)) => Self::epsilon(),
            (0, _) if self.is_nothing() => Self::epsilon(),
            (1, Some(1)) => self,
            _ if self.is_epsilon() || self.is_nothing() => self,
            _ => Self::new(Kind::Repeat(Repeat { body: self, min, max, greedy: true })),
        }
    }

    pub fn star(self) -> Self {
        self.repeat(0, None)
    }

    /// The same network from `start` to `end`, without measuring its edges again. Any other
    /// expression stays as it is.
    pub fn between(&self, start: usize, end: usize) -> Self {
        let Kind::Network(network) = self.kind() else { return self.clone() };
        let kind =
            Kind::Network(Network { starts: vec![start], finals: vec![end], ..network.clone() });
        Self(Rc::new(Measured { kind, unfactored: None, ..*self.0 }))
    }

    /// Calls `visit` on this expression and, where it answers `true`, on the parts, in order.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self) -> bool) {
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            if visit(expr) {
                pending.extend(expr.kind().parts().into_iter().rev());
            }
        }
    }

    /// The rules that it names, in order, as indices.
    pub fn rules(&self) -> Vec<usize> {
        let mut rules = Vec::new();
        self.walk(&mut |expr| {
            if let Kind::Rule(rule) = expr.kind() {
                rules.push(rule.index());
            }
            expr.has_rules()
        });
        rules
    }

    /// The same shape over other parts. With `simplify`, the laws of ε and ∅ apply.
    pub fn map_parts(&self, simplify: bool, map: &mut dyn FnMut(&Self) -> Self) -> Self {
        Self::new(match self.kind() {
            Kind::Set(_) | Kind::Assert(..) | Kind::Rule(_) => return self.clone(),
            Kind::Sequence(parts) if simplify => return Self::sequence(parts.iter().map(map)),
            Kind::Choice(parts) if simplify => return Self::choice(parts.iter().map(map)),
            Kind::Repeat(repeat) if simplify => {
                return map(&repeat.body).repeat(repeat.min, repeat.max);
            }
            Kind::Pattern(body, _) | Kind::Group(body, _) if simplify => return map(body),
            Kind::Sequence(parts) => Kind::Sequence(parts.iter().map(map).collect()),
            Kind::Choice(parts) => Kind::Choice(parts.iter().map(map).collect()),
            Kind::Repeat(repeat) => Kind::Repeat(Repeat { body: map(&repeat.body), ..*repeat }),
            Kind::And(left, right) => Kind::And(map(left), map(right)),
            Kind::Minus(left, right) => Kind::Minus(map(left), map(right)),
            Kind::Not(body, letters) => Kind::Not(map(body), letters.clone()),
            Kind::Pattern(body, groups) => {
                let pattern = Self::new(Kind::Pattern(map(body), groups.clone()));
                return pattern.with_unfactored(self.0.unfactored.as_ref().map(map));
            }
            Kind::Group(body, group) => Kind::Group(map(body), *group),
            Kind::Network(network) => {
                let edges =
                    network.edges.iter().map(|(from, on, to)| (*from, map(on), *to)).collect();
                Kind::Network(Network { edges, ..network.clone() })
            }
        })
    }

    /// The same language, simplified, with each rule replaced by what `replace` gives for it, if anything.
    pub fn substitute(&self, replace: &dyn Fn(RuleId) -> Option<Self>) -> Self {
        match self.kind() {
            Kind::Rule(rule) => replace(*rule).unwrap_or_else(|| self.clone()),
            _ => self.map_parts(true, &mut |part| part.substitute(replace)),
        }
    }
}
