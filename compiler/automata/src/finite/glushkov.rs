//! Glushkov's position automaton (1961): a state for each letter of the expression, and no ε-edge.
//!
//! Each part of an expression has the positions that can come *first* and *last* in it, and is
//! *nullable* or not. A sequence lets the first of its right part *follow* the last of its left; a
//! star lets its own first follow its own last. In `(ab)*c`, first is {a, c}, last is {c}, b
//! follows a, and a and c follow b.
//!
//! An assertion has no position: it becomes a [`Guard`] on each edge that crosses it.

use super::nfa::{Edge, Nfa, StateId, Subsumption};
use super::positions::{Bundle, GuardedEdge, Position, Positions, Targets};
use super::{Context, Dfa, assertions, boolean, epsilon};
use crate::regex::{Expr, Guard, Kind, Network, Repeat, Side, Sides};
use crate::support::{Exceeded, Limit};

/// The most last positions that are carried past a nullable part without a junction.
const MOST_CARRIED: usize = 32;

/// The position automaton of `expr`.
pub fn positions(expr: &Expr, context: &mut Context<'_>) -> Result<Positions, Exceeded> {
    Ok(build(expr, None, context)?.0)
}

/// The same, with the edges of sequences and repeats in bundles instead of follow sets.
pub fn bundled(
    expr: &Expr,
    context: &mut Context<'_>,
) -> Result<(Positions, Vec<Bundle>), Exceeded> {
    build(expr, Some(Vec::new()), context)
}

fn build(
    expr: &Expr,
    bundles: Option<Vec<Bundle>>,
    context: &mut Context<'_>,
) -> Result<(Positions, Vec<Bundle>), Exceeded> {
    context.budget.allow(Limit::Size, expr.size())?;
    let mut builder = Builder { context, states: Vec::new(), families: 0, bundles };
    builder.add_position();
    let whole = builder.part(expr)?;
    for (last, guard) in whole.last {
        let exit = &mut builder.states[last.index()].exit;
        *exit = *exit | guard;
    }
    builder.states[0].follow = whole.first;
    builder.states[0].exit = whole.nullable;
    let positions = Positions { states: builder.states, has_guards: expr.has_assertions() };
    Ok((positions, builder.bundles.unwrap_or_default()))
}

/// The minimal automaton of an operand of `&`, `-` or `!`.
fn operand_dfa(expr: &Expr, before: Side, context: &mut Context<'_>) -> Result<Dfa, Exceeded> {
    let nfa = assertions::resolve(&positions(expr, context)?, before, Sides::ANY, context)?;
    context.minimal(&nfa)
}

/// The *first* set, *last* set and *nullable* condition of a subexpression.
struct Fragment {
    first: Vec<GuardedEdge>,
    last: Vec<(StateId, Guard)>,
    nullable: Guard,
}

impl Fragment {
    /// A fragment with no positions, which matches the empty word where `nullable` passes.
    fn bare(nullable: Guard) -> Self {
        Self { first: Vec::new(), last: Vec::new(), nullable }
    }

    fn or(&mut self, other: Self) {
        self.first.extend(other.first);
        self.last.extend(other.last);
        self.nullable = self.nullable | other.nullable;
    }
}

/// Adds `steps` to `target`, each also behind `guard`.
fn extend_guarded(target: &mut Vec<GuardedEdge>, steps: &[GuardedEdge], guard: Guard) {
    if guard == Guard::ALWAYS {
        target.extend_from_slice(steps);
    } else if guard != Guard::NEVER {
        let guarded = steps.iter().map(|step| GuardedEdge { guard: step.guard & guard, ..*step });
        target.extend(guarded.filter(|step| step.guard != Guard::NEVER));
    }
}

struct Builder<'w, 'b> {
    context: &'w mut Context<'b>,
    states: Vec<Position>,
    families: u32,
    bundles: Option<Vec<Bundle>>,
}

impl Builder<'_, '_> {
    fn add_position(&mut self) -> StateId {
        self.states.push(Position {
            follow: Vec::new(),
            exit: Guard::NEVER,
            subsumptions: Vec::new(),
        });
        StateId::new(self.states.len() - 1)
    }

