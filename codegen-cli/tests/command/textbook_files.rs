//! `.cfg`, `.fa` and `.pda` as people write them.

use serde_json::{Value, json};

use crate::{Ran, glush};

/// Runs a command on the first of `files`, whose name may have a `:NAME`.
fn run(command: &str, files: &[(&str, &str)], rest: &[&str]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name.split(':').next().unwrap()), text).unwrap();
    }
    let source = folder.path().join(files[0].0);
    let mut ran = glush(&[&[command, source.to_str().unwrap()], rest].concat());
    ran.stderr = ran
        .stderr
        .replace(&format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR), "");
    ran
}

fn check(files: &[(&str, &str)], accepted: &[&str], rejected: &[&str]) {
    let flags = accepted.iter().chain(rejected).flat_map(|word| ["--word", word]);
    let ran = run("match", files, &flags.chain(["--json"]).collect::<Vec<_>>());
    let found: Vec<_> = ran.json().iter().map(|line| line["accepted"] == true).collect();
    let expected = [vec![true; accepted.len()], vec![false; rejected.len()]].concat();
    assert_eq!(found, expected, "{files:?} {}", ran.stderr);
}

fn info(name: &str, text: &str, fields: &[&str]) -> Value {
    let info = run("info", &[(name, text)], &["--json"]).json().remove(0);
    fields.iter().map(|field| info[field].clone()).collect()
}

