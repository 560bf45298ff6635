//! `--with` and `--rule`.

use crate::glush;

const SUPPLIED: [&str; 4] = ["--with", "names.abnf", "--rule", r#"mark = "!" // loud"#];

fn status(arguments: &[&str]) -> i32 {
    glush(&[arguments, &SUPPLIED].concat()).status
}

#[test]
fn what_is_missing_is_named_with_the_flags_that_supply_it() {
    let ran = glush(&["match", "greeting.abnf", "-w", "hi"]);
    assert_eq!(ran.status, 2);
    for part in ["is undefined", "`--rule 'full-name = …'`", "prose", "`--rule 'mark = …'`"] {
        assert!(ran.stderr.contains(part), "{part} in {}", ran.stderr);
    }
}

#[test]
fn every_command_takes_them() {
    assert_eq!(status(&["match", "greeting.abnf", "-w", "hi Zoë?"]), 1);
    for command in ["match", "parse", "derive", "find"] {
        assert_eq!(status(&[command, "greeting.abnf", "-w", "hi Zoë!"]), 0, "{command}");
    }
    for command in ["gen", "info", "sample"] {
        assert_eq!(status(&[command, "greeting.abnf"]), 0, "{command}");
    }
    assert_eq!(status(&["compare", "greeting.abnf:mark", "-e", "!"]), 0);
    assert_eq!(status(&["match", "-e", "!", "-w", "!"]), 2);
}

#[test]
fn a_supplied_rule_can_be_the_start_and_have_hyphens() {
    let rule = r#"two-names = full-name "," (full-name - "x");"#;
    let run = |word| status(&["match", "greeting.abnf:two-names", "--rule", rule, "-w", word]);
    assert_eq!([run("a,b"), run("a,x")], [0, 1]);
}

#[test]
fn tokens_can_be_supplied() {
    let tokens = ["--rule", r#"token mark = r"[.!]+""#, "--rule", r#"greeting = mark "a""#];
    let ran = glush(&[&["lex", "greeting.abnf", "--json", "-w", "..a"], &tokens[..]].concat());
    assert_eq!(ran.json()[0]["token"], "mark");
    assert_eq!(ran.json()[0]["end"], 2);
}

#[test]
fn mistakes_point_at_the_flag() {
    let ran = glush(&["info", "greeting.abnf", "--rule", "mark = |)", "--with", "absent.abnf"]);
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("--rule:1:9"), "{}", ran.stderr);
    assert!(ran.stderr.contains("cannot read `absent.abnf`"), "{}", ran.stderr);
}

#[test]
fn over_bytes_large_values_match_their_utf8() {
    for (word, expected) in [("Zoë ☃", 0), ("Zoƀ", 1)] {
        assert_eq!(glush(&["match", "names.abnf", "--bytes", "-w", word]).status, expected);
        let greeting = format!("hi {word}!");
        assert_eq!(status(&["match", "greeting.abnf", "--bytes", "-w", &greeting]), expected);
    }
}
