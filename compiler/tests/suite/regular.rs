//! Regular languages: assertions and Unicode against the `regex` crate, and Hopcroft against the definition.

use glush_automata::finite::{Dfa, StateId, hopcroft};
use glush_automata::support::{Budget, Limits};
use glush_test_support::{Rng, words};

use crate::harness;

/// A pattern in the whole syntax of the `regex` crate.
pub fn pattern(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: &[&str] = &[
        "a",
        "a",
        "b",
        "b",
        "é",
        " ",
        r"\n",
        ".",
        "[ab]",
        "[^a]",
        r"(?-u:\w)",
        r"\s",
        "(?i:A)",
        "",
    ];
    const LOOKS: &[&str] = &[
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"\b",
        r"\B",
        r"(?-u:\b)",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    const REPEATS: &[&str] =
        &["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}", "{2,}?"];
    match rng.below(if depth == 0 { 5 } else { 14 }) {
        0 if rng.below(2) == 0 => rng.pick(LOOKS).to_string(),
        0..=4 => rng.pick(ATOMS).to_string(),
        5..=8 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        9 | 10 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), rng.pick(REPEATS)),
    }
}

#[test]
fn whole_matches_are_those_of_the_regex_crate() {
    let inputs = words("abé \r\n", 3);
    for seed in 0..250 {
        let rng = &mut Rng::new(seed);
        let pattern = pattern(rng, 4);
        let (ours, theirs) = (
            harness::regex(&pattern, None).unwrap(),
            regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap(),
        );
        for input in inputs.iter().cloned().chain((0..40).map(|_| rng.word("ab", 9))) {
            assert_eq!(
                harness::accepts(&ours, &input),
                theirs.is_match(&input),
                "{pattern} on {input:?}"
            );
        }
    }
}

#[test]
fn every_character_gets_its_class() {
    let ours = harness::regex(r"[\w--\p{Greek}]|\p{Greek}!", None).unwrap();
    let theirs = regex::Regex::new(r"^[\w--\p{Greek}]$").unwrap();
    for letter in (0..0x3400).chain((0x3400..=0x10FFFF).step_by(61)).filter_map(char::from_u32) {
        let input = letter.to_string();
        assert_eq!(harness::accepts(&ours, &input), theirs.is_match(&input), "{letter:?}");
    }
}

#[test]
fn invalid_utf8_matches_no_character() {
    let any = harness::regex("(?s).*", None).unwrap();
    for input in [
        &b"a\xFF"[..],
        b"a\xC3",
        b"a\xED\xA0\x80",
        b"a\xC0\x80",
        b"a\xF4\x90\x80\x80",
        b"a\xE2\x82b",
    ] {
        for chunk in 1..=5 {
            assert_eq!(harness::check(&any, input, chunk).unwrap_err().offset(), 1);
        }
    }
}

/// Whether some word leads one state to a different tag than the other.
fn differ(one: (&Dfa, StateId), other: (&Dfa, StateId)) -> bool {
    let mut pairs = vec![(one.1, other.1)];
    let mut done = 0;
    while let Some(&(left, right)) = pairs.get(done) {
        for class in 0..one.0.classes as u32 {
            let next = (one.0.step(left, class), other.0.step(right, class));
            if !pairs.contains(&next) {
                pairs.push(next);
            }
        }
        done += 1;
    }
    pairs.iter().any(|(left, right)| one.0.tags[left.index()] != other.0.tags[right.index()])
}

#[test]
fn hopcroft_keeps_the_language_and_leaves_no_two_states_alike() {
    for seed in 0..2000 {
        let rng = &mut Rng::new(seed);
        let (states, classes) = (2 + rng.below(12), 1 + rng.below(3));
        let next = (0..states * classes)
            .map(|cell| if cell < classes { 0 } else { rng.below(states) as u32 })
            .collect();
        let tags = (0..states)
            .map(|state| if state == 0 { 0 } else { *rng.pick(&[0, 0, 0, 1, 1, 2]) })
            .collect();
        let dfa = Dfa { classes, next, tags, start: StateId(1) };
        let minimal = hopcroft::minimise(&dfa, &mut Budget::new(&Limits::default())).unwrap();
        assert!(!differ((&dfa, dfa.start), (&minimal, minimal.start)), "{dfa:?}");
        for one in StateId::all(minimal.states()) {
            assert!(
                StateId::all(one.index()).all(|other| differ((&minimal, one), (&minimal, other))),
                "{dfa:?}"
            );
        }
    }
}
