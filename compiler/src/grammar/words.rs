//! The words of a grammar by length and then alphabetically, each once.
//!
//! In Chomsky normal form the words of one length are made of shorter ones, and the first `n` of
//! them need only the first `n` of each part.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::{Cfg, Symbol, chomsky};
use crate::budget::{Budget, Exceeded};

type Word = Vec<u32>;

#[derive(Debug)]
pub struct Words {
    cnf: Cfg,
    by_left: Vec<Vec<usize>>,
    /// How many more may be asked for.
    wanted: usize,
    /// For each nonterminal, the lengths of its words below `next_length`, in order.
    lengths: Vec<Vec<usize>>,
    next_length: usize,
    longest_part: usize,
    known: BTreeMap<(usize, usize), Rc<[Word]>>,
    /// The rest of the words of one length, backwards.
    ready: Vec<Word>,
}

impl Words {
    /// The first `wanted` words of `cfg`.
    pub fn new(cfg: &Cfg, wanted: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        let cnf = chomsky::normal_form(cfg, budget)?;
        let has_empty = cnf.productions.iter().any(|production| production.right.is_empty());
        Ok(Self {
            by_left: cnf.by_left(),
            lengths: vec![Vec::new(); cnf.nonterminals()],
            cnf,
            wanted,
            next_length: 1,
            longest_part: 1,
            known: BTreeMap::new(),
            ready: if has_empty { vec![Word::new()] } else { Vec::new() },
        })
    }

    /// `None` once the language, or the number wanted, is used up.
    pub fn next(&mut self, budget: &mut Budget) -> Result<Option<Word>, Exceeded> {
        if self.wanted == 0 {
            return Ok(None);
        }
        // A word has a part of at least half its length.
        while self.ready.is_empty() && self.next_length <= 2 * self.longest_part {
            let length = self.next_length;
            self.find_rules_of_length(length, budget)?;
            let words = self.words(self.cnf.start.index(), length, budget)?;
            self.ready = words.iter().rev().cloned().collect();
            self.next_length += 1;
        }
        self.wanted -= 1;
        Ok(self.ready.pop())
    }

    /// The lengths of the first part with which a right side has a word of `length`.
    fn splits(
        &self,
        right: &[Symbol],
        length: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(usize, usize, usize)>, Exceeded> {
        let [Symbol::Nonterminal(first), Symbol::Nonterminal(second)] = right else {
            return Ok(Vec::new());
        };
        let (first, second) = (first.index(), second.index());
        let is_first_rarer = self.lengths[first].len() <= self.lengths[second].len();
        let (rarer, other) = if is_first_rarer { (first, second) } else { (second, first) };
        budget.spend(4 + 4 * self.lengths[rarer].len())?;
        let fitting = self.lengths[rarer].iter().filter(|&&part| {
            part < length && self.lengths[other].binary_search(&(length - part)).is_ok()
        });
        let of_first = |&part: &usize| if is_first_rarer { part } else { length - part };
        Ok(fitting.map(|part| (first, of_first(part), second)).collect())
    }

    fn find_rules_of_length(&mut self, length: usize, budget: &mut Budget) -> Result<(), Exceeded> {
        for production in &self.cnf.productions {
            let left = production.left.index();
            if self.lengths[left].last() != Some(&length)
                && ((production.right.len(), length) == (1, 1)
                    || !self.splits(&production.right, length, budget)?.is_empty())
            {
                self.lengths[left].push(length);
                self.longest_part = length;
            }
        }
        Ok(())
    }

    fn words(
        &mut self,
        rule: usize,
        length: usize,
        budget: &mut Budget,
    ) -> Result<Rc<[Word]>, Exceeded> {
        let mut pending = vec![(rule, length)];
        while let Some(&(rule, length)) = pending.last() {
            let mut splits = Vec::new();
            if !self.known.contains_key(&(rule, length)) {
                for &production in &self.by_left[rule] {
                    splits.extend(self.splits(
                        &self.cnf.productions[production].right,
                        length,
                        budget,
                    )?);
                }
                let parts = splits.iter().flat_map(|&(a, at, b)| [(a, at), (b, length - at)]);
                let waiting = pending.len();
                pending.extend(parts.filter(|part| !self.known.contains_key(part)));
                if pending.len() > waiting {
                    continue;
                }
                let words = self.joined(rule, length, &splits, budget)?;
                self.known.insert((rule, length), words);
            }
            pending.pop();
        }
        Ok(self.known[&(rule, length)].clone())
    }

    fn joined(
        &self,
        rule: usize,
        length: usize,
        splits: &[(usize, usize, usize)],
        budget: &mut Budget,
    ) -> Result<Rc<[Word]>, Exceeded> {
        let mut first = BTreeSet::new();
        let mut merge = |sorted: &mut dyn Iterator<Item = Word>| {
            for word in sorted {
                budget.spend(40 + length)?;
                if first.len() >= self.wanted && first.last().is_some_and(|last| *last <= word) {
                    break;
                }
                if first.insert(word) && first.len() > self.wanted {
                    first.pop_last();
                }
            }
            Ok(())
        };
        for &production in self.by_left[rule].iter().filter(|_| length == 1) {
            if let [Symbol::Terminal(set)] = &self.cnf.productions[production].right[..] {
                merge(&mut set.ranges().iter().flat_map(|it| it.0..=it.1).map(|it| vec![it]))?;
            }
        }
        for &(head, at, tail) in splits {
            let (heads, tails) = (&self.known[&(head, at)], &self.known[&(tail, length - at)]);
            merge(
                &mut heads.iter().flat_map(|it| tails.iter().map(|tail| [&it[..], tail].concat())),
            )?;
        }
        Ok(first.into_iter().collect())
    }
}
