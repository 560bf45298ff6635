//! Looking for a word with two trees. That is undecidable, so the search has a budget, and finding
//! nothing proves nothing.
//!
//! [`from_conflicts`] finds one in a grammar of any size, but not always the shortest. [`search`]
//! tries all derivations, so it can prove a word the shortest, but drowns in a large grammar.

mod left_recursion;
mod lr_paths;
mod outward;
mod replay;
mod search;
mod sentential_forms;
mod witness;

use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded};

use crate::shortest::Place;
use crate::{Cfg, Symbol};
use left_recursion::RightRecursive;
pub use outward::from_conflicts;
use search::{Move, Search};
use sentential_forms::EMPTY;
pub use witness::Witness;

/// The shortest word with two trees that is found within `budget` and that `is_real` takes.
/// If one of `known` terminals is known, no longer one is looked for.
pub fn search(
    cfg: &Cfg,
    known: Option<usize>,
    budget: &mut Budget,
    mut is_real: impl FnMut(&Witness) -> bool,
) -> Option<Witness> {
    let right_recursive = RightRecursive::new(cfg);
    let mut search = Search::new(&right_recursive.cfg, budget).ok()?;
    search.bound = known.map_or(search.bound, |length| length as u32 + 1);
    let (mut best, mut took_all) = (None, true);
    loop {
        let witness = match search.next(budget) {
            Ok(Some(pair)) => witness(&search, pair, budget),
            Ok(None) => return best.map(|best| Witness { is_shortest: took_all, ..best }),
            Err(exceeded) => Err(exceeded),
        };
        let Ok(witness) = witness else { return best };
        let trees = witness.trees.map(|tree| right_recursive.original_tree(&tree));
        let witness =
            Witness { trees, rule: right_recursive.rules[witness.rule.index()], ..witness };
        if is_real(&witness) {
            search.bound = witness.word.len() as u32;
            best = Some(witness);
        } else {
            took_all = false;
        }
    }
}

/// One of the two trees and its word, as they are written down.
struct Writer<'s, 'c> {
    search: &'s Search<'c>,
    budget: &'s mut Budget,
    tree: Vec<usize>,
    word: Vec<CharSet>,
}

impl Writer<'_, '_> {
    /// Derives the shortest word of `symbols`.
    fn shortest(&mut self, symbols: &[Symbol]) -> Result<(), Exceeded> {
        let mut pending: Vec<&Symbol> = symbols.iter().rev().collect();
        while let Some(symbol) = pending.pop() {
            self.budget.spend(128)?;
            match symbol {
                Symbol::Terminal(set) => self.word.push(set.clone()),
                Symbol::Nonterminal(rule) => {
                    let production = self.search.shortest.words[rule.index()].1;
                    self.tree.push(production);
                    pending.extend(self.search.cfg.productions[production].right.iter().rev());
                }
            }
        }
        Ok(())
    }

    /// Derives the shortest word of `head`, which is a symbol of a stack.
    fn head(&mut self, head: u32) -> Result<(), Exceeded> {
        let terminal = self.search.stacks.terminal(head).cloned();
        self.shortest(&[terminal.map_or(Symbol::Nonterminal(RuleId(head)), Symbol::Terminal)])
    }

    /// Derives what stands before `place` in its production.
    fn up_to(&mut self, place: Place) -> Result<(), Exceeded> {
        self.tree.push(place.production);
        self.shortest(&self.search.cfg.productions[place.production].right[..place.position])
    }

    /// Follows one `side` of the pairs of `trail`, in the shortest context of `rule`.
    fn write(&mut self, rule: RuleId, trail: &[usize], side: usize) -> Result<(), Exceeded> {
        let Search { cfg, shortest, stacks, pairs, .. } = self.search;
        let above =
            |place: &Place| shortest.contexts[cfg.productions[place.production].left.index()].1;
        let context: Vec<Place> =
            std::iter::successors(shortest.contexts[rule.index()].1, above).collect();
        context.iter().rev().try_for_each(|&place| self.up_to(place))?;
        let mut stack = EMPTY;
        for pair in trail.iter().map(|&pair| &pairs[pair]) {
            match pair.made_by {
                Move::FromRule(_) => {}
                Move::FromPlace(place) => self.up_to(place)?,
                Move::Expand(productions) => self.tree.extend(productions[side]),
                Move::Match => self.head(stacks.get(stack).head)?,
            }
            stack = pair.stacks[side];
        }
        while stack != EMPTY {
            self.head(stacks.get(stack).head)?;
            stack = stacks.get(stack).tail;
        }
        let after = |place: &Place| &cfg.productions[place.production].right[place.position + 1..];
        context.iter().try_for_each(|place| self.shortest(after(place)))
    }
}

fn witness(search: &Search, last: usize, budget: &mut Budget) -> Result<Witness, Exceeded> {
    let mut trail: Vec<usize> =
        std::iter::successors(Some(last), |&pair| search.pairs[pair].previous).collect();
    trail.reverse();
    let rule = match search.pairs[trail[0]].made_by {
        Move::FromRule(rule) => rule,
        Move::FromPlace(place) => search.cfg.productions[place.production].left,
        Move::Expand(_) | Move::Match => unreachable!("these follow another pair"),
    };
    let mut write = |side: usize| {
        let mut writer = Writer { search, budget, tree: Vec::new(), word: Vec::new() };
        writer.write(rule, &trail, side).map(|()| (writer.tree, writer.word))
    };
    let (left, right) = (write(0)?, write(1)?);
    let word = left.1.iter().zip(&right.1).map(|(one, other)| one.intersection(other)).collect();
    Ok(Witness { word, trees: [left.0, right.0], rule, is_shortest: false })
}
