//! Binarisation: splitting long right sides into chains of two symbols.

use crate::{Cfg, Production, Symbol};

/// A grammar with at most two symbols on each right side.
pub fn binarise(cfg: &Cfg) -> Cfg {
    let mut binary = cfg.with_productions(Vec::new());
    cfg.productions.iter().for_each(|production| split_production(&mut binary, production));
    binary
}

/// Adds `A → X Y Z` to `cfg` as `A → X A₁` and `A₁ → Y Z`.
pub fn split_production(cfg: &mut Cfg, production: &Production) {
    let (mut left, mut rest) = (production.left, production.right.as_slice());
    while let [first, _, _, ..] = rest {
        let tail = cfg.add_nonterminal(production.left);
        cfg.add(left, vec![first.clone(), Symbol::Nonterminal(tail)]);
        (left, rest) = (tail, &rest[1..]);
    }
    cfg.add(left, rest.to_vec());
}
