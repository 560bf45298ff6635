//! Planning a machine as code: the state is the place in the program, not a number in a table.
//!
//! A table makes every byte wait for the load before it. Code lets the processor predict the
//! next state, compare a keyword at once and skip a loop 16 bytes at a time. Rust has no `goto`,
//! so [`step`] says what each state reads, and [`layout`] nests the states in labelled blocks and
//! loops. Neither knows what a move does besides moving; [`pushdown`] supplies that for a `pda`.
//! A lexer has no such effects, and [`parser`] lays an LR automaton out in the same way.

pub mod layout;
mod lexer;
mod order;
pub mod parser;
pub mod pushdown;
pub mod step;

use glush_automata::id;
use glush_runtime::v1::{Alphabet, Pda};

use self::layout::Layout;
use self::step::Step;

id! {
    /// A state, numbered as in the machine's table.
    StateId
}

/// The most states that are worth planning.
const MAX_STATES: usize = 1_000;
/// The most patterns and arms in one function. Past it rustc's time outweighs the gain.
const MAX_SIZE: usize = 8_000;

/// What a state does on a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move<E> {
    /// What happens besides the change of state.
    pub effect: Option<E>,
    /// The next state, or `None` if the effect chooses it at run time.
    pub to: Option<StateId>,
}

/// A deterministic machine that can be written as code.
pub trait Machine {
    type Effect: Copy + Eq;

    fn alphabet(&self) -> &Alphabet;
    fn states(&self) -> usize;
    /// The start state, then every state that an effect may choose.
    fn entries(&self) -> Vec<StateId>;
    /// Whether the input may end in `state`.
    fn is_final(&self, state: StateId) -> bool;
    /// The move on a letter of `class`, if there is one.
    fn on(&self, state: StateId, class: usize) -> Option<Move<Self::Effect>>;
}

/// All that is needed to write a machine as one function.
#[derive(Debug)]
pub struct Plan<E> {
    /// What each state reads.
    pub steps: Vec<Step<E>>,
    pub layout: Layout,
}

impl<E: Copy + Eq> Plan<E> {
    /// The plan of `machine`, or `None` if it is better left as a table.
    pub fn of(machine: &impl Machine<Effect = E>) -> Option<Self> {
        if machine.states() > MAX_STATES {
            return None;
        }
        let entries = machine.entries();
        let steps = step::steps(machine, &entries);
        if steps.iter().map(Step::size).sum::<usize>() > MAX_SIZE {
            return None;
        }
        let successors: Vec<Vec<StateId>> =
            steps.iter().map(|step| step.successors().collect()).collect();
        Some(Self { layout: Layout::of(&successors, &entries), steps })
    }
}

/// Whether `pda` is small enough to be written as code.
pub fn fits(pda: &Pda) -> bool {
    pushdown::plan(pda).is_some()
}
