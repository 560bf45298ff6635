//! The action table. A cell with a conflict names a *fork*: the list of actions that a GLR parser takes.

use glush_automata::support::{Budget, Exceeded, Interner};

use super::automaton::Automaton;
use super::items::Items;
use super::lookahead::Lookaheads;
use super::operators::Dropped;

/// Cells as the runtime's `Glr` reads them.
#[derive(Debug)]
pub struct Actions {
    /// A row for each state.
    pub cells: Vec<u32>,
    pub first_reduce: u32,
    pub first_fork: u32,
    /// The cells of each fork: its shift, if it has one, then its reductions in order.
    pub forks: Interner,
    /// The terminals on which each fork is taken.
    pub fork_terminals: Vec<Vec<u32>>,
}

pub fn actions(
    items: &Items,
    lr0: &Automaton,
    lookaheads: &Lookaheads,
    dropped: &Dropped,
    budget: &mut Budget,
) -> Result<Actions, Exceeded> {
    let first_reduce = lr0.states() as u32;
    let first_fork = first_reduce + items.productions() as u32;
    let mut cells = lr0.shifts.clone();
    for &(state, terminal) in &dropped.shifts {
        cells[state * items.terminals + terminal] = 0;
    }
    let (mut forks, mut fork_terminals) = (Interner::default(), Vec::<Vec<u32>>::new());
    let mut clashes: Vec<Vec<u32>> = vec![Vec::new(); items.terminals];
    let mut clashing = Vec::new();
    for (state, row) in cells.chunks_mut(items.terminals).enumerate() {
        for &(production, set) in &lookaheads.reductions[state] {
            let mut terminals = lookaheads.sets.members(set);
            budget.spend(terminals.len())?;
            if items.ends.contains(&production) {
                terminals.retain(|&terminal| terminal == items.terminals - 1);
            }
            for lost in dropped.reductions.range((state, production, 0)..(state, production + 1, 0))
            {
                if let Ok(at) = terminals.binary_search(&lost.2) {
                    terminals.remove(at);
                }
            }
            for terminal in terminals {
                if row[terminal] == 0 {
                    row[terminal] = first_reduce + production;
                    continue;
                } else if clashes[terminal].is_empty() {
                    clashes[terminal].push(row[terminal]);
                    clashing.push(terminal);
                }
                clashes[terminal].push(first_reduce + production);
            }
        }
        for terminal in clashing.drain(..) {
            let fork = forks.intern(&clashes[terminal]);
            clashes[terminal].clear();
            fork_terminals.resize(forks.len(), Vec::new());
            fork_terminals[fork as usize].push(terminal as u32);
            row[terminal] = first_fork + fork;
        }
    }
    Ok(Actions { cells, first_reduce, first_fork, forks, fork_terminals })
}
