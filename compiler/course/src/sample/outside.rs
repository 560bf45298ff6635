//! Grammars for the words that are not in a language.

use glush_automata::finite::StateId;
use glush_automata::regex::{CharSet, RuleId, Unit};
use glush_automata::support::Budget;
use glush_compiler::language::Language;
use glush_grammars::{Cfg, Symbol};

fn with_nonterminals(count: usize, start: usize) -> Cfg {
    Cfg { names: vec![String::new(); count], productions: Vec::new(), start: RuleId::new(start) }
}

/// Every word.
pub fn everything(unit: Unit) -> Cfg {
    let mut cfg = with_nonterminals(1, 0);
    cfg.add(cfg.start, vec![Symbol::Terminal(CharSet::any(unit)), Symbol::Nonterminal(cfg.start)]);
    cfg.add(cfg.start, Vec::new());
    cfg
}

/// Exactly the other words, if the language has a minimal automaton within the limits.
pub fn complement(language: &Language) -> Option<Cfg> {
    let (alphabet, dfa) = language.minimal_dfa(&mut Budget::new(&language.options.limits)).ok()?;
    let any = CharSet::any(language.unit);
    let mut classes: Vec<_> =
        alphabet.class_sets().iter().map(|set| set.intersection(&any)).collect();
    // Class 0 has the letters that the language never names.
    classes[0] =
        any.difference(&CharSet::from_ranges(classes.iter().flat_map(CharSet::ranges).copied()));
    let mut cfg = with_nonterminals(dfa.states(), dfa.start.index());
    for state in StateId::all(dfa.states()) {
        let left = RuleId(state.0);
        for (set, &next) in classes.iter().zip(dfa.row(state)).filter(|it| !it.0.is_empty()) {
            cfg.add(left, vec![Symbol::Terminal(set.clone()), Symbol::Nonterminal(RuleId(next))]);
        }
        if !dfa.is_final(state) {
            cfg.add(left, Vec::new());
        }
    }
    Some(cfg)
}
