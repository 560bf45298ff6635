//! Hints, pipes and files.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::{glush, glush_with_input, start};

#[test]
fn a_hint_is_given_only_for_the_true_cause() {
    let cases: [(&[u8], Option<&str>); 9] = [
        (b"\xEF\xBB\xBFab", Some("byte-order mark")),
        (b"\xFF\xFEa\0b\0", Some("UTF-16")),
        (b"\0a\0b", Some("UTF-16")),
        (b"ab\n", Some("line end")),
        (b"ab\nab\r\n\r\n", Some("line end")),
        (b"a\n", None),
        (b"ab\n\nab", None),
        (b"ab\nx\n", None),
        (b"\xFFab", None),
    ];
    for command in [&["match"][..], &["match", "--engine", "cyk"], &["parse"], &["derive"]] {
        for (input, cause) in cases {
            let arguments = [command, &["-e", "ab(\nab)*", "--json"]].concat();
            let record = glush_with_input(&arguments, input).json().remove(0);
            let hint = record["hint"].as_str();
            assert_eq!(hint.is_some(), cause.is_some(), "{command:?} {input:?}");
            assert!(hint.unwrap_or("").contains(cause.unwrap_or("")), "{command:?} {input:?}");
        }
    }
    assert!(glush(&["match", "-e", "a", "-w", "a\n"]).stdout.contains("trailing line end"));
}

#[test]
fn a_verdict_does_not_wait_for_the_next_line() {
    let mut child = start(&["match", "-e", "a", "--lines"]);
    child.stdin.as_mut().unwrap().write_all(b"a\r\nunfinished").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "<stdin>:1: accepted\n");
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
}

#[test]
fn info_lists_warnings_and_match_keeps_quiet() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spare.cfg");
    fs::write(&path, "S -> a\nA -> b\n").unwrap();
    let path = path.to_str().unwrap();
    let warnings = &glush(&["info", path, "--json"]).json()[0]["warnings"];
    assert_eq!(*warnings, serde_json::json!(["the rule `A` is unused"]));
    let ran = glush(&["match", path, "-w", "a"]);
    assert_eq!((ran.status, &*ran.stderr), (0, ""));
}

#[test]
#[cfg(unix)]
fn gen_writes_through_a_link_to_a_file_that_is_not_there_yet() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link.rs");
    std::os::unix::fs::symlink("real.rs", &link).unwrap();
    assert_eq!(glush(&["gen", "-e", "a", "-o", link.to_str().unwrap()]).status, 0);
    let written = fs::read_to_string(folder.path().join("real.rs")).unwrap();
    assert_eq!(written, glush(&["gen", "-e", "a", "-o", "/dev/stdout"]).stdout);
    assert!(link.is_symlink());
}

#[test]
fn a_code_block_in_a_comment_is_no_doc_test() {
    let names = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/compiled/src/names.glush");
    let code = glush(&["gen", names]).stdout;
    assert!(code.contains("/// ```text\n/// this is no Rust\n/// ```\n"));
    assert!(code.contains("/// ```text\n///     nor = is this\n/// ```\n"));
    assert!(code.contains("///~~~text\n") && !code.contains('\u{202E}'));
}

#[test]
fn json_has_the_bytes_of_a_line_that_is_not_utf8() {
    let long = "é".repeat(3000);
    let input = [b"a\xFF\n", "\u{FFFD}\na".as_bytes(), long.as_bytes()].concat();
    let arguments = ["match", "-e", "a", "--lines", "--json", "--limit", "memory=100000"];
    let records = glush_with_input(&arguments[..5], &input).json();
    assert_eq!(records[0]["input_bytes"], serde_json::json!([97, 255]));
    assert!(records[1].get("input_bytes").is_none() && records[2].get("truncated").is_none());
    assert_eq!(records[2]["input"], format!("a{long}"));
    let cut = &glush_with_input(&arguments, &input).json()[2];
    assert_eq!(
        (&cut["input"], &cut["truncated"]),
        (&format!("a{}", &long[..4094]).into(), &true.into())
    );
}

#[test]
#[cfg(target_os = "linux")]
fn json_has_the_bytes_of_words_paths_and_witnesses() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = tempfile::tempdir().unwrap();
    let name = OsStr::from_bytes(b"a\xFF");
    fs::write(folder.path().join(name), "a").unwrap();
    fs::write(folder.path().join("t.glush"), "enum T { A = \"a\" }").unwrap();
    fs::write(folder.path().join("g.y"), r"%% s: t | u; t: 'a' '\377'; u: 'a' '\377'").unwrap();
    for (arguments, field) in [
        ("match -e a -w @", "/input_bytes"),
        ("match -e a --lines @", "/file_bytes"),
        ("parse -e a -w @", "/input_bytes"),
        ("derive -e a -w @", "/input_bytes"),
        ("find -e a @", "/input_bytes"),
        ("lex t.glush @ @", "/input_bytes"),
        ("info g.y", "/ambiguity/input_bytes"),
    ] {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_glush"));
        command.args(arguments.split(' ').map(|it| if it == "@" { name } else { it.as_ref() }));
        let output = command.arg("--json").current_dir(folder.path()).output().unwrap();
        let mut records = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        let record: serde_json::Value = records.next().unwrap().unwrap();
        let mut bytes: Vec<u8> =
            serde_json::from_value(record.pointer(field).unwrap().clone()).unwrap();
        bytes.retain(|&byte| byte != b' ');
        assert_eq!(bytes, name.as_bytes(), "{arguments}");
    }
}
