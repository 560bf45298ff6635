//! Turning recursion into loops, where that is exact.
//!
//! Rules that call one another are regular if the calls all stand last (right-linear) or all stand
//! first (left-linear); a reduced grammar in which that always holds has no self-embedding (Chomsky,
//! 1959). One rule may also mix the two, as operators do:
//!
//! ```text
//! E = E i E | E s | p E | a     has the language     p* a s* (i p* a s*)*
//! ```

use std::collections::BTreeMap;
use std::rc::Rc;

use glush_automata::regex::{Expr, Kind, Network, RuleId};
use glush_automata::support::graph;

/// Rules with no recursion left.
#[derive(Debug)]
pub struct Solved {
    pub bodies: Vec<Expr>,
    /// The rules that the roots need, each after those that it names.
    pub order: Vec<RuleId>,
}

/// The groups of rules whose recursion is no loop.
#[derive(Debug)]
pub struct SelfEmbedding(pub Vec<Vec<RuleId>>);

/// Rewrites reduced rules without recursion, keeping the language of each.
pub fn solve(bodies: &[Expr], roots: &[RuleId]) -> Result<Solved, SelfEmbedding> {
    let needed = |references: &[Vec<usize>]| {
        graph::reachable(references, roots.iter().map(|root| root.index()))
    };
    let references: Vec<_> = bodies.iter().map(Expr::rules).collect();
    let (components, is_needed) = (graph::components(&references), needed(&references));
    let mut bodies = bodies.to_vec();
    let mut unsolved = Vec::new();
    for members in components
        .members
        .iter()
        .filter(|members| components.cyclic[members[0]] && is_needed[members[0]])
    {
        let members: Vec<RuleId> = members.iter().copied().map(RuleId::new).collect();
        if solve_component(&mut bodies, members.clone()).is_none() {
            unsolved.push(members);
        }
    }
    if !unsolved.is_empty() {
        return Err(SelfEmbedding(unsolved));
    }
    // Looking into each member of a large network would take quadratic time, so look only where needed.
    let mut references = vec![Vec::new(); bodies.len()];
    let mut seen = vec![false; bodies.len()];
    let mut pending: Vec<usize> = roots.iter().map(|root| root.index()).collect();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut seen[rule], true) {
            references[rule] = bodies[rule].rules();
            pending.extend_from_slice(&references[rule]);
        }
    }
    let order =
        graph::components(&references).members.into_iter().flatten().filter(|&rule| seen[rule]);
    Ok(Solved { bodies, order: order.map(RuleId::new).collect() })
}

/// `left middle right`, where the ends are rules of the component and the middle names none.
#[derive(Clone, Debug)]
pub struct Term {
    pub left: Option<RuleId>,
    pub middle: Expr,
    pub right: Option<RuleId>,
}

impl Term {
    fn constant(middle: Expr) -> Self {
        Self { left: None, middle, right: None }
    }

    /// A rule alone counts as standing on either side. It is kept on the right.
    fn is_unit(&self) -> bool {
        self.left.is_none() && self.right.is_some() && self.middle.is_epsilon()
    }

    pub fn is_right_linear(&self) -> bool {
        self.left.is_none()
    }

    pub fn is_left_linear(&self) -> bool {
        self.right.is_none() || self.is_unit()
    }

    fn is_epsilon(&self) -> bool {
        self.left.is_none() && self.right.is_none() && self.middle.is_epsilon()
    }

    fn as_left_linear(&self) -> Self {
        if self.is_unit() {
            Self { left: self.right, right: None, ..self.clone() }
        } else {
            self.clone()
        }
    }

    /// The concatenation, unless it would put a rule in the middle.
    fn then(&self, next: &Self) -> Option<Self> {
        if self.is_epsilon() || next.is_epsilon() {
            return Some(if self.is_epsilon() { next } else { self }.clone());
        }
        let first = self.as_left_linear();
        let middle = Expr::sequence([first.middle, next.middle.clone()]);
        (first.right.is_none() && next.left.is_none()).then_some(Self {
            left: first.left,
            middle,
            right: next.right,
        })
    }
}

