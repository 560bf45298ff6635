//! Removing direct left recursion, so that a leftmost derivation need not guess how often it recurs.
//!
//! `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`. The trees of the two correspond one to one.

use glush_automata::regex::RuleId;

use crate::{Cfg, Symbol};

/// What a production stands for in the original grammar.
#[derive(Clone, Copy)]
enum Origin {
    Same(usize),
    /// `A → β A'`.
    First(usize),
    /// `A' → α A'`.
    Again(usize),
    /// `A' → ε`.
    End,
}

pub struct RightRecursive {
    pub cfg: Cfg,
    origins: Vec<Origin>,
    /// For each nonterminal, the one of the original grammar that it is a part of.
    pub rules: Vec<RuleId>,
}

impl RightRecursive {
    pub fn new(original: &Cfg) -> Self {
        let (mut cfg, mut origins) = (original.with_productions(Vec::new()), Vec::new());
        let mut rules: Vec<RuleId> = RuleId::all(original.nonterminals()).collect();
        for (rule, productions) in RuleId::all(original.nonterminals()).zip(original.by_left()) {
            let right = |production: usize| original.productions[production].right.as_slice();
            let again =
                |production: usize| right(production).strip_prefix(&[Symbol::Nonterminal(rule)]);
            if productions.iter().all(|&production| again(production).is_none()) {
                productions
                    .iter()
                    .for_each(|&production| cfg.add(rule, right(production).to_vec()));
                origins.extend(productions.into_iter().map(Origin::Same));
                continue;
            }
            let tail = cfg.add_nonterminal(rule);
            rules.push(rule);
            for production in productions {
                let (left, right, origin) = match again(production) {
                    Some(right) => (tail, right, Origin::Again(production)),
                    None => (rule, right(production), Origin::First(production)),
                };
                cfg.add(left, [right, &[Symbol::Nonterminal(tail)]].concat());
                origins.push(origin);
            }
            cfg.add(tail, Vec::new());
            origins.push(Origin::End);
        }
        Self { cfg, origins, rules }
    }

    /// The tree of the original grammar for `tree`. Both are productions in preorder.
    pub fn original_tree(&self, tree: &[usize]) -> Vec<usize> {
        // Each spine is a chain of first children, from the lowest up.
        let (mut spines, mut open): (Vec<Vec<usize>>, Vec<usize>) = (Vec::new(), Vec::new());
        for &production in tree {
            match self.origins[production] {
                Origin::Same(origin) => spines.push(vec![origin]),
                Origin::First(origin) => {
                    open.push(spines.len());
                    spines.push(vec![origin]);
                }
                Origin::Again(origin) => spines[open[open.len() - 1]].push(origin),
                Origin::End => open.truncate(open.len() - 1),
            }
        }
        spines.into_iter().flat_map(|spine| spine.into_iter().rev()).collect()
    }
}
