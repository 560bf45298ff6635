//! Removing unit rules `A → B`, and with them cycles: `A` takes the other productions of all that it
//! reaches by such rules.

use std::collections::BTreeSet;

use super::{Cfg, Symbol};
use crate::budget::{Budget, Exceeded};
use crate::expr::RuleId;
use crate::options::Limit;

/// A grammar of the same language with no unit rule, and only the nonterminals that it still reaches.
pub fn remove(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let by_left = cfg.by_left();
    let mut result = cfg.with_productions(Vec::new());
    let mut needed = vec![cfg.start];
    let mut is_needed = vec![false; cfg.nonterminals()];
    is_needed[cfg.start.index()] = true;
    let mut reached_from: Vec<Option<RuleId>> = vec![None; cfg.nonterminals()];
    while let Some(left) = needed.pop() {
        let mut seen = BTreeSet::new();
        let mut pending: Vec<usize> = by_left[left.index()].iter().rev().copied().collect();
        reached_from[left.index()] = Some(left);
        while let Some(index) = pending.pop() {
            let production = &cfg.productions[index];
            budget.spend(32)?;
            if let [Symbol::Nonterminal(unit)] = production.right[..] {
                if reached_from[unit.index()].replace(left) != Some(left) {
                    pending.extend(by_left[unit.index()].iter().rev());
                }
            } else if seen.insert(&production.right) {
                result.add(left, production.right.clone());
                let named = production.nonterminals();
                needed.extend(
                    named.filter(|rule| !std::mem::replace(&mut is_needed[rule.index()], true)),
                );
            }
        }
        budget.allow(Limit::Size, result.productions.len() as u64)?;
    }
    result.productions.sort_by_key(|production| production.left);
    Ok(result)
}
