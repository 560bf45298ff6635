use std::collections::BTreeSet;

use glush_test_support::{Rng, words};

use crate::glush;

/// The `candidates` that the automaton of `glush pre` accepts, once it is read back in.
fn accepted(name: &str, text: &str, regex: &str, candidates: &[String]) -> BTreeSet<String> {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let pre = glush(&["pre", &write(name, text), "-e", regex]);
    assert_eq!(pre.status, 0, "{}\n{text}", pre.stderr);
    let lines = write("words", &(candidates.join("\n") + "\n"));
    let verdicts =
        glush(&["match", &write("pre.fa", &pre.stdout), "--lines", "--json", &lines]).json();
    assert_eq!(verdicts.len(), candidates.len());
    let pairs = candidates.iter().zip(verdicts);
    pairs.filter(|(_, verdict)| verdict["accepted"] == true).map(|it| it.0.clone()).collect()
}

/// All words of at most nine letters from which `targets` are reached by rewriting a part.
fn predecessors(
    targets: impl IntoIterator<Item = String>,
    rules: &[(String, String)],
    only_at_start: bool,
) -> BTreeSet<String> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(targets));
    while let Some(word) = pending.pop() {
        if word.len() > 9 || !found.insert(word.clone()) {
            continue;
        }
        for (left, right) in rules {
            for at in 0..=if only_at_start { 0 } else { word.len() } {
                let rest = word[at..].strip_prefix(right.as_str());
                pending.extend(rest.map(|rest| format!("{}{left}{rest}", &word[..at])));
            }
        }
    }
    found
}

fn spaced(word: &str) -> String {
    word.chars().map(|letter| format!(" {letter}")).collect()
}

#[test]
fn sentential_forms_are_those_that_a_search_finds() {
    for seed in 0..25 {
        let rng = &mut Rng::new(seed);
        // With no empty rule, no derivation passes through a longer form.
        let mut right = || format!("{}{}", rng.letter("abST"), rng.word("abST", 2));
        let rules: Vec<_> = ["S", "S", "T", "T"].map(|left| (left.to_owned(), right())).into();
        let text: String =
            rules.iter().map(|it| format!("{} ->{}\n", it.0, spaced(&it.1))).collect();
        let targets = [rng.word("ab", 4), rng.word("abST", 4), format!("a{}", rules[0].1)];
        let expected = predecessors(targets.clone(), &rules, false);
        let found = accepted("g.cfg", &text, &targets.join("|"), &words("abST", 4));
        assert_eq!(found, expected, "{targets:?}\n{text}");
    }
    let forms = ["S", "aSb", "abS", "SS", "ba"].map(String::from);
    let found = accepted("g.cfg", "S -> a S b | ε", "aabb", &forms);
    assert_eq!(Vec::from_iter(found), ["S", "SS", "aSb"]);
}

#[test]
fn configurations_are_those_that_a_search_finds() {
    for seed in 0..25 {
        let rng = &mut Rng::new(seed);
        let mut configuration = |height| format!("{}{}", rng.letter("pq"), rng.word("AZ", height));
        let rules = ["pA", "pZ", "qA", "qZ"].map(|left| (left.to_owned(), configuration(2)));
        let targets = [configuration(2), configuration(2)];
        let line = |(left, right): &(String, String)| {
            format!("{} x {} ->{}\n", &left[..1], &left[1..], spaced(right))
        };
        let text = format!("start p Z\nempty\n{}", rules.iter().map(line).collect::<String>());
        let mut expected = predecessors(targets.clone(), &rules, true);
        expected.retain(|word| word.len() <= 4);
        let found = accepted("m.pda", &text, &targets.join("|"), &words("pqAZ", 4));
        assert_eq!(found, expected, "{targets:?}\n{text}");
    }
}

#[test]
fn the_automaton_keeps_its_states_and_the_order_of_the_sources_matters() {
    insta::assert_snapshot!(glush(&["pre", "mirror.cfg", "-e", "abba"]).stdout);
    for sources in [["-e", "a", "mirror.cfg"].as_slice(), &["mirror.cfg", "mirror.cfg"]] {
        let ran = glush(&[&["pre"], sources].concat());
        assert_eq!(ran.status, 2);
        assert!(ran.stderr.contains("cannot take pre*"), "{}", ran.stderr);
    }
}

#[test]
fn an_empty_name_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("state.fa", "start \"\"\nfinal \"\"\n\"\" a \"\""),
        ("state.pda", "start \"\" Z\nempty\n\"\" a Z -> \"\""),
        ("symbol.pda", "start p \"\"\nempty\np a \"\" -> p"),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        let ran = glush(&["pre", path.to_str().unwrap(), "-e", "a"]);
        assert_eq!(ran.status, 2, "{name}");
        assert!(ran.stderr.contains("one of its names is empty"), "{}", ran.stderr);
    }
}
