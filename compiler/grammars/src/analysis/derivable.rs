//! Which nonterminals are productive, nullable or more than ε: least fixed points, in linear time.

use glush_automata::regex::RuleId;
use glush_automata::support::graph;

use crate::{Cfg, Production};

/// The nonterminals that derive some word, in the rounds in which the textbook iteration finds them.
pub fn productive_rounds(cfg: &Cfg) -> Vec<Vec<RuleId>> {
    rounds(cfg, |_| true)
}

/// The nonterminals that derive the empty word, by rounds.
pub fn nullable_rounds(cfg: &Cfg) -> Vec<Vec<RuleId>> {
    rounds(cfg, |production| production.nonterminals().count() == production.right.len())
}

pub fn productive(cfg: &Cfg) -> Vec<bool> {
    members(cfg, &productive_rounds(cfg))
}

pub fn nullable(cfg: &Cfg) -> Vec<bool> {
    members(cfg, &nullable_rounds(cfg))
}

/// In a reduced grammar, the nonterminals that derive some word other than ε.
pub fn not_only_empty(reduced: &Cfg) -> Vec<bool> {
    let with_terminal =
        reduced.productions.iter().filter(|rule| rule.nonterminals().count() < rule.right.len());
    graph::reachable(
        &graph::reversed(&reduced.references()),
        with_terminal.map(|rule| rule.left.index()),
    )
}

/// Whether a reduced grammar has finitely many words: there is no `A ⇒+ u A v` with `uv` not empty.
pub fn is_finite(reduced: &Cfg) -> bool {
    let component = graph::components(&reduced.references()).of;
    let non_empty = not_only_empty(reduced);
    reduced.productions.iter().all(|production| {
        let non_empty_symbols = production
            .right
            .iter()
            .filter(|symbol| symbol.nonterminal().is_none_or(|rule| non_empty[rule.index()]));
        let recurs = |rule: RuleId| component[rule.index()] == component[production.left.index()];
        non_empty_symbols.count() <= 1 || !production.nonterminals().any(recurs)
    })
}

pub(crate) fn members(cfg: &Cfg, rounds: &[Vec<RuleId>]) -> Vec<bool> {
    let mut members = vec![false; cfg.nonterminals()];
    rounds.iter().flatten().for_each(|rule| members[rule.index()] = true);
    members
}

/// The least fixed point, by rounds: a left side joins once all the nonterminals on the right of one of
/// its `eligible` productions have.
fn rounds(cfg: &Cfg, eligible: fn(&Production) -> bool) -> Vec<Vec<RuleId>> {
    let mut missing = vec![0; cfg.productions.len()];
    let mut waiting = vec![Vec::new(); cfg.nonterminals()];
    let mut ready = Vec::new();
    for (index, production) in
        cfg.productions.iter().enumerate().filter(|(_, production)| eligible(production))
    {
        for rule in production.nonterminals() {
            missing[index] += 1;
            waiting[rule.index()].push(index);
        }
        if missing[index] == 0 {
            ready.push(production.left);
        }
    }
    let mut joined = vec![false; cfg.nonterminals()];
    let mut rounds = Vec::new();
    loop {
        let mut round = std::mem::take(&mut ready);
        round.retain(|rule| !std::mem::replace(&mut joined[rule.index()], true));
        if round.is_empty() {
            return rounds;
        }
        for &index in round.iter().flat_map(|rule| &waiting[rule.index()]) {
            missing[index] -= 1;
            if missing[index] == 0 {
                ready.push(cfg.productions[index].left);
            }
        }
        rounds.push(round);
    }
}
