//! `glush show` for regular languages, and `--textbook`.

use std::collections::BTreeSet;

use glush_test_support::{Rng, words};

use crate::glush;

fn show(source: &[&str], form: &str) -> String {
    let ran = glush(&[&["show", "--as", form], source].concat());
    assert_eq!(ran.status, 0, "{source:?} as {form}: {}", ran.stderr);
    ran.stdout
}

/// The words over `ab`, of up to four letters, that `source` accepts.
fn accepted(source: &[&str]) -> Vec<String> {
    let words = words("ab", 4);
    let inputs = words.iter().flat_map(|word| ["--word", word]);
    let ran = glush(&[&["match", "--json"], source, &inputs.collect::<Vec<_>>()].concat());
    assert!(ran.status < 2, "{source:?}: {}", ran.stderr);
    let verdicts = ran.json().into_iter().map(|verdict| verdict["accepted"] == true);
    words.iter().zip(verdicts).filter(|(_, yes)| *yes).map(|(word, _)| word.clone()).collect()
}

fn read_back(text: &str, extension: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(format!("shown.{extension}"));
    std::fs::write(&path, text).unwrap();
    accepted(&[path.to_str().unwrap()])
}

/// The state and the letter of each move of a `.fa` over `ab`, and the number of states.
fn moves(text: &str) -> (Vec<(&str, char)>, usize) {
    let (mut moves, mut states) = (Vec::new(), BTreeSet::new());
    for line in text.lines().filter(|line| !line.starts_with("//")) {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["start" | "final", ref listed @ ..] => states.extend(listed.iter().copied()),
            [from, on, to] => {
                moves.extend(on.chars().filter(|on| "abε".contains(*on)).map(|on| (from, on)));
                states.extend([from, to]);
            }
            _ => panic!("`{line}` is no line of an automaton"),
        }
    }
    (moves, states.len())
}

fn check_forms(source: &[&str]) {
    let expected = accepted(source);
    let with_flags = [source, &["--steps", "--alphabet", "ab"]].concat();
    for form in ["glushkov", "thompson", "dfa", "min-dfa", "complete", "complement"] {
        let text = show(&with_flags, form);
        let mut wanted = words("ab", 4);
        wanted.retain(|word| expected.contains(word) != (form == "complement"));
        assert_eq!(read_back(&text, "fa"), wanted, "{source:?} as {form}");
        let (moves, states) = moves(&text);
        assert!(form == "thompson" || moves.iter().all(|step| step.1 != 'ε'), "{text}");
        if !["glushkov", "thompson"].contains(&form) {
            assert_eq!(moves.iter().collect::<BTreeSet<_>>().len(), moves.len(), "{text}");
        }
        if form.starts_with("comple") {
            assert_eq!(moves.len(), 2 * states, "{text}");
        }
        if form == "min-dfa" {
            let info = glush(&[&["info", "--json"], source].concat()).json().remove(0);
            assert_eq!(states as u64, info["min_states"].as_u64().unwrap().max(1), "{text}");
        }
    }
    for (form, letter_at) in [("right-linear", 0), ("left-linear", 1)] {
        let text = show(source, form);
        assert_eq!(read_back(&text, "cfg"), expected, "{source:?} as {form}");
        for right in text.lines().flat_map(|line| line.split_once(" -> ").unwrap().1.split(" | ")) {
            let symbols: Vec<_> = right.split(' ').collect();
            let is_step = symbols.len() == 2 && !symbols[letter_at].starts_with(char::is_uppercase);
            assert!(is_step || right == "ε" || right == "∅", "{text}");
        }
    }
    assert_eq!(accepted(&["-e", show(source, "regex").trim_end()]), expected, "{source:?}");
}

#[test]
fn forms_of_random_regexes_read_back_and_have_their_shape() {
    for seed in 0..6 {
        check_forms(&["-e", &Rng::new(seed).regex("ab").to_regex()]);
    }
}

#[test]
fn forms_of_other_sources_read_back_and_have_their_shape() {
    check_forms(&["ends_in_ab.fa"]);
    for regex in ["", "[a&&b]", r"^a*\Bb$|a\bb"] {
        check_forms(&["-e", regex]);
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("left.cfg", "S -> S a | T a | a\nT -> T b | b\n"),
        ("mixed.cfg", "S -> L a R\nL -> L b | ε\nR -> b R | a\n"),
        ("but.glush", r#"pub But = r"[ab]+" - ("ab" | "b" r"a*");"#),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        check_forms(&[path.to_str().unwrap()]);
    }
}

#[test]
fn parts_of_words() {
    for (form, expected) in [
        ("reverse", "baa"),
        ("prefixes", "|a|aa|aab"),
        ("suffixes", "|b|ab|aab"),
        ("factors", "|a|b|aa|ab|aab"),
        ("subwords", "|a|b|aa|ab|aab"),
    ] {
        assert_eq!(read_back(&show(&["-e", "aab"], form), "fa").join("|"), expected);
        assert_eq!(read_back(&show(&["-e", "a[a&&b]"], form), "fa"), [""; 0]);
        assert_eq!(read_back(&show(&["-e", ""], form), "fa"), [""]);
    }
}

#[test]
fn each_alternative_has_its_own_position() {
    insta::assert_snapshot!(show(&["-e", "(bb)*(b(a|b)*)*", "--steps"], "glushkov"));
    assert_eq!(read_back(&show(&["-e", "(?i)B|A"], "glushkov"), "fa"), ["a", "b"]);
}

#[test]
fn the_working_names_the_users_states() {
    let working = ["min-dfa", "regex"].map(|form| show(&["ends_in_ab.fa", "--steps"], form));
    insta::assert_snapshot!(working.join("\n"));
}

#[test]
fn regexes_are_short() {
    for (long, short) in [
        ("(a*b*)*", "[ab]*"),
        ("b*aa*", "b*a+"),
        ("abc|abd|ab", "ab[cd]?"),
        ("a*(ba*)*", "[ab]*"),
        ("xy(xy)*|", "(xy)*"),
        (r"\w\w*\b", r"\w+"),
    ] {
        assert_eq!(show(&["-e", long], "regex").trim_end(), short);
    }
    assert_eq!(show(&["--textbook", "-e", "(b + a)*·a b + ∅"], "regex"), "(a+b)*ab\n");
}

#[test]
fn the_textbooks_signs() {
    assert_eq!(accepted(&["--textbook", "-e", "a + λ + b∅ + b b"]), ["", "a", "bb"]);
    assert_eq!(accepted(&["--textbook", "-e", "Σa"]), ["aa"]);
    assert_eq!(accepted(&["--textbook", "-e", "Σa", "--alphabet", "ab"]), ["aa", "ba"]);
    let errors = ["a+", "(a", "a)", "*", "Σ*", "[a"].map(|regex| {
        let ran = glush(&["info", "--textbook", "-e", regex]);
        assert_eq!(ran.status, 2);
        ran.stderr
    });
    insta::assert_snapshot!(errors.concat());
}

#[test]
fn what_does_not_apply_or_fit_is_refused() {
    for (source, form, why) in [
        (&["mirror.glush"][..], "min-dfa", "embeds itself"),
        (&["mirror.glush"], "regex", "embeds itself"),
        (&["-e", "[ab]*a[ab]{12}", "--limit", "states=100"], "dfa", "`states` limit"),
        (&["-e", "(a{1000}){1000}"], "thompson", "`size`"),
    ] {
        let ran = glush(&[&["show", "--as", form], source].concat());
        assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
        assert!(ran.stderr.contains(why), "{}", ran.stderr);
    }
}
