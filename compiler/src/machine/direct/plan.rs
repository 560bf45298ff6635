//! The plan of a machine: the code of each state, and where it goes.

use super::layout::Layout;
use super::machine::{Machine, StateId};
use super::state_code::{self, StateCode};

/// The most states that are worth planning.
const MAX_STATES: usize = 1_000;
/// The most patterns and arms in one function. Past it rustc's time outweighs the gain.
pub(super) const MAX_SIZE: usize = 8_000;

/// All that is needed to write a machine as one function.
#[derive(Debug)]
pub struct Plan<E> {
    /// What each state reads.
    pub states: Vec<StateCode<E>>,
    pub layout: Layout,
}

impl<E: Copy + Eq> Plan<E> {
    /// The plan of `machine`, or `None` if it is better left as a table.
    pub fn of(machine: &impl Machine<Effect = E>) -> Option<Self> {
        if machine.states() > MAX_STATES {
            return None;
        }
        let entries = machine.entries();
        let states = state_code::of_machine(machine, &entries);
        if states.iter().map(StateCode::size).sum::<usize>() > MAX_SIZE {
            return None;
        }
        let successors: Vec<Vec<StateId>> =
            states.iter().map(|state| state.successors().collect()).collect();
        Some(Self { layout: Layout::of(&successors, &entries), states })
    }
}
