//! Chomsky normal form (1959): every production is `A → B C` or `A → a`, but for `S → ε`.
//!
//! Long right sides are split before empty rules go, which keeps the result quadratic in size
//! (Lange and Leiß, 2009).

use std::collections::BTreeMap;

use glush_automata::support::{Budget, Exceeded};

use super::binary::binarise;
use crate::reduce::reduce;
use crate::{Cfg, Symbol, empty_rules, unit_rules};

/// A reduced grammar of the same language in Chomsky normal form.
pub fn normal_form(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let binary = binarise(&reduce(cfg));
    let no_empty_rules = reduce(&empty_rules::remove(&binary));
    let no_unit_rules = unit_rules::remove(&no_empty_rules, budget)?;
    Ok(isolate_terminals(&no_unit_rules, 0))
}

/// Replaces each terminal in a right side of two or more symbols by a nonterminal that derives it.
/// The first `spared` symbols of each right side stay.
pub fn isolate_terminals(cfg: &Cfg, spared: usize) -> Cfg {
    let mut result = cfg.clone();
    let mut preterminals = BTreeMap::new();
    for (index, production) in
        cfg.productions.iter().enumerate().filter(|(_, rule)| rule.right.len() > 1)
    {
        for (place, symbol) in production.right.iter().enumerate().skip(spared) {
            if symbol.nonterminal().is_none() {
                let preterminal = *preterminals.entry(symbol).or_insert_with(|| {
                    let preterminal = result.add_nonterminal(production.left);
                    result.names[preterminal.index()] = "T".to_owned();
                    result.add(preterminal, vec![symbol.clone()]);
                    preterminal
                });
                result.productions[index].right[place] = Symbol::Nonterminal(preterminal);
            }
        }
    }
    result
}
