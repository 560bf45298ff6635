use std::io::Write;

use serde_json::json;

use crate::{glush, glush_with_input, start};

#[test]
fn the_status_is_yes_only_if_every_input_is_accepted() {
    assert_eq!(glush(&["match", "lists.abnf", "--word", "[1,[]]", "--word", "[]"]).status, 0);
    let ran = glush(&["match", "lists.abnf", "--word", "[1,]", "--word", "[]"]);
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(ran.stdout, @r#"
    "[1,]":1:4: rejected: unexpected ']', expected '0'..='9' or '['
    "[]": accepted
    "#);
}

#[test]
fn json_says_where_and_why() {
    let ran = glush(&["match", "-e", "é\n-b", "--json", "--word", "é\n-", "--word", "é\n-b"]);
    let rejected = json!({
        "input": "é\n-", "accepted": false, "reason": "incomplete", "offset": 4, "line": 2,
        "column": 2, "expected": ["'b'"], "message": "unexpected end of input, expected 'b'",
        "span": {"start": 4, "end": 4, "line": 2, "column": 2}, "text": "",
    });
    assert_eq!(ran.json(), [rejected, json!({"input": "é\n-b", "accepted": true})]);
}

#[test]
fn a_name_picks_an_item_or_a_start_rule() {
    for (source, status) in [
        ("lists.abnf", 1),
        ("lists.abnf:Number", 0),
        ("version.glush", 1),
        ("version.glush:Number", 0),
    ] {
        assert_eq!(glush(&["match", source, "--word", "7"]).status, status, "{source}");
    }
    let ran = glush(&["match", "lists.abnf:nubmer", "--word", "7"]);
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("did you mean `number`?"), "{}", ran.stderr);
}

#[test]
fn inputs_keep_their_order_and_an_unreadable_one_spares_the_rest() {
    let inputs = ["--word", "-1", "lists.abnf", "missing", "--word", "", "-"];
    let ran = glush(&[&["match", "--json", "-e", "-?1"], &inputs[..]].concat());
    let names: Vec<_> = ran.json().iter().map(|record| record["input"].clone()).collect();
    assert_eq!(names, ["-1", "lists.abnf", "", "-"]);
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.starts_with("error: cannot read `missing`"), "{}", ran.stderr);
}

#[test]
fn lines_are_judged_apart() {
    let ran = glush_with_input(&["match", "version.glush", "--lines"], b"1.0\r\n01.0\n2.5");
    insta::assert_snapshot!(ran.stdout, @"
    <stdin>:1: accepted
    <stdin>:2:2: rejected: unexpected '1', expected '.'
    <stdin>:3: accepted
    ");
}

#[test]
fn a_long_input_may_split_characters_between_chunks() {
    let input = "語".repeat(100_000) + "x";
    let ran = glush_with_input(&["match", "-e", "語*", "--json"], input.as_bytes());
    assert_eq!(ran.json()[0]["offset"], 300_000);
    assert_eq!(ran.json()[0]["column"], 100_001);
}

#[test]
fn a_rejection_does_not_wait_for_the_end_of_the_input() {
    let mut child = start(&["match", "lists.abnf"]);
    let mut open_input = child.stdin.take().unwrap();
    open_input.write_all(b"[x").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly_but_is_no_yes() {
    let mut child = start(&["match", "-e", "a", "--lines"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"a\na\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(2), Vec::new()));
}

#[test]
fn bytes_makes_terminals_octets() {
    assert_eq!(glush(&["match", "-e", "..", "--word", "é"]).status, 1);
    assert_eq!(glush(&["match", "-e", "..", "--bytes", "--word", "é"]).status, 0);
}

#[test]
fn an_engine_can_be_forced_if_it_can_do_the_language() {
    let status =
        |engine, word| glush(&["match", "lists.abnf", "--engine", engine, "--word", word]).status;
    assert_eq!([status("cyk", "[[1]]"), status("cyk", "[[1]"), status("dfa", "[]")], [0, 1, 2]);
}

#[test]
fn a_limit_is_neither_yes_nor_no() {
    let long = "ab".repeat(500);
    for arguments in [
        ["lists.abnf", "--depth", "2", "--word", "[[[[]]]]"],
        ["balanced.glush", "--limit", "work=10", "--word", &long],
    ] {
        let ran = glush(&[&["match", "--json"], &arguments[..]].concat());
        assert_eq!((ran.status, &ran.json()[0]["reason"]), (2, &json!("limit")));
    }
}

#[test]
fn a_mistake_in_the_source_is_drawn() {
    let ran = glush(&["match", "-e", "a(b", "--word", "a"]);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    insta::assert_snapshot!(ran.stderr);
}
