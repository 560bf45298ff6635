//! The end of the input as a symbol of a grammar, and how to do without it.
//!
//! A production `A → $` takes no letter, and holds only where no letter follows. An LR parser reduces
//! it when the end is its lookahead. For all else, [`eliminate`] gives a plain grammar.

use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Limit, graph};

use crate::precedence::Settled;
use crate::{Cfg, Production, Symbol};

/// The terminal `$`. It is always a whole right side.
pub fn terminal() -> CharSet {
    CharSet::marker(1 << 30)
}

/// Whether it is `A → $`.
pub fn is_end(production: &Production) -> bool {
    matches!(&production.right[..], [Symbol::Terminal(set)] if set.as_marker() == Some(1 << 30))
}

pub fn has_end(cfg: &Cfg) -> bool {
    cfg.productions.iter().any(is_end)
}

/// The same trees, less those in which a letter follows a `$`. Each that is left has one copy.
///
/// A nonterminal keeps its trees with no `$`. It gets a copy for those in which only empty symbols
/// follow the first `$`, and one for those that are empty.
pub fn eliminate(settled: Settled, budget: &mut Budget) -> Result<Settled, Exceeded> {
    let Settled { cfg, origins, rules } = &settled;
    if !has_end(cfg) {
        return Ok(settled);
    }
    let count = cfg.nonterminals();
    let (last, empty) = (count, 2 * count);
    let copy = |rule: RuleId, offset: usize| RuleId::new(offset + rule.index());
    let mut users = vec![Vec::new(); count];
    for production in &cfg.productions {
        production.nonterminals().for_each(|it| users[it.index()].push(production.left.index()));
    }
    let ends = cfg.productions.iter().filter(|it| is_end(it)).map(|it| it.left.index());
    let leads_to_end = graph::reachable(&users, ends);

    let mut plain = Settled {
        cfg: cfg.with_productions(Vec::new()),
        origins: Vec::new(),
        rules: rules.clone(),
    };
    for rule in RuleId::all(count).chain(RuleId::all(count)).chain([cfg.start]) {
        plain.cfg.start = plain.cfg.add_nonterminal(rule);
        plain.rules.push(rules[rule.index()]);
    }
    let mut size = 0;
    for (production, &origin) in cfg.productions.iter().zip(origins) {
        let Production { left, right } = production;
        let mut add = |offset: usize, right: Vec<Symbol>| {
            size += right.len() as u64 + 1;
            let start = (*left == cfg.start && offset != empty).then_some(plain.cfg.start);
            for left in start.into_iter().chain([copy(*left, offset)]) {
                plain.cfg.add(left, right.clone());
                plain.origins.push(origin);
            }
            budget.allow(Limit::Size, size / 3)
        };
        if is_end(production) {
            add(last, Vec::new())?;
            add(empty, Vec::new())?;
            continue;
        }
        add(0, right.clone())?;
        let mut emptied = right.clone();
        for (at, symbol) in right.iter().enumerate().rev() {
            let Some(rule) = symbol.nonterminal() else { break };
            if leads_to_end[rule.index()] {
                emptied[at] = Symbol::Nonterminal(copy(rule, last));
                add(last, emptied.clone())?;
            }
            emptied[at] = Symbol::Nonterminal(copy(rule, empty));
        }
        if production.nonterminals().count() == right.len() {
            add(empty, emptied)?;
        }
    }
    Ok(plain.reduced())
}
