use serde_json::json;

use crate::glush;

#[test]
fn text() {
    insta::assert_snapshot!(glush(&["info", "lists.abnf"]).stdout);
}

#[test]
fn json_of_a_grammar() {
    let info = &glush(&["info", "lists.abnf", "--json"]).json()[0];
    let rules = json!(["DIGIT", "item", "list", "number"]);
    let expected = json!({
        "engine": "pda", "min_states": null, "type": 2, "empty": false, "finite": false,
        "nullable": [], "productive": rules, "useful": rules,
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(info.get(field), Some(value), "{field}");
    }
    assert!(info["table_bytes"].as_u64().unwrap() > 0);
}

#[test]
fn json_of_a_regex() {
    let info = &glush(&["info", "-e", "ab|cb", "--json"]).json()[0];
    let found = ["engine", "min_states", "type", "finite"].map(|field| &info[field]);
    assert_eq!(json!(found), json!(["dfa", 3, 3, true]));
}

#[test]
fn bad_arguments_are_errors() {
    for (arguments, message) in [
        (&["info", "lists.abnf", "-e", "a"][..], "not both"),
        (&["info", "missing.abnf:rule"], "cannot read `missing.abnf`"),
        (&["info", "-e", "a", "--limit", "stats=1"], "the limits are"),
        (&["info", "-e", "a", "--limit", "states=0"], "takes a number from 1"),
        (&["info", "lists.abnf", "--limit", "file_bytes=9"], "the limit `file_bytes` is 9"),
    ] {
        let ran = glush(arguments);
        assert_eq!(ran.status, 2);
        assert!(ran.stderr.contains(message), "{}", ran.stderr);
    }
}
