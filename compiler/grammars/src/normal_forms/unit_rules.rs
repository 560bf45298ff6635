//! Removing unit rules `A → B`, and with them cycles: `A` takes the other productions of all that it
//! reaches by such rules.

use std::collections::BTreeSet;

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};

use crate::{Cfg, Production, Symbol};

/// A grammar of the same language with no unit rule, and only the nonterminals that it still reaches.
pub fn remove(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let mut closures = Closures::new(cfg);
    let (mut by_left, mut count) = (vec![Vec::new(); cfg.nonterminals()], 0);
    let mut needed = vec![cfg.start];
    let mut is_needed = vec![false; cfg.nonterminals()];
    is_needed[cfg.start.index()] = true;
    while let Some(left) = needed.pop() {
        let mut seen = BTreeSet::new();
        for index in closures.of(left, budget)?.productions {
            let production = &cfg.productions[index];
            let copy = Production { left, right: production.right.clone() };
            if seen.insert(copy.clone()) {
                by_left[left.index()].push(copy);
                let named = production.nonterminals();
                needed.extend(
                    named.filter(|rule| !std::mem::replace(&mut is_needed[rule.index()], true)),
                );
            }
        }
        count += seen.len() as u64;
        budget.allow(Limit::Size, count)?;
    }
    Ok(cfg.with_productions(by_left.into_iter().flatten().collect()))
}

/// What one nonterminal reaches by unit rules.
pub struct Closure {
    /// The other nonterminals: with it, they make its unit pairs.
    pub reached: Vec<RuleId>,
    /// Its and their productions, but for the unit rules.
    pub productions: Vec<usize>,
}

pub struct Closures<'g> {
    cfg: &'g Cfg,
    by_left: Vec<Vec<usize>>,
    reached_from: Vec<Option<RuleId>>,
}

impl<'g> Closures<'g> {
    pub fn new(cfg: &'g Cfg) -> Self {
        Self { cfg, by_left: cfg.by_left(), reached_from: vec![None; cfg.nonterminals()] }
    }

    /// Each nonterminal may be asked for once.
    pub fn of(&mut self, left: RuleId, budget: &mut Budget) -> Result<Closure, Exceeded> {
        let mut closure = Closure { reached: Vec::new(), productions: Vec::new() };
        let mut pending: Vec<usize> = self.by_left[left.index()].iter().rev().copied().collect();
        self.reached_from[left.index()] = Some(left);
        while let Some(index) = pending.pop() {
            let right = &self.cfg.productions[index].right;
            budget.spend(16 * right.len().max(2))?;
            let [Symbol::Nonterminal(unit)] = right[..] else {
                closure.productions.push(index);
                continue;
            };
            if self.reached_from[unit.index()].replace(left) != Some(left) {
                closure.reached.push(unit);
                pending.extend(self.by_left[unit.index()].iter().rev());
            }
        }
        Ok(closure)
    }
}
