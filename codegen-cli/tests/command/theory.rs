//! Every field of `tests/cases/theory.json`, through the command.

use serde_json::{Value, json};

use crate::{Ran, glush};

/// Gives `check` each case, and a way to run a command on it.
fn for_each_case(check: impl Fn(&Value, &dyn Fn(&str, &[&str]) -> Ran)) {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/cases/theory.json")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    for case in &cases {
        let path = folder.path().join(format!("case.{}", case["notation"].as_str().unwrap_or("")));
        let source = match case["regex"].as_str() {
            Some(regex) => vec!["-e", regex],
            None => {
                std::fs::write(&path, case["text"].as_str().unwrap()).unwrap();
                vec![path.to_str().unwrap()]
            }
        };
        check(case, &|command, rest| glush(&[&[command][..], &source, rest, &["--json"]].concat()));
    }
}

fn rows<'c>(case: &'c Value, key: &str) -> &'c [Value] {
    case[key].as_array().map_or(&[], Vec::as_slice)
}

#[test]
fn verdicts() {
    for_each_case(|case, run| {
        for (key, verdict) in [("accept", true), ("reject", false)] {
            let words = rows(case, key);
            if words.is_empty() {
                continue;
            }
            let flags = words.iter().flat_map(|word| ["--word", word.as_str().unwrap()]);
            let ran = run("match", &flags.collect::<Vec<_>>());
            let found: Vec<_> = ran.json().iter().map(|line| line["accepted"].clone()).collect();
            assert_eq!(found, vec![json!(verdict); words.len()], "{} {}", case["id"], ran.stderr);
        }
    });
}

#[test]
fn facts() {
    for_each_case(|case, run| {
        let info = run("info", &[]).json().remove(0);
        for (field, value) in case["info"].as_object().unwrap() {
            assert_eq!(info.get(field), Some(value), "{} {field}", case["id"]);
        }
    });
}

#[test]
fn comparisons() {
    for_each_case(|case, run| {
        let compare = |regex: &Value, fields: [&str; 2]| {
            let line = run("compare", &["-e", regex.as_str().unwrap()]).json().remove(0);
            json!(fields.map(|field| &line[field]))
        };
        if let Some(regex) = case.get("equals") {
            let found = compare(regex, ["left_in_right", "right_in_left"]);
            assert_eq!(found, json!([true, true]), "{}", case["id"]);
        }
        for row in rows(case, "within") {
            let found = compare(&row[0], ["left_in_right", "only_left"]);
            assert_eq!(found, json!([row[1].is_null(), row[1]]), "{}", case["id"]);
        }
    });
}