/// `expr` as a choice of terms, if the rules that are `variable` stand only at its ends.
pub fn terms(expr: &Expr, variable: &dyn Fn(RuleId) -> bool) -> Option<Vec<Term>> {
    let is_constant =
        |expr: &Expr| !expr.rules().into_iter().any(|rule| variable(RuleId::new(rule)));
    if is_constant(expr) {
        return Some(if expr.is_nothing() {
            Vec::new()
        } else {
            vec![Term::constant(expr.clone())]
        });
    }
    let mut all = Vec::new();
    match expr.kind() {
        Kind::Rule(rule) => {
            all.push(Term { left: None, middle: Expr::epsilon(), right: Some(*rule) })
        }
        Kind::Choice(parts) => {
            for part in parts {
                all.extend(terms(part, variable)?);
            }
        }
        Kind::Sequence(parts) => {
            all.push(Term::constant(Expr::epsilon()));
            for run in parts.chunk_by(|one, other| is_constant(one) && is_constant(other)) {
                let nexts = terms(&Expr::sequence(run.iter().cloned()), variable)?;
                let products = all.iter().flat_map(|term| nexts.iter().map(|next| term.then(next)));
                all = products.collect::<Option<_>>()?;
            }
        }
        Kind::Repeat(repeat) if repeat.max == Some(1) => {
            all = terms(&repeat.body, variable)?;
            all.extend((repeat.min == 0).then(|| Term::constant(Expr::epsilon())));
        }
        _ => return None,
    }
    // Terms with the same ends are one, but for those with nothing between, which may yet gain an end.
    let mut merged: BTreeMap<_, Vec<Expr>> = BTreeMap::new();
    for term in all {
        merged
            .entry((term.left, term.right, term.middle.is_epsilon()))
            .or_default()
            .push(term.middle);
    }
    let merged = merged.into_iter().map(|((left, right, bare), middles)| Term {
        left,
        middle: if bare { Expr::epsilon() } else { Expr::choice(middles) },
        right,
    });
    Some(merged.collect())
}

/// Substitution can double a rule each time, so it stops at these sizes.
const MOST_SUBSTITUTED: (u64, u32) = (20_000, 200);

fn solve_component(bodies: &mut [Expr], mut members: Vec<RuleId>) -> Option<()> {
    loop {
        let is_member = |rule: RuleId| members.binary_search(&rule).is_ok();
        let system: Vec<Vec<Term>> = members
            .iter()
            .map(|rule| terms(&bodies[rule.index()], &is_member))
            .collect::<Option<_>>()?;
        if let [only] = members[..] {
            bodies[only.index()] = operators(&system[0]);
            return Some(());
        }
        let rightward = system.iter().flatten().all(Term::is_right_linear);
        if rightward || system.iter().flatten().all(Term::is_left_linear) {
            network(bodies, &members, &system, rightward);
            return Some(());
        }
        // In `E = Sum | "a"; Sum = E "+" E`, writing `Sum` out leaves one rule.
        let place = members
            .iter()
            .rposition(|rule| !bodies[rule.index()].rules().contains(&rule.index()))?;
        let gone = members.remove(place);
        let body = bodies[gone.index()].clone();
        for member in &members {
            let new =
                bodies[member.index()].substitute(&|rule| (rule == gone).then(|| body.clone()));
            if new.size() > MOST_SUBSTITUTED.0 || new.depth() > MOST_SUBSTITUTED.1 {
                return None;
            }
            bodies[member.index()] = new;
        }
    }
}

/// The formula at the top of this file. With only `p E | a`, it is Arden's rule.
fn operators(terms: &[Term]) -> Expr {
    let with_ends = |left: bool, right: bool| {
        let chosen = terms
            .iter()
            .filter(|term| (term.left.is_some(), term.right.is_some()) == (left, right));
        Expr::choice(chosen.map(|term| term.middle.clone()))
    };
    let operand = Expr::sequence([
        with_ends(false, true).star(),
        with_ends(false, false),
        with_ends(true, false).star(),
    ]);
    let more = Expr::sequence([with_ends(true, true), operand.clone()]).star();
    Expr::sequence([operand, more])
}

/// One automaton for all the rules: each is a state, and one more state is the end (or the start).
fn network(bodies: &mut [Expr], members: &[RuleId], system: &[Vec<Term>], rightward: bool) {
    let outer = members.len();
    let state = |rule: Option<RuleId>| {
        rule.and_then(|rule| members.binary_search(&rule).ok()).unwrap_or(outer)
    };
    let edges = system.iter().enumerate().flat_map(|(own, terms)| {
        terms.iter().map(move |term| match rightward {
            true => (own, term.middle.clone(), state(term.right)),
            false => (state(term.as_left_linear().left), term.middle.clone(), own),
        })
    });
    let edges: Rc<[_]> = edges.collect();
    let shape = Expr::new(Kind::Network(Network {
        states: outer + 1,
        edges,
        starts: Vec::new(),
        finals: Vec::new(),
    }));
    for (own, rule) in members.iter().enumerate() {
        let (start, end) = if rightward { (own, outer) } else { (outer, own) };
        bodies[rule.index()] = shape.between(start, end);
    }
}

impl Solved {
    /// The last rule in order as one expression that names no rule, unless that is too deep.
    pub fn inlined(&self) -> Option<Expr> {
        let mut inlined = vec![None; self.bodies.len()];
        for rule in &self.order {
            let body =
                self.bodies[rule.index()].substitute(&|named| inlined[named.index()].clone());
            inlined[rule.index()] = Some(Some(body).filter(|it| it.depth() <= Expr::MAX_DEPTH)?);
        }
        inlined[self.order.last()?.index()].take()
    }
}
