//! The `nfa` engine where `engines` does not reach: assertions, many positions and many classes.

use glush_compiler::pipeline::Compiled;
use glush_notations::options::Engine;
use glush_test_support::{Rng, words};

use crate::harness;
use crate::regular::pattern;

/// Compares whole errors with those of the `dfa` engine.
fn agree(
    build: impl Fn(Option<Engine>) -> Result<Compiled<'static>, String>,
    inputs: &[String],
    of: &str,
) {
    let [nfa, dfa] = [Engine::Nfa, Engine::Dfa].map(|engine| build(Some(engine)).unwrap());
    for input in inputs {
        let right = harness::check(&dfa, input, usize::MAX);
        assert_eq!(harness::check(&nfa, input, 2), right, "{of} on {input:?}");
    }
}

#[test]
fn assertions_leave_no_dead_position() {
    let inputs = words("aé \r\n", 3);
    for seed in 0..200 {
        let pattern = pattern(&mut Rng::new(seed), 4);
        agree(|engine| harness::regex(&pattern, engine), &inputs, &pattern);
    }
}

#[test]
fn boolean_operators_inside_a_regex() {
    let inputs = words("ab ", 3);
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let [a, b, c] = [(); 3].map(|()| pattern(rng, 2));
        let source = format!(r#"pub X = (r"{a}" {} r"{b}")* r"{c}";"#, rng.pick(&["-", "& !"]));
        agree(|engine| harness::text("glush", &source, engine), &inputs, &source);
    }
}

#[test]
fn long_runs_of_optional_parts() {
    for seed in 0..20 {
        let rng = &mut Rng::new(seed);
        let parts = ["a?", "b?", "(ab)?", " ?", r"(a|\b)", r"(b |\B)", "(a|b )?"];
        let run: String = (0..70).map(|_| *rng.pick(&parts)).collect();
        let pattern = format!("({run};)+");
        let inputs: Vec<_> = (0..20).map(|_| rng.word("aaabbb  ;", 40) + ";").collect();
        agree(|engine| harness::regex(&pattern, engine), &inputs, &pattern);
    }
}

#[test]
fn a_dfa_that_explodes_is_not_needed() {
    let rng = &mut Rng::new(0);
    for count in [40, 59, 60, 61, 62, 63, 124, 125, 1100] {
        let compiled = harness::regex(&format!("[ab]*a[ab]{{{count}}}"), None).unwrap();
        assert_eq!(compiled.machine.engine(), Engine::Nfa);
        assert!(compiled.machine.table_bytes() < 300 + count);
        for length in count - 1..count + 20 {
            let word: Vec<u8> = (0..length).map(|_| *rng.pick(b"ab")).collect();
            let right = length > count && word[length - count - 1] == b'a';
            assert_eq!(harness::accepts(&compiled, &word), right, "{count}");
        }
    }
}

#[test]
fn follow_sets_are_not_multiplied_out() {
    let numbers: Vec<String> = (0..8000).map(|number| format!("{number};")).collect();
    let any = harness::regex(&format!("(?:{})+", numbers.join("|")), None).unwrap();
    assert!(harness::accepts(&any, "7999;0;42;") && !harness::accepts(&any, "1;8000;"));
    let ordered = harness::regex(&"a?b?".repeat(5000), None).unwrap();
    assert!(ordered.machine.table_bytes() < 1 << 20);
    assert!(harness::accepts(&ordered, "bbaab") && !harness::accepts(&ordered, "bbc"));
}

#[test]
fn expected_sets_over_hundreds_of_classes() {
    for count in [189, 190, 191, 192, 400] {
        let letters: Vec<char> = ('一'..).take(count).collect();
        let pairs: Vec<String> = letters.iter().map(|letter| format!("{letter}{letter}")).collect();
        let pattern = pairs.join("|");
        let inputs: Vec<_> = letters.iter().map(char::to_string).collect();
        agree(|engine| harness::regex(&pattern, engine), &inputs, "pairs");
    }
}
