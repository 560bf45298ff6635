//! A tagger whose states are places in the program.

use super::registers::{ActionId, Tagger};
use crate::machine::direct::Plan;
use crate::machine::direct::state_code::StateCode;

#[derive(Debug)]
pub struct Code<'t> {
    pub tagger: Tagger<'t>,
    pub plan: Plan<ActionId>,
}

impl Code<'_> {
    /// A measure of rustc's work on it: its arms, their patterns and their steps.
    pub fn size(&self) -> usize {
        let effects = self.plan.states.iter().flat_map(StateCode::moves).filter_map(|it| it.effect);
        let steps: usize = effects.map(|action| self.tagger.steps(action).count()).sum();
        steps + self.plan.states.iter().map(StateCode::size).sum::<usize>()
    }
}
