//! The shortest word of each nonterminal, and its shortest context (Knuth, 1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glush_automata::regex::RuleId;

use crate::{Cfg, Symbol};

/// The length of no word, or of one too long to count.
pub const ENDLESS: u32 = u32::MAX;

/// A symbol on the right of a production.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub production: usize,
    pub position: usize,
}

pub struct Shortest {
    /// For each nonterminal, the length of its shortest word and the production that starts it.
    pub words: Vec<(u32, usize)>,
    /// For each nonterminal, the fewest terminals around it in a word of the start, and where it
    /// then stands.
    pub contexts: Vec<(u32, Option<Place>)>,
}

impl Shortest {
    pub fn new(cfg: &Cfg, by_left: &[Vec<usize>]) -> Self {
        let mut shortest = Self {
            words: vec![(ENDLESS, 0); cfg.nonterminals()],
            contexts: vec![(ENDLESS, None); cfg.nonterminals()],
        };
        shortest.find_words(cfg);
        shortest.find_contexts(cfg, by_left);
        shortest
    }

    /// The length of the shortest word of `symbols`.
    pub fn length(&self, symbols: &[Symbol]) -> u32 {
        let of = |symbol: &Symbol| symbol.nonterminal().map_or(1, |it| self.words[it.index()].0);
        symbols.iter().map(of).fold(0, u32::saturating_add)
    }

    fn find_words(&mut self, cfg: &Cfg) {
        let mut missing = vec![0; cfg.productions.len()];
        let waiting = cfg.by_right();
        let mut ready = BinaryHeap::new();
        for (index, production) in cfg.productions.iter().enumerate() {
            missing[index] = production.nonterminals().count();
            if missing[index] == 0 {
                ready.push(Reverse((self.length(&production.right), index)));
            }
        }
        while let Some(Reverse((length, index))) = ready.pop() {
            let left = cfg.productions[index].left.index();
            if length >= self.words[left].0 {
                continue;
            }
            self.words[left] = (length, index);
            for &user in &waiting[left] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(Reverse((self.length(&cfg.productions[user].right), user)));
                }
            }
        }
    }

    fn find_contexts(&mut self, cfg: &Cfg, by_left: &[Vec<usize>]) {
        self.contexts[cfg.start.index()].0 = 0;
        let mut ready: BinaryHeap<Reverse<(u32, RuleId)>> = [Reverse((0, cfg.start))].into();
        while let Some(Reverse((around, rule))) = ready.pop() {
            if around > self.contexts[rule.index()].0 {
                continue;
            }
            for &production in &by_left[rule.index()] {
                let right = &cfg.productions[production].right;
                let whole = around.saturating_add(self.length(right));
                for (position, symbol) in right.iter().enumerate().filter(|_| whole != ENDLESS) {
                    let Some(inner) = symbol.nonterminal() else { continue };
                    let around = whole - self.words[inner.index()].0;
                    if around < self.contexts[inner.index()].0 {
                        let place = Place { production, position };
                        self.contexts[inner.index()] = (around, Some(place));
                        ready.push(Reverse((around, inner)));
                    }
                }
            }
        }
    }
}
