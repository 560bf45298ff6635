//! Every engine against the naive recognizer: verdicts, offsets and expected sets.

use glush_compiler::options::Engine;
use glush_compiler::pipeline::Compiled;
use glush_runtime::ErrorKind;
use glush_test_support::{Grammar, Rng};

use crate::harness;

fn agree(compiled: &Compiled, grammar: &Grammar, word: &str, letters: &str) {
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

/// Tries the chosen engine and each forced one. `letters` are in order. Gives the chosen engines.
fn hold(letters: &str, rounds: u64, generate: impl Fn(&mut Rng) -> Grammar) -> Vec<Engine> {
    let chosen = (0..rounds).map(|seed| {
        let rng = &mut Rng::new(seed);
        let grammar = generate(rng);
        let source = grammar.to_glush("G");
        let chosen = harness::glush(&source);
        let engine = chosen.machine.engine();
        let others = Engine::ALL.iter().filter(|other| **other != engine);
        let machines: Vec<_> = others
            .filter_map(|other| harness::text("glush", &source, Some(*other)).ok())
            .chain([chosen, harness::small(&source, None).unwrap()])
            .collect();
        assert!(machines.iter().any(|compiled| compiled.machine.engine() == Engine::Cyk));
        let has_nfa = machines.iter().any(|compiled| compiled.machine.engine() == Engine::Nfa);
        assert_eq!(has_nfa, engine == Engine::Dfa, "{source}");
        for round in 0..12 {
            let word = if round < 4 {
                rng.word(letters, 4)
            } else {
                rng.likely_word(&grammar, letters, 10)
            };
            machines.iter().for_each(|compiled| agree(compiled, &grammar, &word, letters));
        }
        engine
    });
    chosen.collect()
}

fn share(engines: &[Engine], engine: Engine) -> usize {
    100 * engines.iter().filter(|chosen| **chosen == engine).count() / engines.len()
}

#[test]
fn regexes_over_letters_of_every_length() {
    assert_eq!(share(&hold("abé€😀", 200, |rng| rng.regex("abé€😀")), Engine::Dfa), 100);
}

#[test]
fn plain_grammars() {
    let engines = hold("abé", 600, |rng| rng.grammar("abé", 0));
    assert!((20..95).contains(&share(&engines, Engine::Dfa)));
}

#[test]
fn grammars_with_groups_and_repeats() {
    let engines = hold("abc", 250, |rng| rng.grammar("abc", 1));
    assert!((10..90).contains(&share(&engines, Engine::Dfa)));
}

#[test]
fn bracket_grammars() {
    assert!(share(&hold("()[]ab", 300, Rng::bracket_grammar), Engine::Pda) > 20);
}

#[test]
fn cyk_across_the_words_of_its_bit_sets() {
    let balanced = harness::text(
        "glush",
        r#"pub grammar G { s = s s | "a" s "b" | "b" s "a" | ""; }"#,
        Some(Engine::Cyk),
    )
    .unwrap();
    let rng = &mut Rng::new(1);
    for length in (60..70).chain(124..134) {
        let mut word: Vec<u8> = (0..length).map(|place| b"ab"[place % 2]).collect();
        (0..length).for_each(|place| word.swap(place, rng.below(length)));
        assert_eq!(harness::accepts(&balanced, &word), length % 2 == 0);
    }
    let error = balanced.machine.decide(&b"ab".repeat(1_000_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
