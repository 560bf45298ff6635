//! Unifying counterexamples, searched for outwards from each conflict (Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts", 2015).
//!
//! Two parsers start in the state of a conflict and take different actions. They read the same
//! terminals, and when their stacks are equal again the input has two trees. What lies below that
//! state is chosen only when a reduction needs it, so the rest of the grammar costs nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glush_automata::support::{Budget, Exceeded, Interner};

use super::lr_paths::{Action, Paths};
use super::replay::two_trees;
use super::witness::Witness;
use crate::lr::table::Table;

/// Two parsers on one input. Their stacks of states have the same bottom.
#[derive(Clone)]
struct Configuration {
    stacks: [Vec<u32>; 2],
    /// The action that each has chosen at a fork and is yet to take.
    chosen: [Option<Action>; 2],
    /// The terminal ahead, and how many of the two have shifted it.
    ahead: Option<usize>,
    shifted: usize,
    /// The stack at the conflict, from the top down.
    at_conflict: Vec<u32>,
    read: Vec<usize>,
    /// The terminals of both of those, and the forks that were taken.
    cost: u32,
}

struct Search<'p> {
    paths: &'p Paths<'p>,
    configurations: Vec<Option<Configuration>>,
    /// By estimated cost, and then by the length of the context.
    queue: BinaryHeap<Reverse<(u32, u32, usize)>>,
    seen: Interner,
}

/// A word with two trees in `table` that `is_real` takes, if one is found within `budget`.
pub fn from_conflicts(
    table: &Table,
    budget: &mut Budget,
    is_real: &dyn Fn(&Witness) -> bool,
) -> Option<Witness> {
    // With several entries a conflict need not lie on a path from the start.
    if table.items.roots().len() > 1 {
        return None;
    }
    let paths = &Paths::new(table);
    let mut search = Search {
        paths,
        configurations: Vec::new(),
        queue: BinaryHeap::new(),
        seen: Interner::default(),
    };
    search.seed();
    while let Some(Reverse((_, _, index))) = search.queue.pop() {
        let next = search.configurations[index].take()?;
        if next.ahead.is_some() {
            search.advance(next, budget).ok()?;
        } else if next.stacks[0] != next.stacks[1] {
            search.read(&next, budget).ok()?;
        } else if let Some(word) =
            paths.word(&next.at_conflict, &next.read, &next.stacks[0], budget).ok()?
        {
            // Precedence may rule out the shortest words of the context, so the tables have the last say.
            if let Some(witness) = two_trees(paths, &word, budget).ok()?.filter(is_real) {
                return Some(witness);
            }
        }
    }
    None
}

impl Search<'_> {
    fn seed(&mut self) {
        let Table { items, actions, .. } = self.paths.table;
        for (state, row) in (0..).zip(actions.cells.chunks(items.terminals)) {
            let forks = (0..row.len()).filter(|&it| row[it] >= actions.first_fork);
            for terminal in forks.filter(|_| self.paths.is_reachable(state)) {
                let all = self.paths.actions(state, terminal);
                for (index, &one) in all.iter().enumerate() {
                    // Among many reductions, neighbours stand for all pairs.
                    for &other in all[index + 1..].iter().take(4) {
                        self.offer(Configuration {
                            stacks: [vec![state], vec![state]],
                            chosen: [Some(other), Some(one)],
                            ahead: Some(terminal),
                            shifted: 0,
                            at_conflict: vec![state],
                            read: Vec::new(),
                            cost: 0,
                        });
                    }
                }
            }
        }
    }

    fn offer(&mut self, next: Configuration) {
        let [one, other] = &next.stacks;
        let [first, second] = next.chosen.map(|it| it.map_or(0, Action::code));
        let ahead = next.ahead.map_or(0, |it| 2 * it + next.shifted + 1) as u32;
        let key = [&[ahead, first, second, one.len() as u32], &one[..], other].concat();
        if self.seen.intern(&key) as usize != self.configurations.len() {
            return;
        }
        let has_converged = next.ahead.is_none() && one == other;
        let rest = self.paths.unfinished(one).max(self.paths.unfinished(other));
        let estimate = if has_converged { 0 } else { next.cost.saturating_add(rest) };
        self.queue.push(Reverse((
            estimate,
            self.paths.distance(one[0]),
            self.configurations.len(),
        )));
        self.configurations.push(Some(next));
    }

    /// Tries each terminal that both parsers can take.
    fn read(&mut self, from: &Configuration, budget: &mut Budget) -> Result<(), Exceeded> {
        let [one, other] = from.stacks.each_ref().map(|it| self.paths.row(it[it.len() - 1]));
        budget.spend(one.len())?;
        for terminal in (0..one.len()).filter(|&it| one[it] != 0 && other[it] != 0) {
            self.advance(Configuration { ahead: Some(terminal), ..from.clone() }, budget)?;
        }
        Ok(())
    }

    /// Runs one parser and then the other, until both have shifted or there is a choice to make.
    fn advance(&mut self, mut now: Configuration, budget: &mut Budget) -> Result<(), Exceeded> {
        let size = 64 + 4 * (now.stacks[0].len() + now.stacks[1].len() + now.read.len());
        budget.spend(size)?;
        let Some(terminal) = now.ahead else { return Ok(()) };
        while now.shifted < 2 {
            budget.spend(16)?;
            let side = now.shifted;
            let stack = &mut now.stacks[side];
            let actions = match now.chosen[side].take() {
                Some(action) => vec![action],
                None => self.paths.actions(stack[stack.len() - 1], terminal),
            };
            match actions[..] {
                [Action::Shift(to)] => {
                    stack.push(to);
                    now.shifted += 1;
                }
                [Action::Reduce(production)] => {
                    if !self.paths.reduce(stack, production) {
                        now.chosen[side] = Some(actions[0]);
                        return self.extend(&now, size, budget);
                    }
                }
                _ => {
                    for action in actions {
                        budget.spend(2 * size)?;
                        now.chosen[side] = Some(action);
                        self.offer(Configuration { cost: now.cost + 1, ..now.clone() });
                    }
                    return Ok(());
                }
            }
        }
        now.read.push(terminal);
        budget.spend(size)?;
        self.offer(Configuration { ahead: None, shifted: 0, cost: now.cost + 1, ..now });
        Ok(())
    }

    /// Tries each state that can lie below both stacks.
    fn extend(
        &mut self,
        from: &Configuration,
        size: usize,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let bottom = from.stacks[0][0];
        for &below in self.paths.predecessors(bottom) {
            budget.spend(2 * size)?;
            let mut next = from.clone();
            next.stacks.iter_mut().for_each(|stack| stack.insert(0, below));
            next.at_conflict.push(below);
            next.cost = next.cost.saturating_add(self.paths.length(bottom).max(1));
            self.offer(next);
        }
        Ok(())
    }
}
