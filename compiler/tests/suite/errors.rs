//! Labels, open brackets, mistakes inside tokens, and the rule that forks.

use glush_compiler::pipeline::Compiled;
use glush_course::run::{Run, TreeMaker, with_labels};
use glush_notations::options::Engine;
use glush_runtime::{Error, ErrorKind, Found, NoteKind};
use glush_test_support::{Rng, words};

use crate::harness::{self, arena, glush};

#[track_caller]
fn assert_same(one: &Error, other: &Error) {
    let [one, other] = [one, other].map(|it| (it, it.to_string(), it.text(), it.notes()));
    assert_eq!(one, other);
}

/// The error of `check`, which streams must give too.
fn error(compiled: &Compiled<'static>, input: &str) -> Error {
    let error = with_labels(compiled, compiled.machine.check(input.as_bytes()).unwrap_err());
    for chunk in [1, 7] {
        let streamed = with_labels(compiled, harness::check(compiled, input, chunk).unwrap_err());
        assert_same(&streamed, &error);
    }
    error
}

fn assert_messages(source: &str, cases: &[(&str, &str)]) {
    let compiled = glush(source);
    let trees = TreeMaker::of(&compiled.language, arena(), || compiled.parser()).unwrap();
    for &(input, message) in cases {
        let error = error(&compiled, input);
        assert_eq!(error.message().to_string(), message, "{input:?}");
        assert_same(&trees.parse(input.as_bytes()).unwrap_err(), &error);
        let mut stream = compiled.machine.stream().with_prefix();
        let _ = stream.feed(input);
        if let Err(streamed) = stream.prefix() {
            assert_same(&with_labels(&compiled, streamed), &error);
        }
    }
}

const LUA: &str = r##"grammar Lua {
    skip r"\s+";
    token name = r"[a-z]+";
    token number = r"[0-9]+";
    token string = r#""([^"\\\n]|\\["n])*""#;
    left "or" "and" "<" ">" "==" "+" "-" "*" "/" "%" "..";
    block = stat*;
    stat = name "=" exps | "if" exp "then" block ("else" block)? "end" | "do" block "end"
        | "while" exp "do" block "end" | "repeat" block "until" exp | "local" "function" name body
        | "break" | "return" | "next" | "redo" | ";" | "goto" name | "print" "(" exps ")" ";";
    body = "(" name? ")" block "end";
    exps = exp ("," exp)*;
    exp = exp ("or" | "and" | "<" | ">" | "==" | "+" | "-" | "*" | "/" | "%" | "..") exp
        | "(" exp ")" | "{" exps? "}" | name | number | string;
}"##;

