//! All that the passes made of one grammar, kept for the search for counterexamples.

use glush_automata::regex::CharSet;

use super::actions::Actions;
use super::automaton::Automaton;
use super::items::Items;
use crate::precedence::Settled;

#[derive(Debug)]
pub struct Table {
    pub settled: Settled,
    pub items: Items,
    pub lr0: Automaton,
    pub actions: Actions,
    /// The letters of each terminal but the last, which is the end of the input.
    pub classes: Vec<CharSet>,
}
