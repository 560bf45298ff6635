//! The LR(0) automaton (Knuth, 1965). A state is its *kernel*: the items that the last symbol moved.
//!
//! A terminal is a set of classes, so the shifts are a subset construction, done by [`Moves`].

use glush_automata::finite::Alphabet;
use glush_automata::finite::subset::Moves;
use glush_automata::support::{Budget, Exceeded, Interner};

use super::items::{Items, Next};

/// State 0 is the start, and those of any further entries follow it. No move enters them.
#[derive(Debug)]
pub struct Automaton {
    /// The sorted kernel of each state.
    pub kernels: Interner,
    /// A row for each state: the next state for each terminal, or 0.
    pub shifts: Vec<u32>,
    /// For each state, its moves on nonterminals, as (nonterminal, next state).
    pub gotos: Vec<Vec<(u32, u32)>>,
}

impl Automaton {
    pub fn of(items: &Items, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exceeded> {
        let (mut kernels, mut shifts, mut gotos) = (Interner::default(), Vec::new(), Vec::new());
        for &root in items.roots() {
            kernels.intern(&[items.starts[root as usize]]);
        }
        let mut moves = Moves::new(alphabet);
        let mut moved: Vec<Vec<u32>> = vec![Vec::new(); items.nonterminals()];
        let (mut closure, mut predicted) = (Vec::new(), Vec::new());
        while gotos.len() < kernels.len() {
            closure.clear();
            closure.extend_from_slice(kernels.get(gotos.len()));
            let mut done = 0;
            // Once for each item of each closure. Unoptimised, indexing a `Vec` is two calls, and a slice none.
            let (next, starts, moved_on) = (&items.next[..], &items.starts[..], &mut moved[..]);
            while let Some(&item) = closure.get(done) {
                done += 1;
                match next[item as usize] {
                    Next::Nothing => {}
                    Next::Terminal(label) => moves.add(label, item + 1),
                    Next::Nonterminal(rule) => {
                        let moved = &mut moved_on[rule as usize];
                        if moved.is_empty() {
                            predicted.push(rule);
                            for &production in &items.by_left[rule as usize] {
                                closure.push(starts[production as usize]);
                            }
                        }
                        moved.push(item + 1);
                    }
                }
            }
            let mut state_of = |kernel: &mut Vec<u32>| {
                kernel.sort_unstable();
                kernels.intern(kernel)
            };
            let row = shifts.len();
            shifts.resize(row + items.terminals, 0);
            let steps = moves.finish(&mut shifts[row..], &mut state_of);
            let goto = |rule: u32| {
                let state = state_of(&mut moved[rule as usize]);
                moved[rule as usize].clear();
                (rule, state)
            };
            gotos.push(predicted.drain(..).map(goto).collect());
            budget.spend(steps / 8 + closure.len() + items.terminals)?;
            budget.allow_states(kernels.len())?;
        }
        Ok(Self { kernels, shifts, gotos })
    }

    pub fn states(&self) -> usize {
        self.gotos.len()
    }

    pub fn shifts_of(&self, state: usize) -> &[u32] {
        let terminals = self.shifts.len() / self.states();
        &self.shifts[state * terminals..][..terminals]
    }
}
