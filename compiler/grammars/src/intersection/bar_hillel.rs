//! The words that a grammar shares with a finite automaton (Bar-Hillel, Perles and Shamir, 1961).
//!
//! A nonterminal `[p A q]` derives the words of `A` that lead from `p` to `q`. [`saturate`] has found
//! the productive ones, so only useful productions are ever written.

use glush_automata::finite::Automaton;
use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};

use crate::saturation::{PathEdge, PathId, Saturation, TripleId, saturate};
use crate::{Cfg, Symbol};

/// A reduced grammar, with a tree for each pair of a tree and a run.
#[derive(Debug)]
pub struct Product {
    pub cfg: Cfg,
    /// For each nonterminal, the one that it copies. The start and the parts of right sides copy none.
    pub originals: Vec<Option<RuleId>>,
}

/// The automaton has no ε edges.
pub fn intersect(
    cfg: &Cfg,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<Product, Exceeded> {
    let asked = automaton.starts.iter().map(|&start| (start, cfg.start));
    let saturation = saturate(cfg, automaton, asked, budget)?;
    let names = vec![cfg.names[cfg.start.index()].clone()];
    let mut writer = Writer {
        source: cfg,
        saturation: &saturation,
        product: Product {
            cfg: Cfg { names, productions: Vec::new(), start: RuleId(0) },
            originals: vec![None],
        },
        of_triple: vec![None; saturation.triples.len()],
        of_path: vec![None; saturation.paths.len()],
        pending: Vec::new(),
    };
    let is_final = automaton.is_final();
    for (id, triple) in TripleId::all(saturation.triples.len()).zip(&saturation.triples) {
        if triple.rule == cfg.start
            && is_final[triple.to.index()]
            && automaton.starts.contains(&triple.from)
        {
            let whole = writer.triple(id);
            writer.product.cfg.add(RuleId(0), vec![Symbol::Nonterminal(whole)]);
        }
    }
    while let Some((left, path)) = writer.pending.pop() {
        let ways = &saturation.paths[path.index()].ways;
        if ways.is_empty() {
            writer.product.cfg.add(left, Vec::new());
        }
        for way in ways {
            let right = writer.right_side(way);
            budget.spend(8 * right.len())?;
            writer.product.cfg.add(left, right);
        }
    }
    Ok(writer.product)
}

struct Writer<'w> {
    source: &'w Cfg,
    saturation: &'w Saturation,
    product: Product,
    of_triple: Vec<Option<RuleId>>,
    of_path: Vec<Option<RuleId>>,
    /// Paths whose ways are still to be written, as productions of a nonterminal.
    pending: Vec<(RuleId, PathId)>,
}

impl Writer<'_> {
    fn nonterminal(&mut self, namesake: RuleId, is_copy: bool) -> RuleId {
        self.product.cfg.names.push(self.source.names[namesake.index()].clone());
        self.product.originals.push(is_copy.then_some(namesake));
        RuleId::new(self.product.originals.len() - 1)
    }

    fn triple(&mut self, id: TripleId) -> RuleId {
        self.of_triple[id.index()].unwrap_or_else(|| {
            let triple = &self.saturation.triples[id.index()];
            let left = self.nonterminal(triple.rule, true);
            // Alternatives keep their order, which chooses among trees.
            let production = |path: PathId| self.saturation.paths[path.index()].production as u32;
            let mut paths: Vec<(u32, u32)> =
                triple.paths.iter().map(|&path| (production(path), path.0)).collect();
            paths.sort_unstable();
            self.pending.extend(paths.iter().rev().map(|&(_, path)| (left, PathId(path))));
            *self.of_triple[id.index()].insert(left)
        })
    }

    fn path(&mut self, id: PathId) -> RuleId {
        self.of_path[id.index()].unwrap_or_else(|| {
            let production = self.saturation.paths[id.index()].production;
            let left = self.nonterminal(self.source.productions[production].left, false);
            self.pending.push((left, id));
            *self.of_path[id.index()].insert(left)
        })
    }

    /// The symbols of a way, written out back to where there is a choice of ways.
    fn right_side(&mut self, last: &(PathId, PathEdge)) -> Vec<Symbol> {
        let (saturation, mut way, mut right) = (self.saturation, last, Vec::new());
        loop {
            right.push(match &way.1 {
                PathEdge::Letters(set) => Symbol::Terminal(set.clone()),
                &PathEdge::Triple(triple) => Symbol::Nonterminal(self.triple(triple)),
            });
            match &saturation.paths[way.0.index()].ways[..] {
                [] => break,
                [only] => way = only,
                _ => {
                    right.push(Symbol::Nonterminal(self.path(way.0)));
                    break;
                }
            }
        }
        right.reverse();
        right
    }
}
