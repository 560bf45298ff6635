//! `prefix` on every engine, against `check` on each prefix, and a stream's against that.

use glush_compiler::pipeline::Compiled;
use glush_course::run::Run;
use glush_notations::options::Engine;
use glush_test_support::{Rng, Tokens};

use crate::harness;

/// `ends` are the offsets at which a prefix may end, in order.
fn agree(compiled: &Compiled<'static>, input: &[u8], ends: &[usize], source: &str) {
    let machine = &compiled.machine;
    let longest = ends.iter().copied().rfind(|&end| machine.check(&input[..end]).is_ok());
    let naive = longest.ok_or_else(|| machine.check(input).unwrap_err());
    assert_eq!(machine.prefix(input), naive, "{:?} on {input:?}:\n{source}", machine.engine());
    for size in [1, 2, 5, 100] {
        let (mut stream, mut fed) = (machine.stream().with_prefix(), 0);
        let mut plain = machine.stream();
        assert_eq!(stream.prefix(), machine.prefix(&[]), "{source}");
        for chunk in input.chunks(size) {
            fed += chunk.len();
            let context = format!("{:?} at {fed} of {input:?}:\n{source}", machine.engine());
            assert_eq!(stream.feed(chunk), plain.feed(chunk), "{context}");
            assert_eq!(stream.prefix(), machine.prefix(&input[..fed]), "{context}");
        }
    }
}

#[test]
fn every_engine_finds_the_longest_prefix() {
    for seed in 0..120 {
        let rng = &mut Rng::new(seed);
        let (grammar, letters) = match seed % 3 {
            0 => (rng.regex("aé€"), "aé€"),
            1 => (rng.grammar("abc", 2), "abc"),
            _ => (rng.bracket_grammar(), "ab()[]"),
        };
        let source = grammar.to_glush("G");
        for &engine in Engine::ALL.iter() {
            let Ok(compiled) = harness::text("glush", &source, Some(engine)) else { continue };
            for _ in 0..12 {
                let words = [8, 4].map(|length| rng.likely_word(&grammar, letters, length));
                let mut input = words.concat().into_bytes();
                input.truncate(input.len().saturating_sub(rng.below(3)));
                agree(&compiled, &input, &Vec::from_iter(0..=input.len()), &source);
            }
        }
    }
}

#[test]
fn a_prefix_ends_between_the_tokens_of_the_whole_input() {
    for seed in 0..100 {
        let (rng, letters) = (&mut Rng::new(seed), ["ab", "aé€"][seed as usize % 2]);
        let tokens = Tokens::random(rng, letters);
        // Tokens come in pairs, so that a prefix may end before the parser stops.
        let source = tokens.to_glush("G").replace(")*;\n}", "){2}){1,2};\n}");
        let Some((head, row)) = source.rsplit_once(" = (") else { panic!("{source}") };
        let source = format!("{head} = (({row}");
        let Ok(compiled) = harness::text("glush", &source, None) else { continue };
        for input in (0..8).map(|_| tokens.likely_input(rng, letters)) {
            let starts = tokens.lex(&input).into_iter().map(|piece| piece.1);
            agree(&compiled, &input, &Vec::from_iter(starts.chain([input.len()])), &source);
        }
    }
}

#[test]
fn a_long_right_recursion_is_not_reduced_again_at_each_letter() {
    let source = r#"pub grammar G { s = "a" s | "a" | "abc"; }"#;
    let compiled = harness::text("glush", source, Some(Engine::Glr)).unwrap();
    let input = "a".repeat(100_000) + "b";
    assert_eq!(compiled.machine.prefix(input.as_bytes()), Ok(100_000));
    let mut stream = compiled.machine.stream().with_prefix();
    for (fed, letter) in (1..).zip(input.bytes()) {
        stream.feed([letter]).unwrap();
        assert_eq!(stream.prefix(), Ok(fed.min(100_000)));
    }
}
