//! Plain regexes that are simplified as they are built, by the laws of Kleene algebra.
//!
//! They are hash-consed: equal regexes have equal ids, so comparing is cheap, and a regex of exponential length takes
//! little room until it is written.

mod concat;
mod repeat;
mod union;

use std::collections::HashMap;

use glush_automata::id;
use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded, Limit};

id! {
    /// A regex of an [`Algebra`].
    Regex
}

impl Regex {
    pub const NOTHING: Self = Self(0);
    pub const EPSILON: Self = Self(1);
}

/// The operator at the root of a regex, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Set(CharSet),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Power),
}

/// From `min` to `max` copies of `body`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Power {
    pub body: Regex,
    pub min: u32,
    pub max: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Measures {
    nullable: bool,
    /// The sets, as written.
    length: u64,
    /// The sets, with counts written out.
    size: u64,
    /// An upper bound on the nesting depth of its text.
    nesting: u64,
}

#[derive(Debug)]
pub struct Algebra {
    nodes: Vec<(Shape, Measures)>,
    ids: HashMap<Shape, Regex>,
    /// The greatest count that a law may make.
    most_copies: u64,
    /// The steps since the last [`check`](Self::check).
    work: usize,
}

impl Algebra {
    pub fn new(budget: &Budget) -> Self {
        let most_copies = budget.limits().get(Limit::Repeat);
        let mut algebra = Self { nodes: Vec::new(), ids: HashMap::new(), most_copies, work: 0 };
        algebra.intern(Shape::Union(Vec::new()));
        algebra.intern(Shape::Concat(Vec::new()));
        algebra
    }

    pub fn node(&self, regex: Regex) -> &Shape {
        &self.nodes[regex.index()].0
    }

    /// The number of sets in its text.
    pub fn length(&self, regex: Regex) -> u64 {
        self.nodes[regex.index()].1.length
    }

    /// Pays for the work so far, and refuses a regex that could not be read back.
    pub fn check(&mut self, regex: Regex, budget: &mut Budget) -> Result<Regex, Exceeded> {
        let Measures { size, nesting, .. } = self.nodes[regex.index()].1;
        budget.spend(std::mem::take(&mut self.work))?;
        budget.allow(Limit::Size, size)?;
        budget.allow(Limit::Nesting, nesting)?;
        Ok(regex)
    }

    pub fn set(&mut self, set: &CharSet) -> Regex {
        self.work += set.ranges().len();
        if set.is_empty() { Regex::NOTHING } else { self.intern(Shape::Set(set.clone())) }
    }

    pub fn to_expr(&self, regex: Regex) -> Expr {
        match self.node(regex) {
            Shape::Set(set) => Expr::set(set.clone()),
            Shape::Concat(parts) => Expr::sequence(parts.iter().map(|&part| self.to_expr(part))),
            Shape::Union(parts) => Expr::choice(parts.iter().map(|&part| self.to_expr(part))),
            Shape::Repeat(power) => self.to_expr(power.body).repeat(power.min, power.max),
        }
    }

    fn is_nullable(&self, regex: Regex) -> bool {
        self.nodes[regex.index()].1.nullable
    }

    /// Any regex as a repeat, if only of one copy.
    fn power(&self, regex: Regex) -> Power {
        match self.node(regex) {
            Shape::Repeat(power) => *power,
            _ => Power { body: regex, min: 1, max: Some(1) },
        }
    }

    /// The `x` of `x*`.
    fn starred(&self, regex: Regex) -> Option<Regex> {
        Some(self.power(regex)).filter(|it| (it.min, it.max) == (0, None)).map(|it| it.body)
    }

    /// Any regex as a concatenation.
    fn factors(&self, regex: Regex) -> Vec<Regex> {
        match self.node(regex) {
            Shape::Concat(parts) => parts.clone(),
            _ => vec![regex],
        }
    }

    /// Whether `regex` is short, and plainly lies within `body*`.
    fn lies_in_star(&self, regex: Regex, body: Regex) -> bool {
        const SHORT: u64 = 32;
        let pieces = match self.node(body) {
            Shape::Union(parts) => &parts[..parts.len().min(SHORT as usize)],
            _ => &[body][..],
        };
        match self.node(regex) {
            _ if regex == body || pieces.contains(&regex) => true,
            _ if self.length(regex) > SHORT => false,
            Shape::Set(set) => pieces.iter().any(|&piece| {
                matches!(self.node(piece), Shape::Set(wide) if set.difference(wide).is_empty())
            }),
            Shape::Concat(parts) | Shape::Union(parts) => {
                parts.iter().all(|&part| self.lies_in_star(part, body))
            }
            Shape::Repeat(power) => self.lies_in_star(power.body, body),
        }
    }

    fn intern(&mut self, node: Shape) -> Regex {
        self.work += 32;
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let regex = Regex::new(self.nodes.len());
        self.nodes.push((node.clone(), self.measure(&node)));
        self.ids.insert(node, regex);
        regex
    }

    fn measure(&self, node: &Shape) -> Measures {
        let of = |regex: &Regex| self.nodes[regex.index()].1;
        let together = |parts: &[Regex], nullable, levels: u64| Measures {
            nullable,
            length: parts.iter().map(|part| of(part).length).fold(0, u64::saturating_add),
            size: parts.iter().map(|part| of(part).size).fold(0, u64::saturating_add),
            nesting: levels + parts.iter().map(|part| of(part).nesting).max().unwrap_or(0),
        };
        match node {
            Shape::Set(_) => Measures { nullable: false, length: 1, size: 1, nesting: 2 },
            Shape::Concat(parts) => together(parts, parts.iter().all(|it| of(it).nullable), 1),
            Shape::Union(parts) => together(parts, parts.iter().any(|it| of(it).nullable), 2),
            &Shape::Repeat(Power { body, min, max }) => {
                let needs_group = matches!(self.node(body), Shape::Concat(_) | Shape::Repeat(_));
                let once = together(&[body], min == 0, 1 + u64::from(needs_group));
                Measures {
                    size: once.size.saturating_mul(max.unwrap_or(min).max(1).into()),
                    ..once
                }
            }
        }
    }
}
