//! Compiled grammars with actions, tokens and precedence, against the naive oracles.

use glush::Recognizer;
use glush_test_support::{Node, Rng};

use crate::{nodes, samples};

/// A value as the naive tree has it: a terminal is a dot.
trait Spell {
    fn spell(self) -> String;
}

impl Spell for &str {
    fn spell(self) -> String {
        ".".to_owned()
    }
}

impl Spell for String {
    fn spell(self) -> String {
        self
    }
}

impl<T: Spell> Spell for Option<T> {
    fn spell(self) -> String {
        self.map_or_else(String::new, T::spell)
    }
}

impl<T: Spell> Spell for Vec<T> {
    fn spell(self) -> String {
        self.into_iter().map(T::spell).collect()
    }
}

/// One compiled grammar.
pub struct Language {
    seed: u64,
    accepts: fn(&str) -> bool,
    /// The same, fed so many bytes at a time.
    streams: fn(&str, usize) -> bool,
    parse: fn(&str) -> Option<Vec<Node>>,
    evaluate: fn(&str) -> Option<String>,
}

fn streams(language: impl Recognizer, input: &str, size: usize) -> bool {
    let mut stream = language.stream();
    let fed = input.as_bytes().chunks(size).try_for_each(|chunk| stream.feed(chunk));
    fed.and_then(|()| stream.finish()).is_ok()
}

macro_rules! language {
    ($seed:literal, $language:ident) => {
        Language {
            seed: $seed,
            accepts: |input| $language.accepts(input),
            streams: |input, size| streams($language, input, size),
            parse: |input| $language.parse(input).ok().as_ref().map(nodes::of),
            evaluate: |input| $language.evaluate(input).ok(),
        }
    };
}

#[allow(dead_code, reason = "only a few methods of each item are called")]
pub const LANGUAGES: &[Language] = &include!(concat!(env!("OUT_DIR"), "/evaluated.rs"));

impl Language {
    /// Holds each method against the oracle on one input, and says whether that was accepted.
    pub fn hold(&self, rng: &mut Rng) -> bool {
        let sample = samples::evaluated(self.seed);
        let input = sample.likely_input(rng);
        let (value, context) =
            (sample.value(&input), format!("{input:?}:\n{}", sample.to_glush("G")));
        assert_eq!((self.evaluate)(&input), value, "{context}");
        assert_eq!((self.accepts)(&input), value.is_some(), "{context}");
        assert_eq!((self.streams)(&input, 1 + rng.below(8)), value.is_some(), "{context}");
        sample.assert_tree(&input, (self.parse)(&input));
        value.is_some()
    }
}

#[test]
fn compiled_actions_agree_with_the_naive_oracles() {
    let mut accepted = [0; 3];
    for language in LANGUAGES {
        let rng = &mut Rng::new(language.seed);
        accepted[language.seed as usize % 3] += (0..60).filter(|_| language.hold(rng)).count();
    }
    assert!(
        accepted.iter().all(|&count| count > 150),
        "only {accepted:?} of each kind are accepted"
    );
}