    fn part(&mut self, expr: &Expr) -> Result<Fragment, Exceeded> {
        self.context.budget.spend(16)?;
        match expr.kind() {
            Kind::Set(set) => {
                let edge =
                    Edge { label: self.context.alphabet.label(set), to: self.add_position() };
                let first = vec![GuardedEdge { edge, guard: Guard::ALWAYS }];
                Ok(Fragment { first, last: vec![(edge.to, Guard::ALWAYS)], nullable: Guard::NEVER })
            }
            Kind::Assert(guard, _) => Ok(Fragment::bare(*guard)),
            Kind::Sequence(parts) => self.sequence(parts),
            Kind::Choice(parts) => self.choice(parts),
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.part(body),
            Kind::Rule(rule) => {
                let nfa = self.context.rules[rule.index()]
                    .take()
                    .expect("a rule is built before its uses");
                let part = self.embed(&nfa, None);
                self.context.rules[rule.index()] = Some(nfa);
                part
            }
            Kind::Network(network) => self.network(network),
            Kind::And(..) | Kind::Minus(..) | Kind::Not(..) => self.boolean(expr),
        }
    }

    fn sequence(&mut self, parts: &[Expr]) -> Result<Fragment, Exceeded> {
        let mut whole = Fragment::bare(Guard::ALWAYS);
        for part in parts {
            let next = self.part(part)?;
            self.then(&mut whole, next)?;
        }
        Ok(whole)
    }

    fn choice(&mut self, parts: &[Expr]) -> Result<Fragment, Exceeded> {
        let mut whole = Fragment::bare(Guard::NEVER);
        for part in parts {
            whole.or(self.part(part)?);
        }
        Ok(whole)
    }

    fn follow(&mut self, last: &[(StateId, Guard)], first: &[GuardedEdge]) -> Result<(), Exceeded> {
        if let Some(bundles) = &mut self.bundles {
            bundles.push(Bundle { last: last.to_vec(), targets: Targets::First(first.to_vec()) });
            return self.context.budget.spend(last.len() + first.len());
        }
        self.context.budget.spend(last.len() * (2 * first.len() + 1))?;
        for &(position, guard) in last {
            extend_guarded(&mut self.states[position.index()].follow, first, guard);
        }
        Ok(())
    }

    /// Makes `left` the concatenation of itself and `right`.
    fn then(&mut self, left: &mut Fragment, right: Fragment) -> Result<(), Exceeded> {
        if self.bundles.is_some()
            && right.nullable != Guard::NEVER
            && left.last.len() > MOST_CARRIED
        {
            let junction = self.add_position();
            let last = std::mem::replace(&mut left.last, vec![(junction, Guard::ALWAYS)]);
            let bundle = Bundle { last, targets: Targets::Junction(junction) };
            self.bundles.get_or_insert_default().push(bundle);
        }
        self.follow(&left.last, &right.first)?;
        extend_guarded(&mut left.first, &right.first, left.nullable);
        left.last.retain_mut(|(_, guard)| {
            *guard = *guard & right.nullable;
            *guard != Guard::NEVER
        });
        left.last.extend(right.last);
        left.nullable = left.nullable & right.nullable;
        Ok(())
    }

    /// Writes the copies out as `x x (x (x)?)?`, so that each follows only the one before it.
    fn repeat(&mut self, repeat: &Repeat) -> Result<Fragment, Exceeded> {
        let copies = repeat.max.unwrap_or(repeat.min.max(1));
        let (mut required, origin) = (repeat.min, self.states.len());
        let mut chain = Fragment::bare(Guard::ALWAYS);
        let mut earlier_exits = Fragment::bare(Guard::NEVER);
        for copy in 0..copies {
            let mut next = self.part(&repeat.body)?;
            if next.nullable == Guard::ALWAYS {
                required = 0;
            }
            if copy >= required {
                // An optional copy that matches nothing may as well be left out.
                next.nullable = Guard::NEVER;
                earlier_exits.or(Fragment {
                    first: Vec::new(),
                    last: chain.last.clone(),
                    nullable: chain.nullable,
                });
            }
            if repeat.max.is_none() && copy + 1 == copies {
                self.follow(&next.last, &next.first)?;
            }
            self.then(&mut chain, next)?;
        }
        chain.or(earlier_exits);
        match repeat.max {
            Some(_) => {
                self.record_subsumption(origin, copies, required.saturating_sub(1), |copy| copy)
            }
            None if required > 0 => {
                self.record_subsumption(origin, copies, 0, |copy| copies - copy)
            }
            None => {}
        }
        Ok(chain)
    }

