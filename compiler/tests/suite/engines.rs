//! Every engine against the naive recognizer: verdicts, offsets and expected sets.

use glush_course::run::Run;
use glush_notations::options::Engine;
use glush_runtime::ErrorKind;
use glush_test_support::{Grammar, Rng};

use crate::{engine_oracle, harness};

/// Gives the engines that were chosen.
fn hold(letters: &str, rounds: u64, generate: impl Fn(&mut Rng) -> Grammar) -> Vec<Engine> {
    let chosen = (0..rounds).map(|seed| {
        let rng = &mut Rng::new(seed);
        engine_oracle::hold(&generate(rng), letters, rng)[0].machine.engine()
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
