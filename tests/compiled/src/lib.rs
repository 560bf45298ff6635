//! Generated code takes other paths than the tables that the command runs, so it is tested too.
#![cfg(test)]

mod lexers;
mod samples;

use glush_test_support::Rng;

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn hold(seed: u64, accepts: impl Fn(&str) -> bool) {
    let (grammar, letters) = samples::sample(seed);
    let rng = &mut Rng::new(seed);
    for round in 0..60 {
        let word = rng.likely_word(&grammar, letters, 2 + round / 2);
        assert_eq!(accepts(&word), grammar.accepts(&word), "{word:?}:\n{}", grammar.to_glush("G"));
    }
}

#[test]
fn compiled_recognizers_agree_with_the_naive_one() {
    macro_rules! hold {
        ($seed:literal, $language:ident) => {
            hold($seed, |word| $language.accepts(word))
        };
    }
    include!(concat!(env!("OUT_DIR"), "/each.rs"));
}
