//! Removing ε-productions: each production gets a copy for each way to leave out its nullable symbols.

use std::collections::BTreeSet;

use crate::binary::split_production;
use crate::{Cfg, Production, Symbol, derivable};

/// A production with more nullable symbols is split first, or thirty of them would make 2^30 copies.
const MOST_NULLABLE: usize = 4;

/// A grammar of the same language with no empty rule, but for `S → ε` on a start that no right side names.
pub fn remove(cfg: &Cfg) -> Cfg {
    let nullable = derivable::nullable(cfg);
    let mut short = cfg.with_productions(Vec::new());
    for production in &cfg.productions {
        if production.nonterminals().filter(|rule| nullable[rule.index()]).count() > MOST_NULLABLE {
            split_production(&mut short, production);
        } else {
            short.productions.push(production.clone());
        }
    }
    let nullable = derivable::nullable(&short);
    let mut result = short.with_productions(Vec::new());
    if nullable[cfg.start.index()] {
        if short
            .productions
            .iter()
            .any(|production| production.nonterminals().any(|rule| rule == cfg.start))
        {
            result.start = result.add_nonterminal(cfg.start);
            result.add(result.start, vec![Symbol::Nonterminal(cfg.start)]);
        }
        result.add(result.start, Vec::new());
    }
    let mut seen = BTreeSet::new();
    for production in &short.productions {
        let mut rights = vec![Vec::new()];
        for symbol in &production.right {
            let optional = symbol.is_nullable(&nullable);
            let without = if optional { rights.clone() } else { Vec::new() };
            rights.iter_mut().for_each(|right| right.push(symbol.clone()));
            rights.extend(without);
        }
        let copies = rights.into_iter().map(|right| Production { left: production.left, right });
        result
            .productions
            .extend(copies.filter(|copy| !copy.right.is_empty() && seen.insert(copy.clone())));
    }
    result
}
