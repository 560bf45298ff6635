use serde_json::json;

use crate::{glush, glush_with_input};

#[test]
fn a_seed_fixes_the_words() {
    let sample = |seed| glush(&["sample", "-e", "[a-z]+@(x|yy)[0-9]?", "-n", "4", "--seed", seed]);
    insta::assert_snapshot!(sample("1").stdout);
    assert_ne!(sample("1").stdout, sample("2").stdout);
}

#[test]
fn match_agrees_with_every_line() {
    for (flags, accepted) in [(&[][..], true), (&["--invalid"], false)] {
        let words = glush(&[&["sample", "mirror.glush", "-n", "30"], flags].concat()).stdout;
        let ran =
            glush_with_input(&["match", "mirror.glush", "--lines", "--json"], words.as_bytes());
        let verdicts: Vec<_> = ran.json().iter().map(|it| it["accepted"].clone()).collect();
        assert_eq!(verdicts, vec![json!(accepted); 30]);
    }
}

#[test]
fn line_ends_and_octets() {
    let ran = glush(&["sample", "-e", r"a\r\n", "--shortest"]);
    assert!(ran.stdout == "a\\r\\n\n" && ran.stderr.contains("--json"));
    let ran = glush(&["sample", "--bytes", "-e", r"(?-u)\n|\xFF", "--shortest", "--json"]);
    assert_eq!(ran.json(), [json!({"word": "\n"}), json!({"word": null, "bytes": [255]})]);
}

#[test]
fn nothing_and_only_the_empty_word() {
    for flags in
        [&["-e", "[a&&b]"][..], &["-e", "a^", "--shortest"], &["-e", "(?s).*", "--invalid"]]
    {
        let ran = glush(&[&["sample"], flags].concat());
        assert_eq!((ran.status, &*ran.stdout), (1, ""));
        assert!(ran.stderr.contains("there is no"), "{}", ran.stderr);
    }
    assert_eq!(glush(&["sample", "-e", "", "--shortest"]).stdout, "\n");
}

#[test]
fn a_grammar_of_type_1() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("three.cfg");
    std::fs::write(&path, "S -> a S B c | a b c\nc B -> B c\nb B -> b b\n").unwrap();
    let sample = |flags: &[&str]| {
        let limit = ["sample", path.to_str().unwrap(), "-n", "3", "--limit", "steps=400000"];
        let ran = glush(&[&limit, flags].concat());
        assert_eq!((ran.status, ran.stdout.lines().count()), (0, 3), "{}", ran.stderr);
        ran.stdout
    };
    let is_in = |word: &str| {
        !word.is_empty() && word == ["a", "b", "c"].map(|it| it.repeat(word.len() / 3)).concat()
    };
    assert_eq!(sample(&["--shortest"]), "abc\naabbcc\naaabbbccc\n");
    assert!(sample(&[]).lines().all(is_in));
    assert!(!sample(&["--invalid"]).lines().any(is_in));
}
