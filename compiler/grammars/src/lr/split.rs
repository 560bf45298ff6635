//! Splits LR(0) states until their LALR(1) tables act as the canonical LR(1) tables do. The idea is
//! that of IELR(1) (Denny and Malloy, 2010).
//!
//! ```text
//! %left 'x'
//! s: 'p' t 'x' | 'q' t 'z';
//! t: 'x' | 'x' 'x';
//! ```
//!
//! LALR(1) has one state for `t → x ·` after `p` and after `q`. Only after `p` can `x` follow, but
//! `%left` drops the shift of `x` for both, and `qxxz` is lost.
//!
//! Knuth's construction tells states apart by all their lookaheads, which gives a large grammar
//! millions of them. This one keeps only the *relevant* lookaheads: those that can propagate to a
//! reduction whose presence decides a conflict.

use std::collections::BTreeSet;

use glush_automata::support::{BitRows, Budget, Exceeded, Interner};

use super::automaton::Automaton;
use super::items::Items;
use super::lookahead::{self, Propagation};

/// A row of the lookahead sets, and a terminal.
type Lookahead = (usize, usize);

/// The split automaton, and the LR(0) state that each of its states copies. `beats_shift` says
/// whether a production's reduction takes away the shift of a terminal.
pub(super) fn split(
    items: &Items,
    lr0: &Automaton,
    beats_shift: &dyn Fn(u32, usize) -> bool,
    budget: &mut Budget,
) -> Result<(Automaton, Vec<usize>), Exceeded> {
    let propagation = lookahead::propagation(items, &items.rest_is_nullable, lr0, budget)?;
    let deciding = deciding(items, lr0, &propagation, beats_shift, budget)?;
    let flow = Flow::of(items, lr0, &propagation, deciding, budget)?;

    // A state is its core, and then the row and terminal of each relevant lookahead of its kernel.
    let mut states = Interner::default();
    for start in 0..items.roots().len() {
        states.intern(&[start as u32]);
    }
    let mut split =
        Automaton { kernels: Interner::default(), shifts: Vec::new(), gotos: Vec::new() };
    let mut cores = Vec::new();
    // For each core, the last state that moved to it, and the copy that it moved to.
    let mut entered = vec![(usize::MAX, 0); lr0.states()];
    while cores.len() < states.len() {
        let state = cores.len();
        let core = states.get(state)[0] as usize;
        let present = flow.closure(&states.get(state)[1..]);
        let mut steps = items.terminals + 8 * present.len();
        let mut copy = |target: u32| {
            let last = &mut entered[target as usize];
            if last.0 != state {
                steps += 4 + 4 * flow.of_kernels[target as usize].len();
                *last = (state, states.intern(&flow.successor(core, &present, target)));
            }
            last.1
        };
        for &target in lr0.shifts_of(core) {
            split.shifts.push(if target == 0 { 0 } else { copy(target) });
        }
        split.gotos.push(lr0.gotos[core].iter().map(|&(rule, to)| (rule, copy(to))).collect());
        split.kernels.push(lr0.kernels.get(core));
        cores.push(core);
        budget.spend(steps)?;
        budget.allow_states(states.len())?;
    }
    Ok((split, cores))
}

/// The LALR(1) lookaheads of the reductions in each conflict that a shift is not sure to win.
fn deciding(
    items: &Items,
    lr0: &Automaton,
    propagation: &Propagation,
    beats_shift: &dyn Fn(u32, usize) -> bool,
    budget: &mut Budget,
) -> Result<Vec<Lookahead>, Exceeded> {
    let mut sets = propagation.spontaneous.sets.clone();
    sets.close_over(&propagation.propagated_from);
    let mut deciding = Vec::new();
    for (state, reductions) in propagation.spontaneous.reductions.iter().enumerate() {
        budget.spend(reductions.len() * items.terminals / 4)?;
        for (terminal, &shift) in lr0.shifts_of(state).iter().enumerate() {
            if reductions.len() + usize::from(shift != 0) < 2 {
                continue;
            }
            let rivals = reductions.iter().filter(|it| sets.contains(it.1, terminal));
            let is_open = match shift {
                0 => rivals.clone().count() > 1,
                _ => rivals.clone().any(|it| beats_shift(it.0, terminal)),
            };
            if is_open {
                deciding.extend(rivals.map(|it| (it.1, terminal)));
            }
        }
    }
    Ok(deciding)
}

