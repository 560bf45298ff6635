//! The number of trees of a word. Earley's algorithm (1970) builds their shared packed forest, in which
//! each node is a sum of products of two others. Every node has a tree, so a cycle below the root
//! means infinitely many.

use std::collections::BTreeMap;

use glush_automata::regex::RuleId;
use glush_automata::support::{Exceeded, Interner};
use glush_grammars::{Cfg, Symbol, derivable};

use crate::grammars::meter::Meter;

/// Natural numbers of any size.
pub trait Natural: From<u8> {
    fn add_product(&mut self, one: &Self, other: &Self);

    /// The number of 64-bit words that it takes.
    fn words(&self) -> usize;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trees<N> {
    Finite(N),
    Infinite,
}

/// How many trees `word` has in `cfg`.
pub fn count<N: Natural>(cfg: &Cfg, word: &[u32], meter: &mut Meter) -> Result<Trees<N>, Exceeded> {
    let mut forest = Forest { keys: Interner::default(), ways: Vec::new(), meter };
    forest.node(&[])?;
    let root = forest.grow(cfg, word)?;
    forest.evaluate(root)
}

type ForestNode = u32;

/// The node with exactly one tree: a letter, or no symbols.
const ONE: ForestNode = 0;

struct Forest<'m> {
    /// `[nonterminal, start, end]`, or `[production, dot, start, end]` for the symbols before a dot.
    keys: Interner,
    ways: Vec<Vec<(ForestNode, ForestNode)>>,
    meter: &'m mut Meter,
}

impl Forest<'_> {
    fn node(&mut self, key: &[u32]) -> Result<ForestNode, Exceeded> {
        let node = self.keys.intern(key);
        if node as usize == self.ways.len() {
            self.ways.push(Vec::new());
            self.meter.hold(160)?;
        }
        Ok(node)
    }

    fn add(&mut self, key: &[u32], way: (ForestNode, ForestNode)) -> Result<(), Exceeded> {
        let node = self.node(key)?;
        self.ways[node as usize].push(way);
        self.meter.spend(8)?;
        self.meter.hold(12)
    }

    /// Moves the dot of `item` over a symbol, whose trees are `over`.
    fn advance(&mut self, item: ForestNode, over: ForestNode, end: u32) -> Result<(), Exceeded> {
        let key = self.keys.get(item as usize);
        self.add(&[key[0], key[1] + 1, key[2], end], (item, over))
    }

    /// Nodes are numbered as they are found, so those not yet visited are the work list.
    fn grow(&mut self, cfg: &Cfg, word: &[u32]) -> Result<ForestNode, Exceeded> {
        let (by_left, nullable) = (cfg.by_left(), derivable::nullable(cfg));
        let predict = |forest: &mut Self, rule: RuleId, at: u32| {
            let mut productions = by_left[rule.index()].iter();
            productions.try_for_each(|&it| forest.add(&[it as u32, 0, at, at], (ONE, ONE)))
        };
        let mut waiting = BTreeMap::from([((0, cfg.start), Vec::new())]);
        predict(self, cfg.start, 0)?;
        let mut next = ONE + 1;
        for at in 0..=word.len() as u32 {
            let mut scanned = Vec::new();
            while (next as usize) < self.ways.len() {
                match *self.keys.get(next as usize) {
                    [production, dot, start, _] => {
                        let production = &cfg.productions[production as usize];
                        match production.right.get(dot as usize) {
                            None => self.add(&[production.left.0, start, at], (next, ONE))?,
                            Some(Symbol::Terminal(set)) => {
                                let letter = word.get(at as usize);
                                scanned
                                    .extend(letter.filter(|&&it| set.contains(it)).map(|_| next));
                            }
                            Some(&Symbol::Nonterminal(rule)) => {
                                if !waiting.contains_key(&(at, rule)) {
                                    predict(self, rule, at)?;
                                }
                                waiting.entry((at, rule)).or_default().push(next);
                                // An empty span may be complete before all who wait for it are known.
                                if nullable[rule.index()] {
                                    let empty = self.node(&[rule.0, at, at])?;
                                    self.advance(next, empty, at)?;
                                }
                            }
                        }
                    }
                    [rule, start, _] if start < at => {
                        let mut items = waiting[&(start, RuleId(rule))].iter();
                        items.try_for_each(|&item| self.advance(item, next, at))?;
                    }
                    _ => {}
                }
                next += 1;
            }
            scanned.into_iter().try_for_each(|item| self.advance(item, ONE, at + 1))?;
        }
        self.node(&[cfg.start.0, 0, word.len() as u32])
    }

    /// Depth first, with the path on the heap.
    fn evaluate<N: Natural>(self, root: ForestNode) -> Result<Trees<N>, Exceeded> {
        let mut counts: Vec<Option<N>> = self.ways.iter().map(|_| None).collect();
        counts[ONE as usize] = Some(1.into());
        let mut entered = vec![false; counts.len()];
        entered[root as usize] = true;
        // Each frame is a node, how many of its ways are done, and their sum.
        let mut path = vec![(root as usize, 0, N::from(0))];
        while let Some((node, done, mut sum)) = path.pop() {
            let Some(&(one, other)) = self.ways[node].get(done) else {
                if path.is_empty() {
                    return Ok(Trees::Finite(sum));
                }
                self.meter.hold(8 * sum.words())?;
                counts[node] = Some(sum);
                continue;
            };
            if let (Some(one), Some(other)) = (&counts[one as usize], &counts[other as usize]) {
                self.meter.spend(4 + one.words().saturating_mul(other.words()) / 8)?;
                sum.add_product(one, other);
                path.push((node, done + 1, sum));
                continue;
            }
            let unknown = if counts[one as usize].is_none() { one } else { other } as usize;
            if std::mem::replace(&mut entered[unknown], true) {
                break;
            }
            path.extend([(node, done, sum), (unknown, 0, 0.into())]);
        }
        Ok(Trees::Infinite)
    }
}
