//! A `pda` as a [`Machine`] whose effects work the stack.

use glush_runtime::engines::{Alphabet, Pda};

use super::machine::{Machine, Move, StateId};
use super::plan::{MAX_SIZE, Plan};
use crate::machine::dfa::state_count;

/// What a move does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackEffect {
    Push {
        symbol: u16,
    },
    /// Pops, and goes where [`returns`] says for this exit.
    Pop {
        exit: usize,
    },
}

/// The plan of `pda`, or `None` if it is better left as a table.
pub fn plan(pda: &Pda) -> Option<Plan<StackEffect>> {
    let returns: usize = (0..pda.exits).map(|exit| returns(pda, exit).count()).sum();
    if returns > MAX_SIZE { None } else { Plan::of(pda) }
}

/// Each symbol that `exit` can pop, with the state that it then leads to.
pub fn returns(pda: &Pda, exit: usize) -> impl Iterator<Item = (u16, StateId)> {
    (0..pda.returns.len() / pda.exits)
        .map(move |symbol| (symbol as u16, pda.pop(pda.first_pop + exit, symbol as u16)))
        .filter(|&(_, state)| state != 0)
        .map(|(symbol, state)| (symbol, StateId::new(state)))
}

impl Machine for Pda<'_> {
    type Effect = StackEffect;

    fn alphabet(&self) -> &Alphabet<'_> {
        &self.control.alphabet
    }

    fn states(&self) -> usize {
        state_count(&self.control)
    }

    fn entries(&self) -> Vec<StateId> {
        let resumed = (0..self.exits).flat_map(|exit| returns(self, exit)).map(|(_, state)| state);
        std::iter::once(StateId::new(self.control.start)).chain(resumed).collect()
    }

    fn is_final(&self, state: StateId) -> bool {
        self.control.is_final(state.index())
    }

    fn on(&self, state: StateId, class: usize) -> Option<Move<StackEffect>> {
        let (effect, to) = match self.control.step(state.index(), class) {
            0 => return None,
            next if next < self.first_push => (None, Some(StateId::new(next))),
            cell if cell < self.first_pop => {
                let (symbol, next) = self.push(cell);
                (Some(StackEffect::Push { symbol }), Some(StateId::new(next)))
            }
            cell => (Some(StackEffect::Pop { exit: cell - self.first_pop }), None),
        };
        Some(Move { effect, to })
    }
}

/// Whether `pda` is small enough to be written as code.
pub fn fits(pda: &Pda) -> bool {
    plan(pda).is_some()
}
