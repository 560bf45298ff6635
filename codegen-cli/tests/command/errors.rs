//! How a rejection is drawn, and what JSON says of it.

use serde_json::json;

use crate::{glush, glush_with_input};

#[test]
fn both_places_are_drawn() {
    let drawn =
        ["match", "parse"].map(|it| glush_with_input(&[it, "blocks.glush"], b"do\n do end ?"));
    assert_eq!((&drawn[0].stdout, &drawn[0].stderr), (&drawn[1].stdout, &drawn[1].stderr));
    insta::assert_snapshot!(format!("{}{}", drawn[0].stdout, drawn[0].stderr));
}

#[test]
fn json_has_the_span_the_labels_and_the_notes() {
    let ran = glush_with_input(&["match", "blocks.glush", "--json", "--lines"], b"\n do ?");
    let record = &ran.json()[1];
    assert_eq!(record["span"], json!({"start": 4, "end": 5, "line": 2, "column": 5}));
    assert_eq!((&record["text"], &record["labels"]), (&json!("?"), &json!(["a block"])));
    let span = json!({"start": 1, "end": 3, "line": 2, "column": 2});
    assert_eq!(record["notes"], json!([{"kind": "opener", "name": "do", "span": span}]));
    assert!(record["message"].as_str().unwrap().contains("`do` on line 2"));
}

#[test]
fn a_slow_parse_names_the_rule_that_forks_and_goes_on() {
    for command in ["match", "parse"] {
        let ran = glush(&[
            command,
            "catalan.cfg",
            "--engine",
            "glr",
            "--limit",
            "work=2000000",
            "-w",
            &"a".repeat(150),
        ]);
        assert_eq!(ran.status, 0, "{}", ran.stdout);
        assert_eq!(
            ran.stderr.matches("this is slow, as the rule `S` forks").count(),
            1,
            "{command}"
        );
    }
}