#[test]
fn the_closer_comes_first_and_a_long_list_is_folded() {
    assert_messages(
        LUA,
        &[
            (
                "if x then y = 1",
                r#"unexpected end of input, expected "end" to close `if` on line 1, or stat, an operator, "else" or ",""#,
            ),
            (
                "\nlocal function f(a)\n",
                r#"unexpected end of input, expected "end" to close `function` on line 2, or stat"#,
            ),
            (
                "repeat end",
                r#"unexpected "end", expected "until" to close `repeat` on line 1, or stat"#,
            ),
            ("x = 1 )", r#"unexpected ")", expected stat, an operator, "," or end of input"#),
            ("print(1) x", r#"unexpected name, expected ";""#),
            ("goto 1", "unexpected number, expected name"),
        ],
    );
}

#[test]
fn labels_stand_for_the_rules_that_could_start() {
    let labelled = LUA
        .replace("    exp =", r#"#[label = "an expression"] exp ="#)
        .replace("    stat =", r#"#[label = "a statement"] stat ="#)
        .replace("token name", r#"#[label = "a name"] token name"#);
    assert_messages(
        &labelled,
        &[
            ("x = ", "unexpected end of input, expected an expression"),
            (
                "x = { do",
                r#"unexpected "do", expected "}" to close `{` on line 1, or an expression"#,
            ),
            ("goto 1", "unexpected number, expected a name"),
            ("x y", r#"unexpected name, expected "=""#),
            ("1", "unexpected number, expected a statement or end of input"),
        ],
    );
    let error = error(&glush(&labelled), "x = do");
    assert!(error.labels().eq(["an expression"]) && error.expected().tokens().count() == 5);
    assert_eq!((error.span(), error.text()), (4..6, "do"));
}

#[test]
fn labels_keep_the_engine_and_part_states_that_are_otherwise_alike() {
    let size = r#"grammar G { s = "w" w | "h" h; #[label = "a width"] w = r"[0-9]+"; #[label = "a height"] h = r"[0-9]+"; }"#;
    let list = r#"grammar G {
        #[label = "a value"] v = open (v ("," v)*)? "]" | n;
        #[label = "a list"] open = "[" " "*;
        #[label = "a number"] n = r"[0-9]+";
    }"#;
    for (source, engine) in [(size, Engine::Dfa), (list, Engine::Pda)] {
        assert_eq!(glush(source).machine.engine(), engine);
    }
    for option in ["", r#"#[glush(engine = "glr")]"#, r#"#[glush(optimize = "size")]"#] {
        let cases = [
            ("wx", "unexpected 'x', expected a width"),
            ("hx", "unexpected 'x', expected a height"),
            ("h1x", "unexpected 'x', expected '0'..='9' or end of input"),
        ];
        assert_messages(&format!("{option} {size}"), &cases);
        let cases = [
            ("[x", "unexpected 'x', expected a value, ' ' or ']'"),
            ("[[],", "unexpected end of input, expected a value"),
        ];
        assert_messages(&format!("{option} {list}"), &cases);
    }
}

/// A rule can start just where a fresh letter could come, were that one of its alternatives.
#[test]
fn a_label_is_shown_just_where_its_rule_can_start() {
    let (mut rng, mut shown) = (Rng::new(15), 0);
    for round in 0..90 {
        let (grammar, letters) = match round % 3 {
            0 => (rng.bracket_grammar(), "()a"),
            _ => (rng.grammar("ab", 2), "ab"),
        };
        let lexer = if round % 3 == 1 { r#"{ skip " "; "# } else { "{" };
        let source = grammar.to_glush("G").replacen('{', lexer, 1);
        let rule = format!("r{} =", rng.below(grammar.rules.len()));
        let build =
            |to: String, engine| harness::text("glush", &source.replace(&rule, &to), engine);
        let start = format!("{{ only = {};", &rule[..rule.len() - 2]);
        let (Ok(plain), Ok(probe), Ok(alone)) = (
            build(rule.clone(), None),
            build(format!(r#"{rule} "Z" |"#), None),
            harness::text("glush", &source.replacen('{', &start, 1), None),
        ) else {
            continue;
        };
        let first = alone.machine.stream().expected();
        if first.iter().count() == usize::from(first.allows_end()) {
            continue;
        }
        for engine in [None, Some(Engine::Glr)] {
            let labelled = build(format!(r#"#[label = "it"] {rule}"#), engine).unwrap();
            assert!(
                engine.is_some() || labelled.machine.engine() == plain.machine.engine(),
                "{source}"
            );
            for word in words(letters, 3).into_iter().map(|word| word + "?") {
                let [ours, theirs, probed] = [&labelled, &plain, &probe].map(|it| error(it, &word));
                assert_eq!((ours.offset(), ours.expected()), (theirs.offset(), theirs.expected()));
                let next = probed.expected();
                let can_start = next.contains('Z') || next.tokens().any(|it| it == r#""Z""#);
                assert_eq!(ours.labels().count(), usize::from(can_start), "{rule} {word} {source}");
                shown += usize::from(can_start);
            }
        }
    }
    assert!(shown > 300, "{shown}");
}

#[test]
fn the_open_bracket_is_that_of_a_plain_stack_however_the_parser_forks() {
    let item = r#"item = "(" items ")" | "do" items "end" | "x""#;
    let lists = [
        "items = item*",
        "items = item* item*",
        r#"items = "" | item | items items"#,
        r#"items = (a item "!" | b item "?" | item)*; a = ""; b = """#,
        r#"items = (item | a "x" "!" | "x" "x" "?")*; a = "x""#,
    ];
    let mut rng = Rng::new(3);
    for list in lists {
        let compiled = glush(&format!(r#"grammar G {{ skip r"\s"; {list}; {item}; }}"#));
        for _ in 0..40 {
            let (mut text, mut open) = (String::new(), Vec::new());
            for _ in 0..rng.below(24) {
                match *rng.pick(&["(", "do", "x", "x", "close"]) {
                    "x" => text += "x",
                    "close" => {
                        text += open.pop().map_or("", |(it, _)| if it == "(" { ")" } else { "end" })
                    }
                    opener => {
                        open.push((opener, text.len()));
                        text += opener;
                    }
                }
                text.push(rng.letter("  \n"));
            }
            let expected = open.last().map(|&(opener, at)| {
                (opener, at..at + opener.len(), 1 + text[..at].matches('\n').count())
            });
            let error = error(&compiled, &(text.clone() + "#"));
            let notes = error.notes().iter().map(|it| (it.name(), it.span(), it.line()));
            assert_eq!(notes.collect::<Vec<_>>(), Vec::from_iter(expected), "{list}: {text:?}");
        }
    }
}

#[test]
fn a_bracket_is_remembered_past_many_others() {
    for list in ["items = item*", "items = item* item*"] {
        let compiled =
            glush(&format!(r#"grammar G {{ skip " "; {list}; item = "(" items ")"; }}"#));
        assert_eq!(error(&compiled, &format!("()({}", "()".repeat(1100))).notes()[0].span(), 2..3);
        assert_eq!(error(&compiled, &"(".repeat(1100)).notes()[0].span(), 1099..1100);
    }
}

#[test]
fn a_token_is_blamed_where_it_goes_wrong() {
    let lua = glush(LUA);
    let bad = error(&lua, "x =\n \"é\\qb\"");
    assert_eq!((bad.offset(), bad.line(), bad.column(), bad.found()), (5, 2, 2, Found::Char('"')));
    assert_eq!((bad.span(), bad.text(), bad.place()), (9..10, "q", (2, 5)));
    assert_eq!((bad.notes()[0].kind(), bad.notes()[0].span()), (NoteKind::Token, 5..9));
    let cut = error(&lua, "x = \"ab");
    assert_eq!((cut.kind(), cut.span()), (ErrorKind::Incomplete, 4..7));
    assert_messages(
        LUA,
        &[
            (r#"x = "a\qb""#, r#"unexpected 'q' in string, expected '"' or 'n'"#),
            ("x = \"a\nb\"", r#"unexpected '\n' in string, expected '"', '\\' or other text"#),
            ("x = 1 .x", r#"unexpected 'x' in "..", expected '.'"#),
            (r#"goto "a\q""#, r#"unexpected '"', expected name"#),
        ],
    );
    let long = error(&lua, &format!("\"{}\"", "é".repeat(1000)));
    assert_eq!((long.span().len(), long.text().len()), (2002, 1023));
}

#[test]
fn a_stateful_lexer_has_the_same_errors() {
    let source = r#"#[glush(contextual)] grammar G {
        skip " ";
        #[label = "a comment"] skip note;
        token note = "{" (note | r"[a-z ]")* "}";
        token string = r"'([a-z]|\\n)*'";
        token name = r"[a-z]+";
        layout newline indent dedent, except "(" ")";
        file = line*;
        line = value newline | "if" value ":" newline indent line+ dedent;
        #[label = "a value"] value = name | string | "(" value* ")";
    }"#;
    assert_messages(
        source,
        &[
            (
                "if a:\n  (b\n c",
                r#"unexpected end of input, expected ")" to close `(` on line 2, or a value"#,
            ),
            ("if 'a\\q'", "unexpected 'q' in string, expected 'n'"),
            ("a {b {c} 1}", "unexpected '1' in a comment"),
            ("a {b {c}", "unexpected end of input in a comment"),
            ("if a:\n  b\n c", "the indentation matches no outer level"),
            ("if a:\n  if b:\nc", "unexpected dedent, expected indent"),
        ],
    );
}

#[test]
fn a_limit_names_the_rule_that_forks_and_the_place() {
    for lexer in ["", r#"skip " ";"#] {
        let compiled = glush(&format!(
            r#"#[glush(work = 1000, engine = "glr")] grammar G {{ {lexer} s = (sum "\n")*; sum = sum "+" sum | one; one = "1"; }}"#
        ));
        let input = format!("1+1+1\n1{}\n", "+1".repeat(400));
        let trees = TreeMaker::of(&compiled.language, arena(), || compiled.parser()).unwrap();
        for error in [error(&compiled, &input), trees.parse(input.as_bytes()).unwrap_err()] {
            let note = &error.notes()[0];
            assert_eq!(
                (error.limit(), note.kind(), note.name()),
                (Some("work"), NoteKind::Fork, "sum")
            );
            assert_eq!((note.span(), note.line(), note.column()), (9..10, 2, 4));
        }
    }
}

#[test]
fn a_label_is_written_one_way() {
    for (line, message) in [
        (r#"#[label] s = "a";"#, "expected `=`"),
        (r#"#[label = 1] s = "a";"#, "expected a label in quotes"),
        (r#"#[label = " "] s = "a";"#, "this label is empty"),
        (r#"#[label = "a"] #[label = "b"] s = "a";"#, "given twice"),
        (r#"#[label = "a"] left "a"; s = "a";"#, "a label stands before"),
    ] {
        let report = harness::text("glush", &format!("grammar G {{ {line} }}"), None).unwrap_err();
        assert!(report.contains(message), "{report}");
    }
}
