//! Each rule as a minimal automaton, over terminals and calls of other rules.
//!
//! A small rule that makes no node is written into those that name it. So ambiguity that touches no
//! node, as between two runs of white space, is mostly gone before the search starts.

use glush_automata::finite::{Automaton, Context};
use glush_automata::regex::{Expr, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit, graph};
use glush_grammars::linear;

use super::absorption::Absorber;
use super::calls::Calls;
use super::weight::Weight;

/// The most states of a rule that is written into others.
const MOST_INLINED: usize = 80;
/// The same, where the result would otherwise be larger than [`MOST_SIZE`] or have no DFA.
const ALWAYS_INLINED: usize = 12;
const MOST_SIZE: u64 = 1_000;

/// A rule that is not needed has no states.
pub fn of_rules(
    bodies: &[Expr],
    weights: &[Weight],
    start: RuleId,
    calls: Calls,
    budget: &mut Budget,
) -> Result<Vec<Automaton>, Exceeded> {
    let bodies = &productive(bodies, budget)?;
    let references: Vec<_> = bodies.iter().map(Expr::rules).collect();
    let needed = graph::reachable(&references, [start.index()]);
    let components = graph::components(&references);
    let mut is_entered = vec![false; bodies.len()];
    is_entered[start.index()] = true;
    for (rule, named) in references.iter().enumerate().filter(|it| needed[it.0]) {
        named.iter().for_each(|&it| is_entered[it] |= components.of[it] != components.of[rule]);
    }
    let mut builder = Builder {
        calls,
        budget,
        nodeless: vec![None; bodies.len()],
        automata: vec![Automaton::default(); bodies.len()],
    };
    for members in components.members.iter().filter(|members| needed[members[0]]) {
        let is_nodeless = members.iter().all(|&rule| weights[rule] == Weight::ZERO);
        let is_cyclic = components.cyclic[members[0]];
        if is_cyclic && is_nodeless && builder.add_as_loops(members, bodies, &is_entered)? {
            continue;
        }
        for &rule in members {
            builder.add(rule, &bodies[rule], is_nodeless && !is_cyclic)?;
        }
    }
    Ok(builder.automata)
}

/// Without the alternatives that match nothing, as their recursion may be of any kind.
fn productive(bodies: &[Expr], budget: &mut Budget) -> Result<Vec<Expr>, Exceeded> {
    let references: Vec<_> = bodies.iter().map(Expr::rules).collect();
    let mut is_productive = vec![false; bodies.len()];
    let reduced = |rule: usize, is_productive: &[bool]| {
        if references[rule].iter().all(|&named| is_productive[named]) {
            return bodies[rule].clone();
        }
        bodies[rule].substitute(&|named| (!is_productive[named.index()]).then(Expr::nothing))
    };
    for members in graph::components(&references).members {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &rule in members.iter().rev() {
                budget.spend(if is_productive[rule] { 1 } else { 32 * references[rule].len() })?;
                if !is_productive[rule] && !reduced(rule, &is_productive).is_nothing() {
                    (is_productive[rule], changed) = (true, true);
                }
            }
        }
    }
    Ok((0..bodies.len()).map(|rule| reduced(rule, &is_productive)).collect())
}

struct Builder<'b> {
    calls: Calls,
    budget: &'b mut Budget,
    /// The expression of each rule that neither makes a node nor recurs.
    nodeless: Vec<Option<Expr>>,
    automata: Vec<Automaton>,
}

impl Builder<'_> {
    /// `body` with a call for each rule, but for those of at most so many states.
    fn inlined(&mut self, body: &Expr, most_states: usize) -> Result<Expr, Exceeded> {
        let expr = body.substitute(&|rule| {
            let is_small = self.automata[rule.index()].states() <= most_states;
            let own = self.nodeless[rule.index()].as_ref().filter(|_| is_small);
            Some(own.cloned().unwrap_or_else(|| self.calls.of(rule)))
        });
        Absorber { calls: self.calls, rules: &self.nodeless, budget: self.budget }.simplify(&expr)
    }

    fn add(&mut self, rule: usize, body: &Expr, is_nodeless: bool) -> Result<(), Exceeded> {
        let expr = self.inlined(body, MOST_INLINED)?;
        let whole =
            (expr.size() <= MOST_SIZE).then(|| automaton(&expr, self.budget)).transpose()?;
        self.automata[rule] = match whole {
            Some((automaton, true)) => automaton,
            _ => automaton(&self.inlined(body, ALWAYS_INLINED)?, self.budget)?.0,
        };
        self.nodeless[rule] = is_nodeless.then(|| self.automata[rule].to_expr());
        Ok(())
    }

    /// Adds the `members` of a cycle that other rules name, if their recursion is only at their ends.
    fn add_as_loops(
        &mut self,
        members: &[usize],
        bodies: &[Expr],
        is_entered: &[bool],
    ) -> Result<bool, Exceeded> {
        // The members come first, and then the rules that they name, as if those had no bodies.
        let mut rules: Vec<usize> = members.iter().flat_map(|&rule| bodies[rule].rules()).collect();
        rules.retain(|rule| members.binary_search(rule).is_err());
        rules.sort_unstable();
        rules.dedup();
        let renumber = |rule: RuleId| {
            let other = || Some(members.len() + rules.binary_search(&rule.index()).ok()?);
            members
                .binary_search(&rule.index())
                .ok()
                .or_else(other)
                .map(|it| Expr::rule(RuleId::new(it)))
        };
        let mut own: Vec<_> =
            members.iter().map(|&rule| bodies[rule].substitute(&renumber)).collect();
        let rules = [members, &rules].concat();
        own.resize(rules.len(), Expr::epsilon());
        let roots = RuleId::all(members.len()).filter(|it| is_entered[members[it.index()]]);
        let Ok(solved) = linear::solve(&own, &roots.collect::<Vec<_>>()) else { return Ok(false) };
        let original = |rule: RuleId| Some(Expr::rule(RuleId::new(rules[rule.index()])));
        for member in solved.order.iter().map(|it| it.index()).filter(|&it| it < members.len()) {
            self.add(members[member], &solved.bodies[member].substitute(&original), true)?;
        }
        Ok(true)
    }
}

/// The minimal DFA and true, or the position automaton if that would have too many states.
fn automaton(expr: &Expr, budget: &mut Budget) -> Result<(Automaton, bool), Exceeded> {
    let mut context = Context::new([expr], budget)?;
    let positions = context.nfa(expr)?;
    let (nfa, is_minimal) = match context.minimal(&positions) {
        Ok(dfa) => (dfa.to_nfa(&mut context.alphabet), true),
        Err(exceeded) if exceeded.limit == Limit::States => (positions.trimmed(), false),
        Err(exceeded) => return Err(exceeded),
    };
    context.budget.spend(32 * nfa.size())?;
    Ok((Automaton::of(&nfa, &context.alphabet), is_minimal))
}
