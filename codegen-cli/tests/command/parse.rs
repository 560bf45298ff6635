use serde_json::json;

use crate::{glush, glush_with_input};

#[test]
fn text() {
    let ran = glush_with_input(&["parse", "sums.glush"], br#" "a" * ("b") "#);
    assert_eq!(ran.status, 0);
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn dot_escapes_the_text() {
    let ran = glush(&["parse", "sums.glush", "--format", "dot", "-w", "\"\\N&lt;\n\" + \"é\""]);
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn json_has_rules_and_named_tokens() {
    let node = |rule, start, end, children: &[_]| json!({"rule": rule, "start": start, "end": end, "children": children});
    let term = |start| node("sum", start, start + 2, &[node("text", start, start + 2, &[])]);
    for flags in [&["--json"][..], &["--format", "json"]] {
        let ran = glush(&[&["parse", "sums.glush", "-w", r#""" + """#], flags].concat());
        assert_eq!(ran.json(), [node("sum", 0, 7, &[term(0), term(5)])]);
    }
}

#[test]
fn a_regex_is_one_node() {
    let tree = &glush(&["parse", "-e", "(a|b)+", "-w", "ab", "--json"]).json()[0];
    assert_eq!((&tree["end"], &tree["children"]), (&json!(2), &json!([])));
}

#[test]
fn a_rejection_is_printed_as_match_prints_it() {
    for rest in [&["sums.glush", "-w", "(+"][..], &["balanced.glush", "-w", "aab", "--json"]] {
        let [parsed, matched] = ["parse", "match"].map(|it| glush(&[&[it], rest].concat()));
        assert_eq!((parsed.status, &parsed.stdout), (1, &matched.stdout));
        assert!(parsed.stdout.contains("expected"), "{}", parsed.stdout);
    }
}

#[test]
fn limits_and_bad_arguments_exit_with_2() {
    let long = format!("[{}]", "1".repeat(100));
    for (flags, message) in [
        (&["--limit", "memory=1000"][..], "undecided: stopped at the `memory` limit"),
        (&["--limit", "memory=50"], "the input passes the `memory` limit"),
        (&["--engine", "dfa"], "dfa"),
        (&["-w", "[]"], "takes one input"),
    ] {
        let ran = glush(&[&["parse", "lists.abnf", "-w", &long], flags].concat());
        let printed = ran.stdout + &ran.stderr;
        assert!(ran.status == 2 && printed.contains(message), "{printed}");
    }
}

#[test]
fn output_is_linear_in_the_depth() {
    const DEPTH: usize = 50_000;
    let input = "[".repeat(DEPTH) + &"]".repeat(DEPTH);
    for format in ["text", "json", "dot"] {
        let ran = glush_with_input(&["parse", "lists.abnf", "--format", format], input.as_bytes());
        assert_eq!((ran.status, ran.stdout.matches("list").count() / DEPTH), (0, 1));
        assert!(ran.stdout.len() < 250 * DEPTH);
    }
}

const BROKEN: &[u8] = br#"("a" + + "b") * "c" * "d" * "e" * "f" * "g"
* ("h" * "i""#;

#[test]
fn recovering_draws_every_error_and_prints_the_tree() {
    let ran = glush_with_input(&["parse", "sums.glush", "--recover"], BROKEN);
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(ran.stderr + &ran.stdout);
}

#[test]
fn in_json_the_root_has_the_errors() {
    let run =
        |command: &[&str], word| glush(&[command, &["sums.glush", "--json", "-w", word]].concat());
    let ran = run(&["parse", "--recover"], r#"("a""#);
    let (tree, mut matched) = (&ran.json()[0], run(&["match"], r#"("a""#).json().remove(0));
    let span = json!({"start": 4, "end": 4, "line": 1, "column": 5});
    matched["repair"] =
        json!({"message": "insert `)`", "span": span, "replacement": ")", "tokens": ["\")\""]});
    assert_eq!((ran.status, &tree["errors"]), (1, &json!([matched])));
    assert_eq!(tree["children"][1]["missing"], true);

    assert_eq!(run(&["parse", "--recover"], r#""a"?"#).json()[0]["children"][1]["error"], true);
    let right = run(&["parse", "--recover"], r#""a""#);
    assert_eq!((right.status, &right.json()[0]["errors"]), (0, &json!([])));
}

#[test]
fn a_regex_recovers_too() {
    let ran = glush(&["parse", "-e", "a+", "-w", "aba", "--recover", "--lossless", "--json"]);
    assert_eq!((ran.status, ran.json()[0]["children"].as_array().unwrap().len()), (1, 3));
}

#[test]
fn lossless() {
    let ran = glush_with_input(&["parse", "sums.glush", "--lossless"], br#" "a" * ("b") "#);
    insta::assert_snapshot!(ran.stdout);
}
