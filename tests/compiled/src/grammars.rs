//! Compiled grammars over letters, against the naive oracles.

use std::fmt::Display;

use glush::{Node, Recognizer};
use glush_test_support::Rng;

use crate::samples;

#[allow(dead_code, reason = "only a few methods of each item are called")]
mod random {
    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}

/// A tree as the naive search writes it, but for the numbers of alternatives.
fn outline<R: Copy + Display>(node: Node<'_, '_, R>, word: &str) -> String {
    let letters = |from: usize, to: usize| ".".repeat(word[from..to].chars().count());
    let (mut text, mut at) = (format!("({} ", &node.rule().to_string()[1..]), node.span().start);
    for child in node.children() {
        text += &(letters(at, child.span().start) + &outline(child, word));
        at = child.span().end;
    }
    text + &letters(at, node.span().end) + ")"
}

fn without_alternatives(tree: String) -> String {
    (0..10).fold(tree, |tree, alternative| tree.replace(&format!(".{alternative} "), " "))
}

fn hold(seed: u64, language: impl Recognizer, parse: impl Fn(&str) -> Option<String>) {
    let (grammar, letters) = samples::sample(seed);
    let rng = &mut Rng::new(seed);
    for round in 0..60 {
        let word = rng.likely_word(&grammar, letters, 2 + round / 2);
        let context = format!("{word:?}:\n{}", grammar.to_glush("G"));
        assert_eq!(language.accepts(&word), grammar.accepts(&word), "{context}");
        for size in 1..=word.len().min(9) {
            let mut stream = language.stream();
            let fed = word.as_bytes().chunks(size).try_for_each(|chunk| stream.feed(chunk));
            assert_eq!(fed.and_then(|()| stream.finish()), language.check(&word), "{context}");
        }
        if round < 12 {
            let offset = grammar.error(&word, "").map(|error| error.0);
            assert_eq!(
                language.check(&word).err().map(|error| error.offset()),
                offset,
                "{context}"
            );
            assert_eq!(parse(&word), grammar.tree(&word).map(without_alternatives), "{context}");
        }
    }
}

#[test]
fn compiled_grammars_agree_with_the_naive_oracles() {
    macro_rules! hold {
        ($seed:literal, $language:ident) => {
            hold($seed, random::$language, |word| {
                Some(outline(random::$language.parse(word).ok()?.root(), word))
            })
        };
    }
    include!(concat!(env!("OUT_DIR"), "/each.rs"));
}
