use serde_json::json;

use crate::{glush, glush_with_input};

#[test]
fn json_has_each_match_with_its_groups() {
    for engine in [&[][..], &["--engine", "dfa"], &["--engine", "nfa"]] {
        let find =
            ["find", "-e", r"(\d+)(?:\.(?<minor>\d+))?", "--json", "-w", "é1.25 7", "-w", "x"];
        let ran = glush(&[&find, engine].concat());
        let rows = [
            json!({"input": "é1.25 7", "start": 2, "end": 6, "groups": [[2, 3], [4, 6]]}),
            json!({"input": "é1.25 7", "start": 7, "end": 8, "groups": [[7, 8], null]}),
        ];
        assert_eq!((ran.status, ran.json()), (0, rows.to_vec()), "{}", ran.stderr);
    }
}

#[test]
fn text_has_the_line_and_column_of_each_match() {
    let ran = glush_with_input(&["find", "-e", r"a\s*b"], "ab\né ab a\nb".as_bytes());
    assert_eq!(ran.stdout, "1:1:ab\n2:3:ab\n2:6:a\\nb\n");
    assert_eq!(glush(&["find", "-e", "b", "-w", "ab", "-w", "b"]).stdout, "ab:1:2:b\nb:1:1:b\n");
    assert_eq!(glush_with_input(&["find", "-e", ".+"], b"a\xFFb").stdout, "1:1:a\n1:3:b\n");
}

#[test]
fn the_status_says_whether_anything_matched() {
    let ran = glush(&["find", "-e", "b", "-w", "a"]);
    assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
    let ran = glush(&["find", "-e", "b", "absent.txt", "-w", "b"]);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, "b:1:1:b\n"));
    assert!(ran.stderr.contains("cannot read `absent.txt`"));
    let ran = glush(&["find", "-e", "b", "-w", "bbb", "--limit", "memory=2"]);
    assert!(ran.status == 2 && ran.stderr.contains("`memory` limit"));
}

#[test]
fn a_pattern_with_no_small_dfa_is_found() {
    let find = ["find", "-e", "[ab]*a([ab]{40})", "--json", "-w", &"a".repeat(50)];
    assert_eq!(glush(&find).json()[0]["groups"], json!([[10, 50]]));
    assert_eq!(glush(&[&find[..], &["--engine", "dfa"]].concat()).status, 2);
}

#[test]
fn a_grammar_gives_its_longest_matches_if_it_is_regular() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.glush");
    std::fs::write(&path, r#"pub grammar List { list = "a" | list "," "a"; }"#).unwrap();
    let ran = glush(&["find", path.to_str().unwrap(), "-w", "a,a,a a,"]);
    assert_eq!(ran.stdout, "1:1:a,a,a\n1:7:a\n", "{}", ran.stderr);
    let ran = glush(&["find", "mirror.glush", "-w", "aa"]);
    assert!(ran.status == 2 && ran.stderr.contains("embeds itself"), "{}", ran.stderr);
}

#[test]
fn a_set_says_which_variant_matched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("finding.glush");
    let source =
        r#"#[glush(set)] pub enum Finding { Warning = r"(?i)^warn", Number = r"([0-9])+" }"#;
    std::fs::write(&path, source).unwrap();
    let path = path.to_str().unwrap();
    assert_eq!(
        glush(&["find", path, "-w", "Warn\n 12"]).stdout,
        "1:1:Warning:Warn\n2:2:Number:12\n"
    );
    let row = json!({"input": "a1", "token": "Number", "start": 1, "end": 2, "groups": []});
    assert_eq!(glush(&["find", path, "--json", "-w", "a1"]).json(), [row]);
    assert!(glush(&["info", path]).stdout.contains("it is a set of 2 patterns"));
    assert!(glush(&["lex", path, "-w", "1"]).stderr.contains("is a set, and no lexer"));
}

#[test]
fn an_input_need_not_fit_in_memory() {
    let text = format!("{}{}k=7", "é\n".repeat(9_000), "é".repeat(9_000));
    let find = ["find", "-e", r"k=(\d+)", "--limit", "memory=64"];
    assert_eq!(glush_with_input(&find, text.as_bytes()).stdout, "9001:9001:k=7\n");
    let rows = glush_with_input(&[&find[..], &["--json"]].concat(), text.as_bytes()).json();
    assert_eq!(
        rows,
        [json!({"input": "-", "start": 45000, "end": 45003, "groups": [[45002, 45003]]})]
    );
}
