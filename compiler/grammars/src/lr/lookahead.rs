//! LALR(1) lookaheads.
//!
//! There is a set for each kernel item of each state, and one for each nonterminal that a state
//! predicts. A moved item includes the set of the item that it was. A predicted `A` in `B → α · A β`
//! has FIRST(β) and, if β can be empty, includes the set of that item.

use glush_automata::support::{BitRows, Budget, Exceeded};

use super::automaton::Automaton;
use super::items::{Items, Next};

#[derive(Debug)]
pub struct Lookaheads {
    pub sets: BitRows,
    /// For each state, its reductions in order, as (production, row of `sets`).
    pub reductions: Vec<Vec<(u32, usize)>>,
}

pub fn lalr(items: &Items, lr0: &Automaton, budget: &mut Budget) -> Result<Lookaheads, Exceeded> {
    // The rows of a state are those of its kernel, then those of its predictions.
    let mut first_row = vec![0];
    for state in 0..lr0.states() {
        first_row.push(first_row[state] + lr0.kernels.get(state).len() + lr0.gotos[state].len());
    }
    let rows = first_row[lr0.states()];
    let words = items.terminals.div_ceil(64);
    budget.spend(rows * (8 + words))?;
    let mut sets = BitRows::new(rows, items.terminals);
    let mut includes = vec![Vec::new(); rows];
    let mut reductions = Vec::with_capacity(lr0.states());
    let empty_productions = |own: &Vec<u32>| -> Vec<u32> {
        own.iter().copied().filter(|&production| items.length(production as usize) == 0).collect()
    };
    let empty: Vec<Vec<u32>> = items.by_left.iter().map(empty_productions).collect();
    let mut row_of_item = vec![0; items.next.len()];
    let mut row_of_prediction = vec![0; items.nonterminals()];
    let mut last_entered_from = vec![usize::MAX; lr0.states()];
    for state in 0..lr0.states() {
        let (kernel, mut own) = (lr0.kernels.get(state), Vec::new());
        for (row, &item) in (first_row[state]..).zip(kernel) {
            row_of_item[item as usize] = row;
            if items.next[item as usize] == Next::Nothing {
                own.push((items.production_of[item as usize], row));
            }
        }
        for (row, &(rule, _)) in (first_row[state] + kernel.len()..).zip(&lr0.gotos[state]) {
            row_of_prediction[rule as usize] = row;
            for &production in &empty[rule as usize] {
                own.push((production, row));
            }
        }
        own.sort_unstable();
        reductions.push(own);

        let mut targets: Vec<u32> = lr0.gotos[state].iter().map(|goto| goto.1).collect();
        let (shifts, entered, mut terminal) = (lr0.shifts_of(state), &mut *last_entered_from, 0);
        while terminal < shifts.len() {
            let target = shifts[terminal];
            if target != 0 && entered[target as usize] != state {
                entered[target as usize] = state;
                targets.push(target);
            }
            terminal += 1;
        }
        for target in targets {
            let (moved, mut index) = (lr0.kernels.get(target as usize), 0);
            budget.spend(moved.len() * (2 + words / 4))?;
            while index < moved.len() {
                let (item, before) = (moved[index] as usize, moved[index] - 1);
                let source = match items.dot(before) {
                    0 => row_of_prediction[items.left_of(before) as usize],
                    _ => row_of_item[before as usize],
                };
                includes[first_row[target as usize] + index].push(source);
                if let Next::Nonterminal(rule) = items.next[before as usize] {
                    let predicted = row_of_prediction[rule as usize];
                    sets.add(predicted, items.first.row(item));
                    if items.rest_is_nullable[item] {
                        includes[predicted].push(source);
                    }
                }
                index += 1;
            }
        }
    }
    sets.close_over(&includes);
    Ok(Lookaheads { sets, reductions })
}
