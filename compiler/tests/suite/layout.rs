//! `layout`, against a definition that goes line by line.

use glush_course::run::Run;
use glush_runtime::{ErrorKind, Found};
use glush_test_support::Rng;

use crate::contextual::lexed;
use crate::harness;

const LEXER: &str =
    r##"skip " " | r"#[^\r\n]*"; layout newline indent dedent, except "(" ")"; token x = "x";"##;

fn grammar(options: &str, rules: &str) -> String {
    format!("{options} pub grammar G {{ {LEXER} {rules} }}")
}

/// The names of the tokens of `lines`, or `None` if some indentation is wrong.
fn by_definition(lines: &[(&str, &str)]) -> Option<Vec<&'static str>> {
    let (mut names, mut levels, mut depth) = (Vec::new(), vec![(0, 0)], 0);
    for (blanks, text) in lines {
        let text = text.split('#').next().unwrap();
        if depth == 0 && !text.is_empty() {
            let width = |tab: usize| {
                blanks
                    .bytes()
                    .fold(0, |at, it| if it == b' ' { at + 1 } else { at / tab * tab + tab })
            };
            let (level, last) = ((width(8), width(1)), levels[levels.len() - 1]);
            if level.0 > last.0 {
                (level.1 > last.1).then_some(())?;
                levels.push(level);
                names.push("indent");
            }
            while levels.last() != Some(&level) {
                levels.pop()?;
                names.push("dedent");
            }
        }
        let is_open = depth > 0 || !text.is_empty();
        for letter in text.chars() {
            depth = (depth + i32::from(letter == '(') - i32::from(letter == ')')).max(0);
            names.push(["x", "\"(\"", "\")\""]["x()".find(letter).unwrap()]);
        }
        names.extend((is_open && depth == 0).then_some("newline"));
    }
    names.extend(vec!["dedent"; if depth == 0 { levels.len() - 1 } else { 0 }]);
    Some(names)
}

#[test]
fn random_lines_give_the_tokens_of_the_definition() {
    let rules = r#"s = (x | "(" | ")" | newline | indent | dedent)*;"#;
    let (mut dedents, mut wrong) = (0, 0);
    for options in ["", "#[glush(contextual)]"] {
        let compiled = harness::glush(&grammar(options, rules));
        for rng in &mut (0..400).map(Rng::new).collect::<Vec<_>>() {
            let blanks = ["", "", " ", "  ", "  ", "    ", "\t", "        "];
            let texts = ["x", "x", "xx", "x#(", "", "#", "(x", "x)"];
            let lines: Vec<_> =
                (0..rng.below(7)).map(|_| (*rng.pick(&blanks), *rng.pick(&texts))).collect();
            // Between brackets a tab is no indentation, and this grammar does not skip one.
            if lines.iter().skip_while(|it| it.1 != "(x").skip(1).any(|it| it.0 == "\t") {
                continue;
            }
            let line_end = *rng.pick(&["\n", "\r\n", "\r"]);
            let input =
                lines.iter().map(|it| [it.0, it.1].concat()).collect::<Vec<_>>().join(line_end)
                    + *rng.pick(&["", line_end]);
            let names =
                lexed(&compiled, &input).ok().map(|all| all.iter().map(|it| it.0).collect());
            assert_eq!(names, by_definition(&lines), "{input:?}");
            wrong += usize::from(names.is_none());
            dedents += usize::from(names.is_some_and(|names: Vec<_>| names.contains(&"dedent")));
        }
    }
    assert!(dedents > 100 && wrong > 30, "{dedents} had a dedent, and {wrong} were wrong");
}

const BLOCKS: &str =
    r#"s = stmt*; stmt = x ("(" x* ")")? newline | ":" newline indent stmt+ dedent;"#;

#[test]
fn offsets_are_true_and_an_empty_token_lies_at_the_end_of_the_one_before() {
    let pieces = lexed(&harness::glush(&grammar("", BLOCKS)), ":\n  x\n\n# c\nx").unwrap();
    let wanted = [
        ("\":\"", 0, 1),
        ("newline", 1, 2),
        ("indent", 2, 4),
        ("x", 4, 5),
        ("newline", 5, 6),
        ("dedent", 6, 6),
        ("x", 11, 12),
        ("newline", 12, 12),
    ];
    assert_eq!(pieces, wanted);
}

#[test]
fn wrong_indentation_is_named() {
    let compiled = harness::glush(&grammar("#[glush(contextual)]", BLOCKS));
    let error = |input| lexed(&compiled, input).unwrap_err();
    let message = "line 3, column 3: the indentation matches no outer level";
    assert_eq!(error(":\n    x\n  x\n").to_string(), message);
    assert!(error(":\n\tx\n        x\n").to_string().contains("tabs and spaces"));
    assert_eq!(error("x\n x\n").found(), Found::Token("indent"));
    for unfinished in [":", ":\n", "x (\n", ":\n  :\n"] {
        assert_eq!(error(unfinished).kind(), ErrorKind::Incomplete, "{unfinished:?}");
    }
}

#[test]
fn a_prefix_may_end_where_the_layout_would_close_it() {
    let compiled = harness::glush(&grammar("", BLOCKS));
    for (input, length) in [(":\n  x ?", 6), ("x\n:\n?", 2), (":\n  x\n x", 7), ("x(\nx", 1)] {
        assert_eq!(compiled.machine.prefix(input.as_bytes()), Ok(length), "{input:?}");
        assert!(compiled.machine.check(&input.as_bytes()[..length]).is_ok());
        let mut stream = compiled.machine.stream().with_prefix();
        _ = input.as_bytes().chunks(1).try_for_each(|byte| stream.feed(byte));
        assert_eq!(stream.prefix(), Ok(length), "{input:?}");
    }
}

#[test]
fn the_last_line_gets_an_end_only_if_the_parser_can_take_one() {
    let compiled = harness::glush(&grammar("", "s = x x;"));
    assert_eq!(lexed(&compiled, "x x"), Ok(vec![("x", 0, 1), ("x", 2, 3)]));
    assert_eq!(compiled.machine.prefix(b"x x\n"), Ok(3));
}

#[test]
fn indentation_obeys_memory() {
    let rules = r#"s = (x | newline | indent | dedent)*;"#;
    let compiled = harness::glush(&grammar("#[glush(memory = 1000)]", rules));
    let stairs = |steps: usize| (0..steps).map(|it| " ".repeat(it) + "x\n").collect::<String>();
    assert!(compiled.machine.check(stairs(30).as_bytes()).is_ok());
    assert_eq!(compiled.machine.check(stairs(200).as_bytes()).unwrap_err().limit(), Some("memory"));
}
