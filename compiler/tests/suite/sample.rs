//! Sampled words, against naive recognition and enumeration.

use std::collections::BTreeSet;

use glush_compiler::pipeline::Compiled;
use glush_course::sample::{self, RandomWords, Shortage, Wanted};
use glush_test_support::{Rng, words};

use crate::harness;

fn shortest(compiled: &Compiled<'static>, wanted: Wanted, count: usize) -> Vec<String> {
    let mut found = Vec::new();
    let outcome = sample::shortest(compiled, wanted, count, &mut found);
    assert_eq!(outcome.err(), found.is_empty().then_some(Shortage::NoneExists));
    found.into_iter().map(|word| String::from_utf8(word).unwrap()).collect()
}

fn random(
    compiled: &Compiled<'static>,
    wanted: Wanted,
    count: usize,
) -> Result<Vec<String>, Shortage> {
    let mut words = RandomWords::new(compiled, wanted, 7)?;
    (0..count).map(|_| Ok(String::from_utf8(words.word()?).unwrap())).collect()
}

fn regex(pattern: &str) -> Compiled<'static> {
    harness::regex(pattern, None).unwrap()
}

#[test]
fn random_grammars_against_enumeration() {
    const LENGTH: usize = 5;
    let mut all = words("ab", LENGTH);
    all.sort_by_key(|word| (word.len(), word.clone()));
    for seed in 0..150 {
        let grammar = Rng::new(seed).grammar("ab", 2);
        let source = grammar.to_glush("G");
        let compiled = harness::glush(&source);
        let count = 1 + seed as usize % 12;
        let expected: Vec<_> = all.iter().filter(|it| grammar.accepts(it)).take(count).collect();
        let found = shortest(&compiled, Wanted::Valid, count);
        let short: Vec<_> = found.iter().filter(|word| word.len() <= LENGTH).collect();
        assert_eq!(short, expected, "{source}");
        assert!(found.is_sorted_by(|one, next| (one.len(), one) < (next.len(), next)), "{source}");
        for wanted in [Wanted::Valid, Wanted::Invalid] {
            let Ok(words) = random(&compiled, wanted, 3) else {
                assert!(wanted == Wanted::Valid && found.is_empty(), "{source}");
                continue;
            };
            for word in words.iter().filter(|word| word.is_ascii() && word.len() < 10) {
                assert_eq!(grammar.accepts(word), wanted == Wanted::Valid, "{source} {word}");
            }
        }
    }
}

#[test]
fn a_finite_language_is_used_up() {
    assert_eq!(shortest(&regex("b{30}|[ac]|"), Wanted::Valid, 9), ["", "a", "c", &"b".repeat(30)]);
    assert_eq!(shortest(&regex(r"[a ]\b[a ]"), Wanted::Valid, 9), [" a", "a "]);
}

#[test]
fn words_vary_and_cover_the_alternatives() {
    let distinct = |pattern, count| {
        BTreeSet::from_iter(random(&regex(pattern), Wanted::Valid, count).unwrap()).len()
    };
    assert_eq!(distinct("one|two|three|four|five|six", 6), 6);
    assert_eq!(distinct("(ab)*", 15), 15);
    let words = random(&regex(".{3}"), Wanted::Valid, 200).unwrap();
    assert!((140..195).contains(&words.iter().filter(|word| word.is_ascii()).count()));
}

#[test]
fn a_grammar_that_branches_fast_gives_moderate_words() {
    let compiled = harness::glush(r#"pub grammar G { s = s s s s | s s s | "(" s ")" | "a"; }"#);
    assert!(random(&compiled, Wanted::Valid, 10).unwrap().iter().all(|word| word.len() < 200));
}

#[test]
fn near_misses_of_nearly_everything() {
    assert_eq!(random(&regex("(?s).*"), Wanted::Invalid, 1), Err(Shortage::NoneExists));
    assert!(shortest(&regex("(?s).*"), Wanted::Invalid, 1).is_empty());
    let compiled = harness::glush(r#"pub X = !"open sesame";"#);
    assert_eq!(random(&compiled, Wanted::Invalid, 2).unwrap(), ["open sesame"; 2]);
    assert_eq!(shortest(&compiled, Wanted::Invalid, 2), ["open sesame"]);
}

#[test]
fn the_first_words_outside_may_have_letters_that_the_language_never_names() {
    assert_eq!(shortest(&regex("a*"), Wanted::Invalid, 2), ["\0", "\u{1}"]);
    assert_eq!(shortest(&regex("[^x]*"), Wanted::Invalid, 2), ["x", "\0x"]);
}

#[test]
fn tokens_are_kept_apart() {
    let compiled =
        harness::glush(r#"pub grammar G { skip " "; token name = r"[ab]+"; s = "a" name; }"#);
    assert_eq!(shortest(&compiled, Wanted::Valid, 4), ["a b", " a b", "a  b", "a aa"]);
    let query = r#"pub grammar G { skip " "; token x = r"[a-z]+"; s = "get" x "from" x; }"#;
    assert_eq!(shortest(&harness::glush(query), Wanted::Valid, 1), ["get a from a"]);
    let shape = regex::Regex::new("^a ([ab]{2,}|b)$").unwrap();
    assert!(random(&compiled, Wanted::Valid, 30).unwrap().iter().all(|it| shape.is_match(it)));
}