    /// Records which of the copies from `first` on subsume which. With an upper bound, an earlier copy
    /// has more repeats left; with none, a later one has fewer still to match.
    fn record_subsumption(
        &mut self,
        origin: usize,
        copies: u32,
        first: u32,
        order_of: impl Fn(u32) -> u32,
    ) {
        if first + 2 > copies || self.bundles.is_some() {
            return;
        }
        let width = (self.states.len() - origin) as u32 / copies;
        for (index, position) in
            (0..).zip(&mut self.states[origin..]).skip((first * width) as usize)
        {
            position.subsumptions.push(Subsumption {
                family: self.families + index % width,
                order: order_of(index / width),
            });
        }
        self.families += width;
    }

    /// Embeds an automaton with no ε-edge, taking its states as positions. With `before`, it can be
    /// entered only after that side, and its tags are the sides that may follow.
    fn embed(&mut self, nfa: &Nfa, before: Option<Side>) -> Result<Fragment, Exceeded> {
        self.context.budget.spend(4 * nfa.size())?;
        self.context.budget.allow(Limit::Size, (self.states.len() + nfa.states.len()) as u64)?;
        let entry = before.map_or(Guard::ALWAYS, |only| Guard::from_fn(|side, _| side == only));
        let exit = |tag: u32| match (tag, before) {
            (0, _) => Guard::NEVER,
            (_, None) => Guard::ALWAYS,
            (_, Some(_)) => Guard::from_fn(|_, after| tag & Sides::only(after).0 != 0),
        };
        let offset = self.states.len() as u32;
        let mut part = Fragment::bare(Guard::NEVER);
        for state in &nfa.states {
            let position = self.add_position();
            let moved =
                state.edges.iter().map(|edge| Edge { to: StateId(edge.to.0 + offset), ..*edge });
            self.states[position.index()].follow =
                moved.map(|edge| GuardedEdge { edge, guard: Guard::ALWAYS }).collect();
            if state.tag != 0 {
                part.last.push((position, exit(state.tag)));
            }
        }
        for start in &nfa.starts {
            extend_guarded(
                &mut part.first,
                &self.states[(start.0 + offset) as usize].follow,
                entry,
            );
            part.nullable = part.nullable | (entry & exit(nfa.states[start.index()].tag));
        }
        Ok(part)
    }

    fn network(&mut self, network: &Network) -> Result<Fragment, Exceeded> {
        let mut whole = Nfa::default();
        whole.states.resize_with(network.states, Default::default);
        for (from, expr, to) in network.edges.iter() {
            let edge = self.context.nfa(expr)?;
            let offset = whole.append(&edge);
            whole.states[*from]
                .epsilon
                .extend(edge.starts.iter().map(|start| StateId(start.0 + offset)));
            for state in whole.states[offset as usize..].iter_mut().filter(|state| state.tag != 0) {
                state.tag = 0;
                state.epsilon.push(StateId::new(*to));
            }
        }
        whole.starts = network.starts.iter().copied().map(StateId::new).collect();
        for &state in &network.finals {
            whole.states[state].tag = super::nfa::FINAL;
        }
        let whole = epsilon::remove(&whole, self.context.budget)?.trimmed();
        self.embed(&whole, None)
    }

    /// `&`, `-` and `!` have no positions of their own, so they go through a DFA: one for each side
    /// that can come before, if they hold assertions.
    fn boolean(&mut self, expr: &Expr) -> Result<Fragment, Exceeded> {
        let sides = if expr.has_assertions() { Side::ALL.map(Some).to_vec() } else { vec![None] };
        let mut whole = Fragment::bare(Guard::NEVER);
        for before in sides {
            let dfa = boolean::dfa(expr, before.unwrap_or(Side::Edge), operand_dfa, self.context)?;
            let nfa = dfa.to_nfa(&mut self.context.alphabet);
            whole.or(self.embed(&nfa, before)?);
        }
        Ok(whole)
    }
}
