//! The random languages. The build script compiles them, and the tests make them again from their seeds.

use glush_test_support::{Evaluated, Grammar, Rng, Tokens};

/// A language, and its letters in order.
pub fn sample(seed: u64) -> (Grammar, &'static str) {
    let rng = &mut Rng::new(seed);
    match seed % 4 {
        0 => (rng.regex("abé€😀"), "abé€😀"),
        1 => (rng.grammar("abé", (seed / 4 % 2) as usize), "abé"),
        _ => (rng.bracket_grammar(), "()[]ab"),
    }
}

/// A set of tokens, and its letters.
pub fn tokens(seed: u64) -> (Tokens, &'static str) {
    let letters = ["abc", "aé€😀"][seed as usize % 2];
    (Tokens::random(&mut Rng::new(seed), letters), letters)
}

/// A grammar with actions.
pub fn evaluated(seed: u64) -> Evaluated {
    let kinds = [Evaluated::over_letters, Evaluated::over_tokens, Evaluated::of_operators];
    kinds[seed as usize % 3](&mut Rng::new(seed))
}
