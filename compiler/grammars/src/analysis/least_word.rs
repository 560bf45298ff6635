//! The first word of a grammar by length and then alphabetically (Knuth, 1977).
//!
//! That order is kept by concatenation and no word comes before a part of it, so the least word
//! of each nonterminal can be settled in turn, as Dijkstra's algorithm settles distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glush_automata::support::{Budget, Exceeded};

use crate::{Cfg, Symbol};

/// `None` if the language is empty.
pub fn least_word(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Vec<u32>>, Exceeded> {
    let mut missing: Vec<usize> =
        cfg.productions.iter().map(|production| production.nonterminals().count()).collect();
    let waiting = cfg.by_right();
    let mut ready: Vec<usize> = (0..missing.len()).filter(|&index| missing[index] == 0).collect();
    let mut words: Vec<Option<Vec<u32>>> = vec![None; cfg.nonterminals()];
    let mut offers = BinaryHeap::new();
    while words[cfg.start.index()].is_none() {
        let unsettled = ready.drain(..).map(|index| &cfg.productions[index]);
        for production in unsettled.filter(|it| words[it.left.index()].is_none()) {
            let mut word = Vec::new();
            for symbol in &production.right {
                match symbol {
                    Symbol::Terminal(set) => word.extend(set.first()),
                    Symbol::Nonterminal(rule) => {
                        let part = words[rule.index()].as_deref().unwrap_or_default();
                        budget.spend(part.len())?;
                        word.extend_from_slice(part);
                    }
                }
            }
            offers.push(Reverse((word.len(), word, production.left.index())));
        }
        let Some(Reverse((_, word, rule))) = offers.pop() else { break };
        if words[rule].is_none() {
            words[rule] = Some(word);
            for &index in &waiting[rule] {
                missing[index] -= 1;
                ready.extend((missing[index] == 0).then_some(index));
            }
        }
    }
    Ok(words.swap_remove(cfg.start.index()))
}
