//! Resolving conflicts by precedence in the tables, where that is sure to keep the language.
//!
//! After `e "+" e` with `"*"` ahead, the parser may reduce or shift. Dropping the reduction is safe
//! if `"*"` follows `e` only as that operator. Dropping the shift is safe if every item of the state
//! agrees. A rule for which either fails has its precedence written into the grammar instead.

use std::collections::BTreeSet;

use glush_automata::regex::RuleId;
use glush_automata::support::BitRows;

use super::automaton::Automaton;
use super::items::{Items, Next};
use crate::precedence::{Operator, Precedence, Winner};

/// The actions that precedence takes out of the tables.
#[derive(Debug, Default)]
pub struct Dropped {
    /// As (state, terminal).
    pub shifts: BTreeSet<(usize, usize)>,
    /// As (state, production, terminal).
    pub reductions: BTreeSet<(usize, u32, usize)>,
}

/// What to drop, or the rules that cannot be settled so. `operators` has an entry for each
/// production.
pub fn settle(
    items: &Items,
    lr0: &Automaton,
    operators: &[Option<Operator>],
) -> Result<Dropped, BTreeSet<RuleId>> {
    let mut dropped = Dropped::default();
    if operators.iter().flatten().all(|operator| operator.precedence().is_none()) {
        return Ok(dropped);
    }
    let operator = |item: u32| *operators.get(items.production_of[item as usize] as usize)?;
    let continues = |item: u32| operator(item)?.left.filter(|_| items.dot(item) == 1);
    let ends =
        |item: u32| operator(item)?.right.filter(|_| items.next[item as usize] == Next::Nothing);
    let others = other_followers(items, &continues);
    let mut refused = BTreeSet::new();
    for state in 0..lr0.states() {
        let kernel = lr0.kernels.get(state);
        let ended: Vec<(u32, Precedence)> =
            kernel.iter().filter_map(|&item| Some((item, ends(item)?))).collect();
        let Some(rule) = ended.first().and_then(|ended| operator(ended.0)).map(|it| it.operand)
        else {
            continue;
        };
        let is_only_operators = kernel.iter().all(|&item| {
            ends(item).is_some()
                || items.dot(item) == 1 && operator(item).is_some_and(|it| it.is_left_open)
        });
        let continuing: Vec<(u32, Precedence)> =
            kernel.iter().filter_map(|&item| Some((item, continues(item)?))).collect();
        for &(item, next) in &continuing {
            let mut is_safe = starts_with_a_terminal(items, item);
            for terminal in items.first.members(item as usize) {
                let clashes = |other: &(u32, Precedence)| {
                    other.1 != next && items.first.contains(other.0 as usize, terminal)
                };
                is_safe &=
                    !others.contains(rule.index(), terminal) && !continuing.iter().any(clashes);
                let shift_wins = |ended: &(u32, Precedence)| ended.1.against(next) == Winner::Later;
                if !ended.iter().all(shift_wins) {
                    is_safe &= is_only_operators && !ended.iter().any(shift_wins);
                    dropped.shifts.insert((state, terminal));
                }
                for &(item, _) in ended.iter().filter(|it| it.1.against(next) != Winner::Earlier) {
                    dropped.reductions.insert((
                        state,
                        items.production_of[item as usize],
                        terminal,
                    ));
                }
            }
            if !is_safe {
                refused.insert(rule);
            }
        }
    }
    if refused.is_empty() { Ok(dropped) } else { Err(refused) }
}

/// Whether the parser's next action in `item` is a shift, and not the reduction of an empty rule.
fn starts_with_a_terminal(items: &Items, item: u32) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![item]);
    while let Some(item) = pending.pop() {
        match items.next[item as usize] {
            Next::Nothing => return false,
            Next::Nonterminal(rule) if seen.insert(rule) => {
                let productions = items.by_left[rule as usize].iter();
                pending.extend(productions.map(|&own| items.starts[own as usize]));
            }
            _ => {}
        }
    }
    true
}

/// The FOLLOW sets, but for the operators that have a precedence.
fn other_followers(items: &Items, continues: &dyn Fn(u32) -> Option<Precedence>) -> BitRows {
    let mut follow = BitRows::new(items.nonterminals(), items.terminals);
    let mut includes = vec![Vec::new(); items.nonterminals()];
    for (after, next) in (1..).zip(&items.next) {
        if let Next::Nonterminal(rule) = *next
            && continues(after).is_none()
        {
            follow.add(rule as usize, items.first.row(after as usize));
            if items.rest_is_nullable[after as usize] {
                includes[rule as usize].push(items.left_of(after) as usize);
            }
        }
    }
    follow.close_over(&includes);
    follow
}