#[test]
fn spellings_of_one_grammar() {
    for text in [
        "S → aSb | ϵ",
        "S ::= a S b\nS ::= λ",
        "S->aSb|",
        "// pairs\nS -> a S b // one more\n\n  | ε",
        "S -> ε |\n  a S b",
        "\u{FEFF}S\t–>\u{A0}“a” S r“b” ∣ ∅\r\n  -> \"\"\r\n",
        "S' -> a S' b | S₁ | X\nS₁ ->",
        "Pairs -> aPairsb | ε",
        "S->Rest|ε\nRest->aSb",
        "S -> a AB | ε\nAB -> S b",
    ] {
        check(&[("a.cfg", text)], &["", "aabb"], &["a", "abab"]);
    }
    check(&[("a.cfg", "S -> 0S1 | ε")], &["0011"], &["0", "001"]);
    check(&[("a.cfg", "S -> 0S1 | ε\nS1 -> 2")], &["02"], &["01"]);
    check(&[("a.cfg", "S -> 0 S1 | ε")], &[""], &["01"]);
    check(&[("a.cfg", r##"S -> "A|\"\u{e9}" r#"["x]+"# "//""##)], &["A|\"é\"x//"], &["A"]);
}

#[test]
fn spellings_of_automata() {
    let text = "Start: q0\nFinal: {1,2}, \"start\"\nq0 a,b -> {1,2}\nq0 \"cd\" \"start\"\nq0 ∅ q0";
    check(&[("a.fa", text)], &["a", "b", "cd"], &["", "c", "a,b"]);
    let text = "start p Z\nfinal r\np, a, ε → p, A | q, AA\nq bb A -> q ε\nq λ Z -> r Z";
    check(&[("a.pda", text)], &["abbbb", "aabbbbbb"], &["a", "abb", "abbb"]);
}

const EVEN: &str = "start even\nfinal even\neven a odd\nodd a even";

#[test]
fn a_name_picks_the_start() {
    check(&[("a.fa:odd", EVEN)], &["a"], &["", "aa"]);
    check(&[("a.pda:q", "start p Z\nempty\np a Z -> q Z\nq b Z -> q")], &["b"], &["ab"]);
    check(&[("a.cfg:T", "S -> a T\nT -> b")], &["b"], &["ab"]);
    assert!(run("info", &[("a.fa:none", EVEN)], &[]).stderr.contains("no state `none`"));
}

#[test]
fn an_include_may_change_an_automaton() {
    let include = |rest: &str| format!("pub grammar G = include(\"a.fa\"{rest}");
    check(&[("a.glush", &include(");")), ("a.fa", EVEN)], &["aa"], &["a"]);
    check(&[("a.glush", &include(", start = \"odd\");")), ("a.fa", EVEN)], &["a"], &["aa"]);
    check(&[("a.glush", &include(") { odd = \"b\"; }")), ("a.fa", EVEN)], &["ab"], &["aa"]);
    let over_bytes = format!("#[glush(bytes)] {}", include(");"));
    check(&[("a.glush", &over_bytes), ("a.fa", "start 0\nfinal 1\n0 r\"[éü]\" 1")], &["é"], &["e"]);
}

#[test]
fn an_automaton_too_large_for_trees_still_gives_code() {
    let steps: String = (1..25).map(|at| format!("{at} a,b {}\n", at + 1)).collect();
    let text = format!("start 0\nfinal 25\n0 a,b 0\n0 a 1\n{steps}");
    assert_eq!(info("a.fa", &text, &["engine"]), json!(["nfa"]));
    let ran = run("gen", &[("a.fa", &text)], &[]);
    assert!(
        ran.stdout.contains("fn accepts") && !ran.stdout.contains("fn parse"),
        "{}",
        ran.stderr
    );
}

#[test]
fn types_and_linearity() {
    for (text, expected) in [
        ("S -> a S | T\nT -> b", json!([3, false, true, true])),
        ("S -> S a | b", json!([3, true, false, true])),
        ("S -> ∅", json!([3, true, true, true])),
        ("S -> a T | ε\nT -> S b", json!([2, false, false, true])),
        ("S -> a S b | ε", json!([2, false, false, true])),
        ("S -> S S | a", json!([2, false, false, false])),
        ("S->aSBC|aBC\nCB->BC", json!([1, false, false, false])),
        ("S->aSB|a\nBa->aB", json!([1, false, false, false])),
        ("S -> A B\nA B -> a", json!([0, false, false, false])),
        ("S -> a S | ε\na S -> S a", json!([0, false, false, false])),
    ] {
        let found = info("a.cfg", text, &["type", "left_linear", "right_linear", "linear"]);
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn the_empty_language_and_the_empty_word() {
    for (name, nothing, epsilon) in [
        ("a.cfg", "S -> X", "S ->"),
        ("a.fa", "start 0\nfinal", "start 0\nfinal 0"),
        ("a.pda", "start p Z\nempty", "start p Z\nfinal p"),
    ] {
        let fields = ["empty", "finite", "min_states"];
        assert_eq!(info(name, nothing, &fields), json!([true, true, 0]));
        assert_eq!(info(name, epsilon, &fields), json!([false, true, 1]));
    }
}

#[test]
fn no_machine_is_made_of_type_1() {
    let file = ("a.cfg", "S -> a B\na B -> a b");
    let including = ("a.glush", "pub grammar G = include(\"a.cfg\");");
    for ran in [
        run("gen", &[file], &[]),
        run("gen", &[including, file], &[]),
        run("parse", &[file], &["--word", "ab"]),
        run("find", &[file], &["--word", "ab"]),
        run("show", &[file], &["--as", "grammar"]),
    ] {
        assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
        assert!(ran.stderr.contains("type 1"), "{}", ran.stderr);
    }
}

#[test]
fn all_mistakes_are_told_at_once() {
    let files = [
        (
            "a.cfg",
            "| a\nS -> a \"b\nS a\nx -> y\nA -> a -> \"\\q\"\nA -> a B -> b\nB -> Exrp eps\nε -> a",
        ),
        ("a.fa", "start 0\n0 a\n0 a-z 1\n0 r\"a*\" 1\n0 r\"[\" 1\n0 \u{200B}a 1"),
        ("a.pda", "start p\nfinal p\nempty\np a -> q\np a Z ->"),
        ("a.cfg", "// nothing"),
        ("a.cfg", "S -> a C B\nCB -> BC"),
    ];
    insta::assert_snapshot!(files.map(|file| run("info", &[file], &[]).stderr).join("\n"));
}

#[test]
fn a_sign_that_only_looks_like_the_empty_word_gets_a_warning() {
    let said = |text| run("match", &[("a.cfg", text)], &["--word", "ab"]).stderr;
    assert!(said("S -> aSb | ɛ").starts_with("warning: `ɛ` is read as a terminal"));
    assert_eq!(said("S -> a ∈ b | \"Λ\""), "");
}

#[test]
fn a_short_witness_is_found_where_long_words_of_type_1_pass_the_limit() {
    let file = ("a.cfg", "S -> a b S | b b\nB b -> B a b");
    let ran = run("compare", &[file], &["-e", "a*", "--json", "--limit", "steps=3000000"]);
    assert_eq!(ran.json()[0]["only_left"], "bb");
}
