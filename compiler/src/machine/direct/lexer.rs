//! A lexer as a [`Machine`] with no effects. A token ends where a final state has no move.

use std::convert::Infallible;

use glush_runtime::engines::{Alphabet, Lexer};

use super::machine::{Machine, Move, StateId};
use crate::machine::dfa::state_count;

impl Machine for Lexer<'_> {
    type Effect = Infallible;

    fn alphabet(&self) -> &Alphabet<'_> {
        &self.dfa.alphabet
    }

    fn states(&self) -> usize {
        state_count(&self.dfa)
    }

    fn entries(&self) -> Vec<StateId> {
        vec![StateId::new(self.dfa.start)]
    }

    fn is_final(&self, state: StateId) -> bool {
        self.dfa.is_final(state.index())
    }

    fn on(&self, state: StateId, class: usize) -> Option<Move<Infallible>> {
        let next = self.dfa.step(state.index(), class);
        (next != 0).then(|| Move { effect: None, to: Some(StateId::new(next)) })
    }
}
