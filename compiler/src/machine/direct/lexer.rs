//! A lexer as a [`Machine`] with no effects. A token ends where a final state has no move.

use std::convert::Infallible;

use glush_runtime::engines::{Alphabet, Lexer, StatefulLexer};

use super::machine::{Machine, Move, StateId};
use crate::machine::dfa::state_count;

/// A lexer's automaton, and the states in which a token can start.
#[derive(Debug)]
pub struct Started<'l> {
    lexer: &'l Lexer<'l>,
    starts: Vec<StateId>,
}

impl<'l> Started<'l> {
    pub fn of(lexer: &'l Lexer<'l>, stateful: Option<&StatefulLexer<'_>>) -> Self {
        let mut starts = vec![StateId::new(lexer.dfa.start)];
        for cells in stateful.iter().map(|it| it.starts) {
            for start in (0..cells.len()).step_by(2).map(|at| StateId::new(cells.get(at))) {
                starts.extend((!starts.contains(&start)).then_some(start));
            }
        }
        Self { lexer, starts }
    }
}

impl Machine for Started<'_> {
    type Effect = Infallible;

    fn alphabet(&self) -> &Alphabet<'_> {
        &self.lexer.dfa.alphabet
    }

    fn states(&self) -> usize {
        state_count(&self.lexer.dfa)
    }

    fn entries(&self) -> Vec<StateId> {
        self.starts.clone()
    }

    fn is_final(&self, state: StateId) -> bool {
        self.lexer.dfa.is_final(state.index())
    }

    fn on(&self, state: StateId, class: usize) -> Option<Move<Infallible>> {
        let next = self.lexer.dfa.step(state.index(), class);
        (next != 0).then(|| Move { effect: None, to: Some(StateId::new(next)) })
    }
}