/// How the relevant lookaheads move through the LR(0) automaton.
struct Flow<'p> {
    propagation: &'p Propagation,
    /// What a nonterminal's row has from its own state, whatever follows the kernel.
    always: BitRows,
    relevant: BitRows,
    /// For each state, the relevant lookaheads of its kernel.
    of_kernels: Vec<Vec<Lookahead>>,
    /// For each row, those of its own state that it propagates to.
    feeds: Vec<Vec<usize>>,
}

impl<'p> Flow<'p> {
    /// Traces the `pending` lookaheads back to where they are generated.
    fn of(
        items: &Items,
        lr0: &Automaton,
        propagation: &'p Propagation,
        mut pending: Vec<Lookahead>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let Propagation { spontaneous, propagated_from, first_rows } = propagation;
        let rows = propagated_from.len();
        let (mut within, mut feeds) = (vec![Vec::new(); rows], vec![Vec::new(); rows]);
        for state in 0..lr0.states() {
            for row in first_rows[state] + lr0.kernels.get(state).len()..first_rows[state + 1] {
                within[row].clone_from(&propagated_from[row]);
                within[row].iter().for_each(|&source| feeds[source].push(row));
            }
        }
        let mut always = spontaneous.sets.clone();
        always.close_over(&within);

        let mut relevant = BitRows::new(rows, items.terminals);
        while let Some((row, terminal)) = pending.pop() {
            if !relevant.contains(row, terminal) && !always.contains(row, terminal) {
                relevant.insert(row, terminal);
                budget.spend(1 + propagated_from[row].len())?;
                pending.extend(propagated_from[row].iter().map(|&source| (source, terminal)));
            }
        }
        let mut of_kernels = vec![Vec::new(); lr0.states()];
        for (state, own) in of_kernels.iter_mut().enumerate() {
            for row in first_rows[state]..first_rows[state] + lr0.kernels.get(state).len() {
                own.extend(relevant.members(row).into_iter().map(|terminal| (row, terminal)));
            }
        }
        Ok(Self { propagation, always, relevant, of_kernels, feeds })
    }

    /// The relevant lookaheads of a whole state, from those of its kernel.
    fn closure(&self, kernel: &[u32]) -> BTreeSet<Lookahead> {
        let mut pending: Vec<Lookahead> =
            kernel.chunks(2).map(|pair| (pair[0] as usize, pair[1] as usize)).collect();
        let mut present = BTreeSet::new();
        while let Some((row, terminal)) = pending.pop() {
            if self.relevant.contains(row, terminal) && present.insert((row, terminal)) {
                pending.extend(self.feeds[row].iter().map(|&fed| (fed, terminal)));
            }
        }
        present
    }

    /// The copy of `target` that the copy of `core` with the lookaheads `present` moves to.
    fn successor(&self, core: usize, present: &BTreeSet<Lookahead>, target: u32) -> Vec<u32> {
        let Propagation { propagated_from, first_rows, .. } = self.propagation;
        let mut state = vec![target];
        for &(row, terminal) in &self.of_kernels[target as usize] {
            let sources = &propagated_from[row];
            let source = sources[sources.partition_point(|&it| it < first_rows[core])];
            if self.always.contains(source, terminal) || present.contains(&(source, terminal)) {
                state.extend([row as u32, terminal as u32]);
            }
        }
        state
    }
}
