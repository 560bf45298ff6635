//! Random derivations that end.
//!
//! A word may grow by so much over the shortest one. Nonterminals are expanded in random order, so
//! that the left of the word does not take it all. Once it is spent, only shortest ways are taken.

use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit, graph};
use glush_grammars::shortest::Shortest;
use glush_grammars::{Cfg, Production, Symbol, derivable, reduce};

use super::rng::Rng;

/// An alternative that must add more letters than this is never taken.
const MOST_EXCESS: u32 = 20_000;
/// Growth ends after so many expansions, though they may have added no letter.
const MOST_FREE_EXPANSIONS: usize = 20_000;

/// What one word is to be like.
#[derive(Clone, Copy)]
pub struct Style {
    /// How many letters it may have beyond the fewest.
    pub growth: u32,
    /// The odds, to one, that a recursion goes on.
    pub persistence: usize,
    /// Whether it keeps to printable ASCII where it can.
    pub is_plain: bool,
}

struct Alternative {
    /// By how much its shortest word is longer than that of its nonterminal.
    excess: u32,
    is_recursive: bool,
    /// Whether it derives a word of printable ASCII and line feeds.
    is_plain: bool,
    was_taken: bool,
}

pub struct Deriver {
    cfg: Cfg,
    by_left: Vec<Vec<usize>>,
    shortest: Shortest,
    /// Whether each nonterminal derives anything but white space.
    is_visible: Vec<bool>,
    alternatives: Vec<Alternative>,
}

impl Deriver {
    /// `None` if the language is empty.
    pub fn new(cfg: &Cfg) -> Option<Self> {
        let cfg = reduce::reduce(cfg);
        if cfg.productions.is_empty() {
            return None;
        }
        let by_left = cfg.by_left();
        let shortest = Shortest::new(&cfg, &by_left);
        let component = graph::components(&cfg.references()).of;
        let plain = CharSet::from_ranges([(0x0A, 0x0A), (0x20, 0x7E)]);
        let has_plain_letters = |production: &Production| {
            production.right.iter().all(|symbol| match symbol {
                Symbol::Terminal(set) => {
                    set.as_marker().is_some() || !plain.intersection(set).is_empty()
                }
                Symbol::Nonterminal(_) => true,
            })
        };
        let kept = cfg.productions.iter().filter(|it| has_plain_letters(it)).cloned();
        let has_plain_word = derivable::productive(&cfg.with_productions(kept.collect()));
        let alternative = |production: &Production| {
            let left = production.left.index();
            Alternative {
                excess: shortest.length(&production.right) - shortest.words[left].0,
                is_recursive: (production.nonterminals())
                    .any(|rule| component[rule.index()] == component[left]),
                is_plain: has_plain_letters(production)
                    && production.nonterminals().all(|rule| has_plain_word[rule.index()]),
                was_taken: false,
            }
        };
        let alternatives = cfg.productions.iter().map(alternative).collect();
        let blank = CharSet::from_ranges([(0x09, 0x0D), (0x20, 0x20)]);
        let shows =
            |it: &Symbol| matches!(it, Symbol::Terminal(set) if !set.difference(&blank).is_empty());
        let showing =
            cfg.productions.iter().filter(|production| production.right.iter().any(shows));
        let callers = graph::reversed(&cfg.references());
        let is_visible = graph::reachable(&callers, showing.map(|it| it.left.index()));
        Some(Self { cfg, by_left, shortest, is_visible, alternatives })
    }

    /// The sets of all terminals, with repeats.
    pub fn terminals(&self) -> impl Iterator<Item = &CharSet> {
        self.cfg.terminals()
    }

    /// The letters of a random word.
    pub fn word(
        &mut self,
        mut style: Style,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, Exceeded> {
        budget.allow(Limit::Size, self.shortest.words[self.cfg.start.index()].0.into())?;
        // The children of a node lie side by side. A node with none is ε.
        let mut nodes = vec![(Symbol::Nonterminal(self.cfg.start), 0..0)];
        let mut pending = vec![(0, self.cfg.start)];
        let mut expansions = 0;
        while !pending.is_empty() {
            let (node, rule) = pending.swap_remove(rng.below(pending.len()));
            expansions += 1;
            if expansions > MOST_FREE_EXPANSIONS {
                style.growth = 0;
            }
            if style.growth == 0 && self.shortest.words[rule.index()].0 == 0 {
                continue;
            }
            let production = self.choose(rule, style, rng);
            let alternative = &mut self.alternatives[production];
            alternative.was_taken = true;
            let cost = alternative.excess.max(alternative.is_recursive.into());
            style.growth = style.growth.saturating_sub(cost);
            let right = &self.cfg.productions[production].right;
            budget.spend(8 * right.len() + self.by_left[rule.index()].len())?;
            nodes[node].1 = nodes.len()..nodes.len() + right.len();
            for symbol in right {
                pending.extend(symbol.nonterminal().map(|rule| (nodes.len(), rule)));
                nodes.push((symbol.clone(), 0..0));
            }
        }
        let (mut word, mut unread) = (Vec::new(), vec![0]);
        while let Some(node) = unread.pop() {
            match &nodes[node] {
                (Symbol::Terminal(set), _) => word.push(rng.letter(set, style.is_plain)),
                (Symbol::Nonterminal(_), children) => unread.extend(children.clone().rev()),
            }
        }
        Ok(word)
    }

    fn choose(&self, rule: RuleId, style: Style, rng: &mut Rng) -> usize {
        let shortest = self.shortest.words[rule.index()].1;
        let mut choices = self.by_left[rule.index()].clone();
        choices.retain(|&production| match &self.alternatives[production] {
            it if style.growth > 0 => it.excess <= MOST_EXCESS,
            it => production == shortest || (it.excess == 0 && !it.is_recursive),
        });
        let mut prefer = |is_better: &dyn Fn(&Alternative) -> bool| {
            if choices.iter().any(|&production| is_better(&self.alternatives[production])) {
                choices.retain(|&production| is_better(&self.alternatives[production]));
            }
        };
        prefer(&|it| it.is_plain || !style.is_plain);
        // White space may stand in so many places that it would take all the growth.
        let recurs = match self.is_visible[rule.index()] || !self.is_visible[self.cfg.start.index()]
        {
            true => !rng.one_in(style.persistence + 1),
            false => rng.one_in(5),
        };
        prefer(&|it| it.is_recursive == recurs);
        prefer(&|it| !it.was_taken);
        *rng.pick(&choices)
    }
}
