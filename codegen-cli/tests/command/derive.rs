use serde_json::json;

use crate::{glush, glush_with_input};

#[test]
fn leftmost_and_rightmost() {
    let left = glush(&["derive", "catalan.cfg", "--word", "aaa"]);
    let expected = "   S\n=> S S\n=> S S S\n=> a S S\n=> a a S\n=> a a a\ntrees: 2\n";
    assert_eq!((left.status, left.stdout.as_str()), (0, expected));
    let right = glush(&["derive", "catalan.cfg", "--word", "aaa", "--rightmost", "--json"]);
    let steps = ["S", "S S", "S a", "S S a", "S a a", "a a a"];
    assert_eq!(right.json(), [json!({ "steps": steps, "trees": 2 })]);
}

#[test]
fn a_count_has_any_size() {
    let ran = glush(&["derive", "catalan.cfg", "--word", &"a".repeat(51), "--json"]);
    assert!(ran.stdout.ends_with("\"trees\":1978261657756160653623774456}\n"), "{}", ran.stdout);
    let ran = glush(&["derive", "balanced.glush", "--word", "", "--json"]);
    assert_eq!(ran.json(), [json!({ "steps": ["s", "ε"], "trees": "infinite" })]);
}

#[test]
fn a_step_is_one_of_the_users_rules_whatever_its_repeats() {
    let ran = glush(&["derive", "lists.abnf", "--word", "[1,23]", "--json"]);
    assert_eq!(ran.json()[0]["steps"][1], "[ item , item ]");
}

#[test]
fn tokens_go_by_their_names_and_precedence_rules_trees_out() {
    let ran = glush(&["derive", "sums.glush", "--word", r#""a" * "b" * "c""#, "--json"]);
    let record = &ran.json()[0];
    assert_eq!(record["steps"].as_array().unwrap().last().unwrap(), r#"text "*" text "*" text"#);
    assert_eq!(record["trees"], 1);
    let ran = glush(&["derive", "sums.glush", "--word", r#""a" + "b" + "c""#, "--json"]);
    assert_eq!(ran.json()[0]["trees"], 2);
}

#[test]
fn a_rejection_is_printed_as_match_prints_it() {
    for source in ["catalan.cfg", "three_counts.cfg"] {
        let ran = glush(&["derive", source, "--word", "ab"]);
        assert_eq!((ran.status, ran.stdout), (1, glush(&["match", source, "--word", "ab"]).stdout));
    }
}

#[test]
fn a_derivation_too_long_to_write_is_refused() {
    let deep = "[".repeat(20_000) + &"]".repeat(20_000);
    let ran = glush_with_input(&["derive", "lists.abnf"], deep.as_bytes());
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    assert!(ran.stderr.contains("`work` limit"), "{}", ran.stderr);
}

#[test]
fn type_1_is_decided() {
    let input = b"abc\naaaabbbbcccc\naaaabbbbccc\nabcabc\n\n\xff\n";
    let ran = glush_with_input(&["match", "three_counts.cfg", "--lines", "--json"], input);
    let verdicts: Vec<_> = ran.json().iter().map(|record| record["accepted"] == true).collect();
    assert_eq!((ran.status, verdicts), (1, vec![true, true, false, false, false, false]));
    let ran = glush(&["derive", "three_counts.cfg", "--word", "aabbcc", "--json"]);
    let steps = ["S", "a S B c", "a a b c B c", "a a b B c c", "a a b b c c"];
    assert_eq!(ran.json(), [json!({ "steps": steps, "trees": null })]);
}

#[test]
fn type_0_can_stay_undecided() {
    assert_eq!(glush(&["match", "doubling.cfg", "--word", "aaaaaaaa"]).status, 0);
    let ran = glush(&["match", "doubling.cfg", "-w", "aaa", "--limit", "work=1000000", "--json"]);
    assert_eq!((ran.status, &ran.json()[0]["reason"]), (2, &json!("limit")));
}

#[test]
fn the_rules_that_an_intersection_makes_take_no_step() {
    let ran = glush(&["derive", "closures.glush", "--word", "a", "--json"]);
    assert_eq!(ran.json()[0]["steps"], json!(["Flat", "a s", "a"]));
}
