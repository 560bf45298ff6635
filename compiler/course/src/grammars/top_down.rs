//! From a grammar to a pushdown automaton that follows a leftmost derivation. Its stack holds what
//! is still to be derived, so it has one state and accepts when the stack is empty.

use std::collections::BTreeMap;

use glush_automata::finite::StateId;
use glush_grammars::npda::{Acceptance, Move, Npda, StackSymbol};
use glush_grammars::{Cfg, Production, Symbol};

const ONLY_STATE: StateId = StateId(0);

/// Expands a nonterminal on top of the stack by an ε-move, and matches a terminal there against the
/// input. `name` gives each symbol its name on the stack.
pub fn expand_and_match(cfg: &Cfg, name: &dyn Fn(&Symbol) -> String) -> Npda {
    build(cfg, name, false)
}

/// For a grammar in Greibach normal form: each move reads the terminal that leads a production, so
/// only `S → ε` makes an ε-move.
pub fn real_time(greibach: &Cfg, name: &dyn Fn(&Symbol) -> String) -> Npda {
    build(greibach, name, true)
}

fn build(cfg: &Cfg, name: &dyn Fn(&Symbol) -> String, reads_leader: bool) -> Npda {
    let (mut numbers, mut stacked) = (BTreeMap::new(), Vec::new());
    let mut number = |symbol: &Symbol| {
        *numbers.entry(symbol.clone()).or_insert_with(|| {
            stacked.push(symbol.clone());
            StackSymbol::new(stacked.len() - 1)
        })
    };
    let step = |on, pop, push| Move { from: ONLY_STATE, on, pop, to: ONLY_STATE, push };
    let bottom = number(&Symbol::Nonterminal(cfg.start));
    let mut moves = Vec::new();
    for Production { left, right } in &cfg.productions {
        let (on, pushed) = match &right[..] {
            [Symbol::Terminal(set), rest @ ..] if reads_leader => (Some(set.clone()), rest),
            all => (None, all),
        };
        let pop = number(&Symbol::Nonterminal(*left));
        moves.push(step(on, pop, pushed.iter().map(&mut number).collect()));
    }
    for (pop, symbol) in StackSymbol::all(stacked.len()).zip(&stacked) {
        if let Symbol::Terminal(set) = symbol {
            moves.push(step(Some(set.clone()), pop, Vec::new()));
        }
    }
    Npda {
        states: vec!["q".to_owned()],
        stack_symbols: stacked.iter().map(name).collect(),
        start: ONLY_STATE,
        bottom,
        acceptance: Acceptance::EmptyStack,
        moves,
    }
}
