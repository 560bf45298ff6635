//! Reducing a grammar: unproductive symbols go first, then unreachable ones.
//!
//! The order matters. In `S → a | X Y`, `Y → b`, with no rule for `X`, it is only once `X Y` has
//! gone that `Y` is seen to be unreachable.

use super::{Cfg, derivable};
use crate::expr::Expr;
use crate::graph;

/// Whether each production takes part in some derivation of a word from the start.
pub fn useful_productions(cfg: &Cfg) -> Vec<bool> {
    let productive = derivable::productive(cfg);
    let mut references = vec![Vec::new(); cfg.nonterminals()];
    let mut useful = Vec::with_capacity(cfg.productions.len());
    for production in &cfg.productions {
        let is_productive = production.nonterminals().all(|rule| productive[rule.index()]);
        if is_productive {
            references[production.left.index()]
                .extend(production.nonterminals().map(|rule| rule.index()));
        }
        useful.push(is_productive);
    }
    let reachable = graph::reachable(&references, [cfg.start.index()]);
    for (useful, production) in useful.iter_mut().zip(&cfg.productions) {
        *useful &= reachable[production.left.index()];
    }
    useful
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
    let (useful, solid) = (useful(reduced), derivable::not_only_empty(reduced));
    let trivial = |rule: usize| match (useful[rule], solid[rule]) {
        (false, _) => Some(Expr::nothing()),
        (true, false) => Some(Expr::epsilon()),
        (true, true) => None,
    };
    let reduce = |(rule, body): (usize, &Expr)| {
        trivial(rule).unwrap_or_else(|| body.substitute(&|named| trivial(named.index())))
    };
    bodies.iter().enumerate().map(reduce).collect()
}
