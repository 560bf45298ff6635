use std::path::Path;

use serde_json::{Value, json};

use crate::{glush, glush_with_input};

#[test]
fn text_shows_tokens_and_bad_text() {
    let ran = glush_with_input(&["lex", "words.glush"], b"if iffy?\xFF\nx");
    let lines = "If 0..2 \"if\"\nName 3..7 \"iffy\"\n(error) 7..9 b\"?\\xff\"\nName 10..11 \"x\"\n";
    assert_eq!((ran.status, ran.stdout.as_str()), (1, lines));
}

#[test]
fn json_has_null_for_bad_text() {
    let ran = glush(&["lex", "words.glush:Word", "-w", "if 12", "--json"]);
    let rows = [
        json!({"token": "If", "start": 0, "end": 2}),
        json!({"token": null, "start": 3, "end": 5}),
    ];
    assert_eq!((ran.status, ran.json()), (1, rows.to_vec()));
}

#[test]
fn several_inputs_are_named_and_a_missing_one_stops_no_other() {
    let ran = glush(&["lex", "words.glush", "missing.txt", "-w", "a", "--json"]);
    assert_eq!(ran.json(), [json!({"input": "a", "token": "Name", "start": 0, "end": 1})]);
    assert_eq!(ran.status, 2);
}

#[test]
fn a_grammar_lends_its_lexer() {
    let ran = glush(&["lex", "sums.glush", "-w", "+ \"a\"", "--json"]);
    let tokens: Vec<Value> = ran.json().iter().map(|row| row["token"].clone()).collect();
    assert_eq!((ran.status, tokens), (0, vec![json!("\"+\""), json!("text")]));
}

#[test]
fn the_wrong_kind_of_item_is_explained() {
    for (arguments, advice) in [
        (["lex", "version.glush"], "has no tokens"),
        (["match", "words.glush"], "use `glush lex`"),
        (["parse", "words.glush"], "use `glush lex`"),
    ] {
        let ran = glush(&[&arguments[..], &["-w", "a"]].concat());
        assert!(ran.status == 2 && ran.stderr.contains(advice), "{}", ran.stderr);
    }
}

#[test]
fn info_and_gen_take_an_enum() {
    let info = &glush(&["info", "words.glush", "--json"]).json()[0];
    assert_eq!((&info["engine"], &info["states"]), (&json!("dfa"), &json!(5)));
    assert!(glush(&["gen", "words.glush"]).stdout.contains("pub enum Word {"));
}

#[test]
fn pitfalls() {
    let cases = include_str!("../../../tests/cases/pitfalls.json");
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    let cases: Vec<&Value> = cases.iter().filter(|case| case["tokens"].is_array()).collect();
    assert!(!cases.is_empty());
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pitfall_enum.glush");
    for case in cases {
        std::fs::write(&file, case["text"].as_str().unwrap()).unwrap();
        for row in case["tokens"].as_array().unwrap() {
            let text = row[0].as_str().unwrap();
            let ran = glush(&["lex", file.to_str().unwrap(), "-w", text, "--json"]);
            let offset = |value: &Value| value.as_u64().unwrap() as usize;
            let token =
                |it: &Value| json!([it["token"], text[offset(&it["start"])..offset(&it["end"])]]);
            assert_eq!(ran.json().iter().map(token).collect::<Value>(), row[1], "{}", case["id"]);
        }
    }
}
