//! Reducing a grammar: unproductive symbols go first, then unreachable ones.
//!
//! The order matters. In `S → a | X Y`, `Y → b`, with no rule for `X`, it is only once `X Y` has
//! gone that `Y` is seen to be unreachable.

use glush_automata::regex::{Expr, RuleId};
use glush_automata::support::graph;

use crate::{Cfg, derivable};

/// Whether each production takes part in some derivation of a word from the start.
pub fn useful_productions(cfg: &Cfg) -> Vec<bool> {
    useful_from(cfg, &[])
}

/// The same where each of the `entries` is a start too.
pub fn useful_from(cfg: &Cfg, entries: &[RuleId]) -> Vec<bool> {
    let mut useful = productive_productions(cfg);
    let mut named = vec![Vec::new(); cfg.nonterminals()];
    for (production, _) in cfg.productions.iter().zip(&useful).filter(|it| *it.1) {
        named[production.left.index()].extend(production.nonterminals().map(RuleId::index));
    }
    let starts = entries.iter().chain([&cfg.start]).map(|start| start.index());
    let reachable = graph::reachable(&named, starts);
    for (useful, production) in useful.iter_mut().zip(&cfg.productions) {
        *useful &= reachable[production.left.index()];
    }
    useful
}

/// Whether each production names only productive nonterminals.
pub fn productive_productions(cfg: &Cfg) -> Vec<bool> {
    let productive = derivable::productive(cfg);
    let productions = cfg.productions.iter();
    productions.map(|it| it.nonterminals().all(|rule| productive[rule.index()])).collect()
}

/// The nonterminals that the start reaches through the productions that are `kept`, by rounds.
pub fn reachable_rounds(cfg: &Cfg, kept: &[bool]) -> Vec<Vec<RuleId>> {
    let by_left = cfg.by_left();
    let mut reached = vec![false; cfg.nonterminals()];
    reached[cfg.start.index()] = true;
    let next = |round: &Vec<RuleId>| {
        let used = round.iter().flat_map(|rule| &by_left[rule.index()]).filter(|&&it| kept[it]);
        let mut named: Vec<_> = used.flat_map(|&it| cfg.productions[it].nonterminals()).collect();
        named.retain(|rule| !std::mem::replace(&mut reached[rule.index()], true));
        (!named.is_empty()).then_some(named)
    };
    std::iter::successors(Some(vec![cfg.start]), next).collect()
}

/// The grammar with only its useful productions.
pub fn reduce(cfg: &Cfg) -> Cfg {
    let kept = cfg.productions.iter().zip(useful_productions(cfg)).filter(|&(_, useful)| useful);
    cfg.with_productions(kept.map(|(production, _)| production.clone()).collect())
}

/// Whether each nonterminal of a reduced grammar is still in use.
pub fn useful(reduced: &Cfg) -> Vec<bool> {
    reduced.by_left().iter().map(|productions| !productions.is_empty()).collect()
}

/// The same for rules with expressions, given their plain grammar `reduced`. A rule that derives
/// only ε is written out too, so that it cannot make another look self-embedding.
pub fn reduce_bodies(bodies: &[Expr], reduced: &Cfg) -> Vec<Expr> {
    let (useful, non_empty) = (useful(reduced), derivable::not_only_empty(reduced));
    let trivial = |rule: usize| match (useful[rule], non_empty[rule]) {
        (false, _) => Some(Expr::nothing()),
        (true, false) => Some(Expr::epsilon()),
        (true, true) => None,
    };
    let reduce = |(rule, body): (usize, &Expr)| {
        trivial(rule).unwrap_or_else(|| body.substitute(&|named| trivial(named.index())))
    };
    bodies.iter().enumerate().map(reduce).collect()
}
