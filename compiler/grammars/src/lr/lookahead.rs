//! LALR(1) lookaheads, by propagation over the kernel items of the LR(0) automaton (Aho, Sethi and
//! Ullman, "Compilers", 1986, section 4.7).
//!
//! A lookahead is either *generated spontaneously* or *propagated* from another item:
//!
//! - In a state with `B → α · A β`, FIRST(β) is generated for the items `A → · γ`. If β is
//!   nullable, the lookaheads of `B → α · A β` propagate to them too.
//! - The lookaheads of `B → α · X β` propagate to `B → α X · β` in the state that `X` leads to.
//!
//! The items `A → · γ` of one state have equal lookaheads, so they share a set: Follow(state, A) of
//! DeRemer and Pennello ("Efficient Computation of LALR(1) Look-Ahead Sets", 1982). Their *digraph*
//! algorithm, [`BitRows::close_over`], then propagates in one pass where the textbook iterates.

use glush_automata::support::{BitRows, Budget, Exceeded};

use super::automaton::Automaton;
use super::items::{Items, Next};

#[derive(Debug)]
pub struct Lookaheads {
    pub sets: BitRows,
    /// For each state, its reductions in order, as (production, row of `sets`).
    pub reductions: Vec<Vec<(u32, usize)>>,
}

/// Where lookaheads arise, and how they move.
#[derive(Debug)]
pub(super) struct Propagation {
    /// Only those that are generated spontaneously.
    pub spontaneous: Lookaheads,
    /// For a kernel item, a row of each state that leads to it, in order. For a nonterminal, rows
    /// of its own state.
    pub propagated_from: Vec<Vec<usize>>,
    /// The first row of each state, and last the number of rows.
    pub first_rows: Vec<usize>,
}

pub fn lalr(items: &Items, lr0: &Automaton, budget: &mut Budget) -> Result<Lookaheads, Exceeded> {
    let mut propagated = |rest_is_nullable: &[bool]| {
        let Propagation { spontaneous: mut lookaheads, propagated_from, .. } =
            propagation(items, rest_is_nullable, lr0, budget)?;
        lookaheads.sets.close_over(&propagated_from);
        Ok(lookaheads)
    };
    let mut lookaheads = propagated(&items.rest_is_nullable)?;
    // The end of the input is the one lookahead that passes through a `$`.
    if !items.ends.is_empty() {
        let (at_end, end) = (propagated(&items.rest_is_nullable_at_end)?, items.terminals - 1);
        for &(_, row) in at_end.reductions.iter().flatten() {
            if at_end.sets.contains(row, end) {
                lookaheads.sets.insert(row, end);
            }
        }
    }
    Ok(lookaheads)
}

pub(super) fn propagation(
    items: &Items,
    rest_is_nullable: &[bool],
    lr0: &Automaton,
    budget: &mut Budget,
) -> Result<Propagation, Exceeded> {
    let mut rows = Rows::new(items, lr0);
    let words = items.terminals.div_ceil(64);
    budget.spend(rows.count() * (8 + words))?;
    let mut sets = BitRows::new(rows.count(), items.terminals);
    let mut propagated_from = vec![Vec::new(); rows.count()];
    let mut reductions = Vec::with_capacity(lr0.states());
    let empty_productions = empty_productions(items);
    let mut last_entered_from = vec![usize::MAX; lr0.states()];
    for state in 0..lr0.states() {
        rows.enter(state);
        reductions.push(rows.reductions(state, &empty_productions));
        for target in successors(lr0, state, &mut last_entered_from) {
            let kernel = lr0.kernels.get(target);
            budget.spend(kernel.len() * (2 + words / 4))?;
            let first_row = rows.first[target];
            for (index, &moved) in kernel.iter().enumerate() {
                let item = moved - 1;
                let source = rows.of_item(item);
                propagated_from[first_row + index].push(source);
                if let Next::Nonterminal(rule) = items.next[item as usize] {
                    let follow = rows.of_nonterminal[rule as usize];
                    sets.add(follow, items.first.row(moved as usize));
                    if rest_is_nullable[moved as usize] {
                        propagated_from[follow].push(source);
                    }
                }
            }
        }
    }
    let spontaneous = Lookaheads { sets, reductions };
    Ok(Propagation { spontaneous, propagated_from, first_rows: rows.first })
}

/// Numbers the sets. A state has a row for each kernel item, then one for each nonterminal on which
/// it has a goto.
struct Rows<'a> {
    items: &'a Items,
    lr0: &'a Automaton,
    /// The first row of each state, and last the number of rows.
    first: Vec<usize>,
    /// This and the next hold for the state that was entered last.
    of_kernel_item: Vec<usize>,
    of_nonterminal: Vec<usize>,
}

impl<'a> Rows<'a> {
    fn new(items: &'a Items, lr0: &'a Automaton) -> Self {
        let mut first = vec![0];
        for state in 0..lr0.states() {
            first.push(first[state] + lr0.kernels.get(state).len() + lr0.gotos[state].len());
        }
        let (of_kernel_item, of_nonterminal) =
            (vec![0; items.next.len()], vec![0; items.nonterminals()]);
        Self { items, lr0, first, of_kernel_item, of_nonterminal }
    }

    fn count(&self) -> usize {
        self.first[self.lr0.states()]
    }

    fn enter(&mut self, state: usize) {
        let kernel = self.lr0.kernels.get(state);
        for (row, &item) in (self.first[state]..).zip(kernel) {
            self.of_kernel_item[item as usize] = row;
        }
        for (row, &(rule, _)) in (self.first[state] + kernel.len()..).zip(&self.lr0.gotos[state]) {
            self.of_nonterminal[rule as usize] = row;
        }
    }

    fn of_item(&self, item: u32) -> usize {
        match self.items.dot(item) {
            0 => self.of_nonterminal[self.items.left_of(item) as usize],
            _ => self.of_kernel_item[item as usize],
        }
    }

    /// The complete items of the entered `state`: those of its kernel, and the `A → ·` of its closure.
    fn reductions(&self, state: usize, empty_productions: &[Vec<u32>]) -> Vec<(u32, usize)> {
        let mut reductions = Vec::new();
        for &item in self.lr0.kernels.get(state) {
            if self.items.next[item as usize] == Next::Nothing {
                let item = item as usize;
                reductions.push((self.items.production_of[item], self.of_kernel_item[item]));
            }
        }
        for &(rule, _) in &self.lr0.gotos[state] {
            for &production in &empty_productions[rule as usize] {
                reductions.push((production, self.of_nonterminal[rule as usize]));
            }
        }
        reductions.sort_unstable();
        reductions
    }
}

/// For each nonterminal, its productions with an empty right side.
fn empty_productions(items: &Items) -> Vec<Vec<u32>> {
    let is_empty = |production: &u32| items.length(*production as usize) == 0;
    items.by_left.iter().map(|own| own.iter().copied().filter(is_empty).collect()).collect()
}

/// The states that `state` leads to, each once.
fn successors(lr0: &Automaton, state: usize, last_entered_from: &mut [usize]) -> Vec<usize> {
    let mut targets: Vec<usize> = lr0.gotos[state].iter().map(|goto| goto.1 as usize).collect();
    // Once for each cell of the table. Unoptimised, an iterator would cost more than the body.
    let (shifts, mut terminal) = (lr0.shifts_of(state), 0);
    while terminal < shifts.len() {
        let target = shifts[terminal];
        terminal += 1;
        if target != 0 && last_entered_from[target as usize] != state {
            last_entered_from[target as usize] = state;
            targets.push(target as usize);
        }
    }
    targets
}
