//! The engines give the same answers as each other, and as the tests' oracles.

use glush_compiler::language::Body;
use glush_compiler::machine::search::Searcher;
use glush_course::run::Run;
use glush_runtime::ErrorKind;
use glush_test_compiled::evaluated::LANGUAGES;
use glush_test_support::{Evaluated, Rng};

use crate::{engine_oracle, harness, search_oracle, tree_oracle};

/// Past two blocks of the widest vector form. The naive recognizer is too slow for such words.
const LONG_WORD: usize = 150;

pub fn engines(script: &[u8]) {
    let rng = &mut Rng::scripted(script);
    let (letters, grammar) = match rng.below(4) {
        0 => ("abé€😀", rng.regex("abé€😀")),
        1 => ("abé", rng.grammar("abé", 0)),
        2 => ("abc", rng.grammar("abc", 1)),
        _ => ("()[]ab", rng.bracket_grammar()),
    };
    let machines = engine_oracle::hold(&grammar, letters, rng);
    let piece = rng.likely_word(&grammar, letters, 30);
    let mut word = piece.repeat(1 + rng.below(1 + LONG_WORD / piece.len().max(1))).into_bytes();
    if rng.below(2) == 0 {
        word.insert(rng.below(word.len() + 1), rng.below(256) as u8);
    }

    let context = format!("on {word:?}:\n{}", grammar.to_glush("G"));
    let mut results = Vec::new();
    for compiled in &machines {
        let result = harness::check(compiled, &word, 1 + rng.below(LONG_WORD));
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
            continue;
        }
        if let Ok(verdict) = compiled.machine.decide(&word) {
            assert_eq!(verdict, result.is_ok(), "{:?} {context}", compiled.machine.engine());
        }
        results.push(result);
    }
    assert!(results.windows(2).all(|pair| pair[0] == pair[1]), "{results:?} {context}");
}

pub fn tokens(script: &[u8]) {
    let rng = &mut Rng::scripted(script);
    tree_oracle::hold(&Evaluated::over_tokens(rng), rng);
}

pub fn precedence(script: &[u8]) {
    let rng = &mut Rng::scripted(script);
    tree_oracle::hold(&Evaluated::of_operators(rng), rng);
}

pub fn compiled(script: &[u8]) {
    let rng = &mut Rng::scripted(script);
    rng.pick(LANGUAGES).hold(rng);
}

pub fn regex(text: &str) {
    let (pattern, haystack) = text.split_once('\n').unwrap_or((text, ""));
    let read = harness::build(crate::small_limits(), None, |reader| reader.read_regex(pattern));
    let Ok(compiled) = read else { return };
    let Body::Regular(expr) = &compiled.language.body else { panic!("a regex is regular") };
    if let Ok(theirs) = regex::Regex::new(pattern)
        && Searcher::of(&compiled.language, expr, compiled.arena).is_ok()
    {
        let long = haystack.repeat(1 + LONG_WORD / haystack.len().max(1));
        search_oracle::hold(&compiled, &theirs, [haystack.to_owned(), long].into_iter());
    }
}
