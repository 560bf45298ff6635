//! Right- and left-linear grammars are automata in other words: a nonterminal is a state, the rule
//! `A -> a B` is an edge, and `A -> ε` makes a state final.

use glush_automata::finite::{Automaton, StateId, Transition, epsilon};
use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};
use glush_grammars::{Cfg, Production, Symbol};

use crate::automata::affixes;
use crate::automata::reversal::reverse;

/// A grammar whose rules are all `A -> a B` or `A -> ε`. A nonterminal derives the words that lead
/// from its state to a final one.
pub fn right_linear(automaton: &Automaton, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let (alphabet, nfa) = automaton.to_nfa(budget)?;
    let closed = Automaton::of(&epsilon::remove(&nfa, budget)?, &alphabet);
    let useful = affixes::useful(&closed);
    let name = |name: &String| match name.starts_with(|first: char| first.is_ascii_digit()) {
        true => format!("Q{name}"),
        false => name.clone(),
    };
    let names = automaton.names.iter().map(name).collect();
    let mut cfg = Cfg { names, productions: Vec::new(), start: RuleId(0) };
    for Transition { from, on, to } in closed.transitions {
        if let Some(on) = on.filter(|_| useful[from.index()] && useful[to.index()]) {
            cfg.add(RuleId(from.0), vec![Symbol::Terminal(on), Symbol::Nonterminal(RuleId(to.0))]);
        }
    }
    for state in closed.finals.iter().filter(|state| useful[state.index()]) {
        cfg.add(RuleId(state.0), Vec::new());
    }
    if let [start] = closed.starts[..] {
        cfg.start = RuleId(start.0);
        return Ok(cfg);
    }
    let by_left = cfg.by_left();
    let of_starts = closed.starts.iter().flat_map(|start| &by_left[start.index()]);
    let mut rights: Vec<_> = of_starts.map(|&at| cfg.productions[at].right.clone()).collect();
    rights.sort();
    rights.dedup();
    cfg.start = RuleId::new(cfg.nonterminals());
    cfg.names.push("S".to_owned());
    rights.into_iter().for_each(|right| cfg.add(cfg.start, right));
    let reached = glush_automata::support::graph::reachable(&cfg.references(), [cfg.start.index()]);
    cfg.productions.retain(|production| reached[production.left.index()]);
    Ok(cfg)
}

/// A grammar whose rules are all `A -> B a` or `A -> ε`. A nonterminal derives the words that lead
/// from a start to its state.
pub fn left_linear(automaton: &Automaton, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    Ok(mirrored(&right_linear(&reverse(automaton), budget)?))
}

/// The automaton of a grammar that is right-linear or left-linear as it stands.
pub fn automaton(cfg: &Cfg) -> Option<Automaton> {
    of_right_linear(cfg).or_else(|| Some(reverse(&of_right_linear(&mirrored(cfg))?)))
}

fn mirrored(cfg: &Cfg) -> Cfg {
    let mut mirrored = cfg.clone();
    mirrored.productions.iter_mut().for_each(|production| production.right.reverse());
    mirrored
}

fn of_right_linear(cfg: &Cfg) -> Option<Automaton> {
    let (names, starts) = (cfg.names.clone(), vec![StateId(cfg.start.0)]);
    let mut automaton = Automaton { names, starts, ..Automaton::default() };
    let mut numbers = (0u32..).map(|n| n.to_string()).filter(|name| !cfg.names.contains(name));
    let mut add_state = |automaton: &mut Automaton| {
        automaton.names.extend(numbers.next());
        StateId::new(automaton.states() - 1)
    };
    let mut end = None;
    for Production { left, right } in &cfg.productions {
        let mut from = StateId(left.0);
        let (letters, target) = match right.split_last() {
            None => {
                automaton.finals.push(from);
                continue;
            }
            Some((Symbol::Nonterminal(rule), letters)) => (letters, StateId(rule.0)),
            Some(_) => (&right[..], *end.get_or_insert_with(|| add_state(&mut automaton))),
        };
        if letters.is_empty() {
            automaton.transitions.push(Transition { from, on: None, to: target });
        }
        for (index, letter) in letters.iter().enumerate() {
            let Symbol::Terminal(set) = letter else { return None };
            let to = if index + 1 == letters.len() { target } else { add_state(&mut automaton) };
            automaton.transitions.push(Transition { from, on: Some(set.clone()), to });
            from = to;
        }
    }
    automaton.finals.extend(end);
    automaton.finals.sort_unstable();
    automaton.finals.dedup();
    Some(automaton)
}
