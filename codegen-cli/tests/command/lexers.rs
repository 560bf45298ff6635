//! Every command on grammars whose lexers are more than a longest match.

use serde_json::json;

use crate::{Ran, glush};

fn on(command: &str, item: &str, rest: &[&str]) -> Ran {
    glush(&[&[command, &format!("lexers.glush:{item}")], rest].concat())
}

fn tokens(item: &str, word: &str) -> String {
    let rows = on("lex", item, &["--json", "-w", word]).json();
    rows.iter().map(|row| row["token"].as_str().unwrap_or("?")).collect::<Vec<_>>().join(" ")
}

#[test]
fn lex_follows_contexts_modes_and_layout() {
    assert_eq!(tokens("Slashes", "b / c / /d/ >> e"), r#"id "/" id "/" regex ">" ">" id"#);
    assert_eq!(tokens("Slashes", "b ?! c"), "id ? id");
    assert_eq!(tokens("Blocks", "if a:\n b"), r#""if" id ":" newline indent id newline dedent"#);
    assert_eq!(tokens("Strings", "a = 'b c'"), r#"id "=" string"#);
    assert_eq!(tokens("Quoted", "a'b c'd"), "Name Quote Words Quote Name");
}

#[test]
fn match_parse_and_derive_agree() {
    for (item, good, bad) in [
        ("Slashes", "b / c / d >> e", "b > > c"),
        ("Blocks", "if a:\n  b(c\nd)\ne", "if a:\nb"),
        ("Strings", "a = 'b'", "a = 'b"),
        ("Lines", "a\naa", "a\n\n"),
    ] {
        for command in ["match", "parse", "derive"] {
            let statuses = [good, bad].map(|word| on(command, item, &["-w", word]).status);
            assert_eq!(statuses, [0, 1], "{command} {item}");
        }
    }
}

#[test]
fn samples_use_every_kind_of_token() {
    for (item, piece) in [("Slashes", ">>"), ("Blocks", ":\n  "), ("Strings", "'"), ("Lines", "\n")]
    {
        let rows = on("sample", item, &["--json"]).json();
        let words: Vec<&str> = rows.iter().map(|row| row["word"].as_str().unwrap()).collect();
        assert!(words.len() == 10 && words.iter().any(|word| word.contains(piece)), "{words:?}");
        let arguments: Vec<String> = words.iter().map(|word| format!("--word={word}")).collect();
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        assert_eq!(on("match", item, &arguments).status, 0);
    }
}

#[test]
fn a_witness_of_ambiguity_is_spelled_for_its_lexer() {
    let input = |item| on("info", item, &["--json"]).json()[0]["ambiguity"]["input"].clone();
    assert_eq!(input("Sums"), json!("a+ a+ a"));
    assert_eq!(input("Outside"), json!("number plus number plus number"));
}

#[test]
fn comparisons_are_right_or_undecided() {
    assert_eq!(glush(&["compare", "lexers.glush:Lines", "-e", r"(a+\n)*a+\n?"]).status, 0);
    let ran = glush(&["compare", "lexers.glush:Raw", "-e", "r'"]);
    assert!(ran.status > 1 && (ran.stdout + &ran.stderr).contains("a `then`"));
}

#[test]
fn what_cannot_be_done_is_said() {
    for (item, reason) in [("Raw", "a `then`"), ("Outside", "an `extern token`")] {
        for command in ["lex", "match", "parse", "derive", "sample"] {
            let ran = on(command, item, if command == "sample" { &[] } else { &["-w", "a"] });
            assert!(ran.status == 2 && ran.stderr.contains(reason), "{command}: {}", ran.stderr);
        }
        assert_eq!(on("info", item, &[]).status, 0);
        assert_eq!(on("show", item, &["--as", "railroad"]).status, 0);
    }
    for ran in [on("sample", "Blocks", &["--shortest"]), on("show", "Blocks", &["--as", "cnf"])] {
        assert!(ran.status == 2 && ran.stderr.contains("a `layout`"), "{}", ran.stderr);
    }
}

#[test]
fn in_a_search_the_end_is_that_of_the_whole_text() {
    let ran = on("find", "Lines", &["-w", "a a\na aa"]);
    assert_eq!(ran.stdout.lines().filter(|line| line.ends_with(":aa")).count(), 1);
    assert_eq!(on("find", "Lines", &["-w", "a b"]).status, 1);
    assert_eq!(on("find", "Last", &["-w", "ab aab"]).stdout, "1:4:aab\n");
}
