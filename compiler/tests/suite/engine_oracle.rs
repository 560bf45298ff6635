//! Holds every engine against the naive recognizer, for the tests and for `fuzz/`.

use glush_compiler::pipeline::Compiled;
use glush_notations::options::Engine;
use glush_runtime::ErrorKind;
use glush_test_support::{Grammar, Rng};

use crate::harness;

fn agree(compiled: &Compiled<'static>, grammar: &Grammar, word: &str, letters: &str) {
    let context =
        format!("{:?} on {word:?}:\n{}", compiled.machine.engine(), grammar.to_glush("G"));
    let naive = grammar.error(word, letters);
    assert_eq!(harness::accepts(compiled, word), naive.is_none(), "{context}");
    let result = harness::check(compiled, word, usize::MAX);
    assert_eq!(harness::check(compiled, word, 1), result, "{context}");
    let error = result.err().map(|error| {
        assert_eq!(
            error.kind() == ErrorKind::Incomplete,
            error.offset() == word.len(),
            "{context}"
        );
        assert_eq!(
            error.expected().allows_end(),
            grammar.accepts(&word[..error.offset()]),
            "{context}"
        );
        (error.offset(), error.expected().ranges().flatten().collect::<String>())
    });
    assert_eq!(error, naive, "{context}");
}

/// Tries the chosen engine and each forced one, and gives them, the chosen first. `letters` are in
/// order.
pub fn hold(grammar: &Grammar, letters: &str, rng: &mut Rng) -> Vec<Compiled<'static>> {
    let source = grammar.to_glush("G");
    let chosen = harness::glush(&source);
    let engine = chosen.machine.engine();
    let others = Engine::ALL.iter().filter(|other| **other != engine);
    let mut machines = vec![chosen, harness::small(&source, None).unwrap()];
    machines.extend(others.filter_map(|other| harness::text("glush", &source, Some(*other)).ok()));
    assert!(machines.iter().any(|compiled| compiled.machine.engine() == Engine::Cyk));
    let has_nfa = machines.iter().any(|compiled| compiled.machine.engine() == Engine::Nfa);
    assert_eq!(has_nfa, engine == Engine::Dfa, "{source}");
    for round in 0..12 {
        let word =
            if round < 4 { rng.word(letters, 4) } else { rng.likely_word(grammar, letters, 10) };
        machines.iter().for_each(|compiled| agree(compiled, grammar, &word, letters));
    }
    machines
}
