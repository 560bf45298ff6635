//! EBNF and BNF as standards and manuals write them.

use crate::{Ran, glush};

/// Runs a subcommand on `text`, saved under a name that only one test uses.
fn run(command: &str, name: &str, text: &str, arguments: &[&str]) -> Ran {
    let path = format!("{}/specification-{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    glush(&[&[command, &path], arguments].concat())
}

#[track_caller]
fn check(name: &str, text: &str, rules: &[&str], accepted: &[&str], rejected: &[&str]) {
    let mut arguments = vec!["--json"];
    arguments.extend(rules.iter().flat_map(|rule| ["--rule", rule]));
    arguments.extend(accepted.iter().chain(rejected).flat_map(|word| ["-w", word]));
    let ran = run("match", name, text, &arguments);
    assert_eq!(ran.stderr, "", "{text}");
    let verdicts: Vec<bool> = ran.json().iter().map(|it| it["accepted"] == true).collect();
    let expected = [vec![true; accepted.len()], vec![false; rejected.len()]].concat();
    assert_eq!(verdicts, expected, "{text}");
}

#[test]
fn implied_white_space_swallows_no_token() {
    let file = |gap: &str, token: &str| {
        format!("doc ::= WORD ({gap} WORD)*\n@terminals\nWORD ::= [a-z]+\n{token}")
    };
    for (gap, token) in [("NL", "NL ::= [#xA]+"), ("NL", "NL ::= #xD? #xA"), ("#xA", "")] {
        check("gaps.ebnf", &file(gap, token), &[], &["a\nb", "a \n b", "a\r\nb"], &["a b"]);
    }
    check("gaps.ebnf", &file("NL", ""), &[r#"token NL = r"\n""#], &["a \n b"], &["a b"]);
    check("gaps.ebnf", &file("GAP", "GAP ::= [#x20#x9#xA#xD]+"), &[], &["a b"], &["a ", " a"]);
    check("gaps.ebnf", &file("ITEM", "ITEM ::= #xA '-'"), &[], &["a \n\n- b\n"], &["a - b"]);
}

const PROGRAM: &str = r#"
Program   = "unit" unit_name ";" { Binding ";" } .
Binding   = name assign_op Operand { sum_op Operand } .
Operand   = name | number | sign_op Operand .
unit_name = name | "unit" .
assign_op = [ sum_op ] "=" .
sum_op    = "+" | "-" .
sign_op   = "-" | "!" .
name      = letter { letter | digit } .
letter    = any_letter | "_" .
any_letter = /* a letter of any script */ .
number    = digit { digit } [ "e" digit ] | "0" "x" hex { hex } .
digit     = "0" … "9" .
hex       = "0" … "9" | "a" … "f" .
unused    = /* more prose */ .
"#;

#[test]
fn a_skip_and_the_prose_or_the_tokens_are_enough() {
    let (skip, letter) = (r#"skip r"\s+""#, r#"any_letter = r"\pL""#);
    let (name, number) = (r#"token name = r"\pL\w*""#, r#"token number = r"0x[0-9a-f]+|\d+""#);
    let as_token = format!("token {letter}");
    for rules in [&[skip, letter][..], &[skip, &as_token], &[skip, name], &[skip, name, number]] {
        let accepted = ["unit é1;", "unit unit;", "unit x; e += 0xf - -12;\n"];
        check("program.ebnf", PROGRAM, rules, &accepted, &["unit a b;", "unit a; b = 1 2;"]);
    }
    let text = "<sum> ::= <name> { '+' <name> }\n<name> ::= <letter>+\n<letter> ::= 'a' | 'b'";
    check("sum.bnf", text, &[skip, r#"token name = r"[a-z]+""#], &["a + ab"], &["a b"]);
}

#[test]
fn a_rejection_at_a_space_says_that_none_is_skipped() {
    let is_told = |command, text, word| {
        let ran = run(command, "space.ebnf", text, &["-w", word]);
        assert_eq!(ran.status, 1);
        ran.stdout.contains(r#"--rule 'skip r"\s+"'"#)
    };
    for command in ["match", "parse", "derive"] {
        assert!(is_told(command, "A = 'x' 'y' .", "x y"));
    }
    assert!(!is_told("match", "A = 'x' 'y' .", "xz"));
    assert!(!is_told("match", "A = 'x' ' ' 'y' .", "x  y"));
}

#[test]
fn every_suggested_rule_can_be_supplied() {
    let text = "<s> ::= <a b> <1st> <c/d> <c+d> <e.f> <g-h> <it's> <token> <i--j> 'x'";
    for text in [text.to_owned(), format!("{text}\n<k l> ::= 'k'\n<k-l> ::= 'l'")] {
        let stderr = run("match", "names.bnf", &text, &["-w", ""]).stderr;
        let suggested = stderr.split("`--rule '").skip(1).map(|it| it.split_once("'`").unwrap().0);
        let rules: Vec<String> =
            suggested.zip(1..).map(|(rule, at)| rule.replace('…', &format!("\"{at}\""))).collect();
        let rules: Vec<&str> = rules.iter().map(String::as_str).collect();
        check("names.bnf", &text, &rules, &["123456789x"], &["x"]);
    }
}

#[test]
fn supplying_a_file_draws_no_warning_of_unused_rules() {
    let text = "greeting = \"hi \" full-name\nspare = \"x\"\n";
    for command in ["info", "gen"] {
        let ran = run(command, "spare.abnf", text, &["--with", "names.abnf"]);
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
    }
}

#[test]
fn a_subscript_belongs_to_its_name() {
    let text = "S → S_{L_1} | aS_{p, q}'b\nS_{L_1} → a\nS_{p, q}' → c S₁\nS₁ → c\n";
    check("subscripts.cfg", text, &[], &["a", "accb"], &["b", "ab"]);
}

#[test]
fn regexes_counts_and_the_end_of_input() {
    check(
        "tag.ebnf",
        "tag ::= '#' /[a-f]{2}\\//i [0-9]{1,2} EOF",
        &[],
        &["#aF/1"],
        &["#a/1", "#af/123"],
    );
    check("tag.ebnf", "all = 'x'* EOF ;", &["EOF = '!'"], &["xx!"], &["xx"]);
}
