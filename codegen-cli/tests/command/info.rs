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
fn an_ambiguity_in_the_listed_nodes_is_shown() {
    let info = &glush(&["info", "lines.abnf", "--nodes", "title,note", "--json"]).json()[0];
    let mut found = info["nodes_ambiguity"].clone();
    found["trees"].as_array_mut().unwrap().sort_by_key(ToString::to_string);
    let trees = [r#"lines(note("title:;"))"#, r#"lines(title("title:;"))"#];
    let expected =
        json!({"input": "title:;", "shortest": true, "rules": ["title", "note"], "trees": trees});
    assert_eq!((&info["nodes_ambiguous"], found), (&json!(true), expected));
    assert_eq!(info["warnings"].as_array().unwrap().len(), 1);

    let row = |flags: &[&str]| {
        let text = glush(&[&["info", "lines.abnf"], flags].concat()).stdout;
        text.lines().find_map(|line| Some(line.strip_prefix("nodes differ")?.trim().to_owned()))
    };
    assert!(row(&["--nodes", "title"]).unwrap().starts_with("yes, in title: a shortest input"));
    assert!(row(&["--nodes", "line"]).unwrap().starts_with("no"));
    assert!(row(&["--nodes", "line", "--limit", "steps=8000"]).unwrap().starts_with("undecided"));
    assert_eq!(row(&[]), None);
}

#[test]
fn gen_and_parse_warn_of_it_until_it_is_settled() {
    for command in [&["gen", "lines.abnf"][..], &["parse", "lines.abnf", "--word", "a:b;"]] {
        let stderr = |flags: &[&str]| {
            let ran = glush(&[command, flags].concat());
            assert_eq!(ran.status, 0, "{}", ran.stderr);
            ran.stderr
        };
        assert!(stderr(&["--nodes", "title"]).contains(r#"the input "title:;" has two trees"#));
        assert_eq!(stderr(&["--nodes", "title", "--rule", r#"name = super - r"(?i)title";"#]), "");
        assert_eq!(stderr(&[]), "");
    }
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
        (&["info", "-e", "a", "--limit", "colour=1"], "the limits are"),
        (&["info", "-e", "a", "--limit", "states=0"], "takes a number from 1"),
        (&["info", "lists.abnf", "--limit", "file_bytes=9"], "the `file_bytes` limit of 9"),
    ] {
        let ran = glush(arguments);
        assert_eq!(ran.status, 2);
        assert!(ran.stderr.contains(message), "{}", ran.stderr);
    }
}

#[test]
fn text_of_an_ambiguous_grammar() {
    insta::assert_snapshot!(glush(&["info", "sums.glush"]).stdout);
}

#[test]
fn only_the_lack_of_conflicts_proves_a_grammar_unambiguous() {
    let info =
        |source| glush(&["info", source, "--json", "--limit", "steps=1000000"]).json().remove(0);
    let (lists, sums, mirror) = (info("lists.abnf"), info("sums.glush"), info("mirror.glush"));
    assert_eq!(json!([lists["ambiguous"], lists["conflicts"]]), json!([false, []]));
    assert_eq!(json!([mirror["ambiguous"], mirror["ambiguity"]]), json!([null, null]));
    assert_ne!(mirror["conflict_count"], 0);
    assert_eq!(
        json!([sums["ambiguous"], sums["ambiguity"]["precedence"]]),
        json!([true, "left \"+\";"])
    );
}

#[test]
fn ambiguity_can_be_denied() {
    let ran = glush(&["gen", "sums.glush", "--deny-ambiguity"]);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    insta::assert_snapshot!(ran.stderr);
    assert_eq!(glush(&["gen", "lists.abnf", "--deny-ambiguity"]).status, 0);
}

#[test]
fn the_rules_that_an_intersection_makes_are_not_listed() {
    let info = &glush(&["info", "closures.glush", "--json"]).json()[0];
    assert_eq!(json!([info["nullable"], info["useful"]]), json!([["s"], ["Flat", "s"]]));
}
