//! What proves an ambiguity.

use glush_automata::regex::{CharSet, RuleId};

/// A word with two trees.
#[derive(Clone, Debug)]
pub struct Witness {
    /// Each letter of the word may be any of its set.
    pub word: Vec<CharSet>,
    /// The productions of each tree, in preorder.
    pub trees: [Vec<usize>; 2],
    /// The nonterminal below which the trees differ.
    pub rule: RuleId,
    /// Whether every shorter word was ruled out before the budget ended.
    pub is_shortest: bool,
}
