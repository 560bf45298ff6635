//! Dropping the choices that add nothing: `a | b` is `b` if that matches all that `a` does, and
//! neither holds a node.
//!
//! An RFC lists thirty properties and then one that matches any. The square would follow each pair
//! of them.

use std::collections::BTreeMap;

use glush_automata::finite::{Alphabet, Context, Dfa, StateId};
use glush_automata::regex::{CharSet, Expr, Kind, Network, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit};

use super::calls::Calls;

/// A smaller choice with no call is left to the subset construction.
const LEAST_SIZE: u64 = 100;
/// The largest choice that may absorb others.
const MOST_SIZE: u64 = 400;
const MAX_DEPTH: usize = 100;

/// A set of states of an automaton that has at most 128.
type States = u128;
const DEAD: States = 1 << Dfa::DEAD.0;

pub struct Absorber<'a> {
    pub calls: Calls,
    /// The expression of each rule that is known so far and makes no node of its own.
    pub rules: &'a [Option<Expr>],
    pub budget: &'a mut Budget,
}

impl<'a> Absorber<'a> {
    /// `expr` names no rules but by calls.
    pub fn simplify(&mut self, expr: &Expr) -> Result<Expr, Exceeded> {
        Ok(match expr.kind() {
            Kind::Sequence(parts) => Expr::sequence(self.each(parts)?),
            Kind::Repeat(repeat) => self.simplify(&repeat.body)?.repeat(repeat.min, repeat.max),
            Kind::Choice(parts) => {
                let mut parts = self.each(parts)?;
                if expr.size() >= LEAST_SIZE || self.has_calls(expr) {
                    self.absorb(&mut parts)?;
                }
                Expr::choice(parts)
            }
            _ => expr.clone(),
        })
    }

    fn each(&mut self, parts: &[Expr]) -> Result<Vec<Expr>, Exceeded> {
        parts.iter().map(|part| self.simplify(part)).collect()
    }

    fn has_calls(&self, expr: &Expr) -> bool {
        has(expr, &|kind| matches!(kind, Kind::Set(set) if self.calls.are_in(set)))
    }

    /// What `expr` stands for, if it is just a call.
    fn called(&self, expr: &Expr) -> Option<&'a Expr> {
        let Kind::Set(set) = expr.kind() else { return None };
        self.rules[self.calls.rules(set).first().filter(|_| set.len() == 1)?.index()].as_ref()
    }

    fn absorb(&mut self, parts: &mut [Expr]) -> Result<(), Exceeded> {
        let may_loop = |kind: &Kind| match kind {
            Kind::Repeat(repeat) => repeat.max.is_none(),
            Kind::Network(network) => network.edges.iter().any(|edge| edge.2 <= edge.0),
            _ => false,
        };
        // The widest tends to come last.
        for wide in (0..parts.len()).rev() {
            let expr = self.called(&parts[wide]).unwrap_or(&parts[wide]);
            if expr.size() > MOST_SIZE || !has(expr, &may_loop) || self.has_calls(expr) {
                continue;
            }
            let mut context = Context::new([expr], self.budget)?;
            let dfa = match context.dfa(expr) {
                Ok(dfa) if dfa.states() <= States::BITS as usize => dfa,
                Err(exceeded) if exceeded.limit == Limit::Steps => return Err(exceeded),
                _ => continue,
            };
            let finals = StateId::all(dfa.states()).filter(|&state| dfa.is_final(state));
            let finals = finals.fold(0, |all: States, state| all | 1 << state.0);
            let (alphabet, start) = (context.alphabet, 1 << dfa.start.0);
            let mut image = Image { absorber: self, alphabet, dfa, known: BTreeMap::new() };
            for other in (0..parts.len()).filter(|&other| other != wide) {
                if image.of(&parts[other], start, 0)? & !finals == 0 {
                    parts[other] = Expr::nothing();
                }
            }
        }
        Ok(())
    }
}

fn has(expr: &Expr, is_wanted: &dyn Fn(&Kind) -> bool) -> bool {
    let mut found = false;
    expr.walk(&mut |part| {
        found |= is_wanted(part.kind());
        !found
    });
    found
}

/// Where the words of an expression can lead an automaton. It is [`DEAD`] if that is among those
/// states, and where there is doubt.
struct Image<'i, 'a> {
    absorber: &'i mut Absorber<'a>,
    alphabet: Alphabet,
    dfa: Dfa,
    known: BTreeMap<(RuleId, States), States>,
}

impl Image<'_, '_> {
    fn of(&mut self, expr: &Expr, from: States, depth: usize) -> Result<States, Exceeded> {
        self.absorber.budget.spend(16)?;
        if from & DEAD != 0 || depth > MAX_DEPTH {
            return Ok(DEAD);
        }
        let depth = depth + 1;
        match expr.kind() {
            Kind::Set(set) => self.of_set(set, from, depth),
            Kind::Sequence(parts) => parts.iter().try_fold(from, |at, it| self.of(it, at, depth)),
            Kind::Choice(parts) => {
                parts.iter().try_fold(0, |all, it| Ok(all | self.of(it, from, depth)?))
            }
            Kind::Repeat(repeat) => {
                let mut all =
                    (0..repeat.min).try_fold(from, |at, _| self.of(&repeat.body, at, depth))?;
                let (mut new, mut left) =
                    (all, repeat.max.map_or(u32::MAX, |max| max - repeat.min));
                while new != 0 && left > 0 {
                    new = self.of(&repeat.body, new, depth)? & !all;
                    (all, left) = (all | new, left - 1);
                }
                Ok(all)
            }
            Kind::Network(network) => self.of_network(network, from, depth),
            Kind::Minus(wider, _) | Kind::And(wider, _) => self.of(wider, from, depth),
            _ => Ok(DEAD),
        }
    }

    fn of_set(&mut self, set: &CharSet, from: States, depth: usize) -> Result<States, Exceeded> {
        let (calls, mut all) = (self.absorber.calls, 0);
        for &(first, last) in calls.terminals(set).ranges() {
            let runs = self.alphabet.runs();
            let mut run = runs.partition_point(|run| run.0 <= first) - 1;
            while run < runs.len() && runs[run].0 <= last {
                self.absorber.budget.spend(4 * from.count_ones() as usize)?;
                let mut states = from;
                while states != 0 {
                    all |= 1 << self.dfa.step(StateId(states.trailing_zeros()), runs[run].1).0;
                    states &= states - 1;
                }
                run += 1;
            }
        }
        for rule in calls.rules(set) {
            let Some(body) = &self.absorber.rules[rule.index()] else { return Ok(DEAD) };
            if !self.known.contains_key(&(rule, from)) {
                let to = self.of(body, from, depth)?;
                self.known.insert((rule, from), to);
            }
            all |= self.known[&(rule, from)];
        }
        Ok(all)
    }

    fn of_network(
        &mut self,
        network: &Network,
        from: States,
        depth: usize,
    ) -> Result<States, Exceeded> {
        let (mut at, mut followed) = (vec![0; network.states], vec![0; network.edges.len()]);
        network.starts.iter().for_each(|&start| at[start] = from);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            self.absorber.budget.spend(4 * network.edges.len())?;
            for ((source, on, target), followed) in network.edges.iter().zip(&mut followed) {
                let new = at[*source] & !*followed;
                if new != 0 {
                    at[*target] |= self.of(on, new, depth)?;
                    (*followed, changed) = (*followed | new, true);
                    if at[*target] & DEAD != 0 {
                        return Ok(DEAD);
                    }
                }
            }
        }
        Ok(network.finals.iter().fold(0, |all, &state| all | at[state]))
    }
}
