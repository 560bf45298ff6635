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
    /// A measure of rustc's work on it.
    pub fn size(&self) -> usize {
        self.plan.states.iter().map(StateCode::size).sum()
    }
}
