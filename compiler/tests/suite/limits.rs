//! Declarations that are too large for some engine get another, or an error that names the limit.

use glush_automata::support::Limit;
use glush_automata::support::stack::with_room;
use glush_course::run::Run;
use glush_notations::options::Engine;

use crate::harness;

#[test]
fn the_manual_has_the_default_of_every_limit() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/engines.md"));
    let manual = manual.unwrap().replace(',', "");
    for limit in Limit::ALL {
        let row = format!("| `{}` | {} |", limit.name(), limit.default_value());
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn a_grammar_falls_back_before_it_is_refused() {
    let long = format!("#[glush(states = 500)] grammar G {{ s = \"{}\"; }}", "ab".repeat(3000));
    let cases = [
        ("abnf", "s = *%x61-62 %x61 40%x61-62".to_owned(), Engine::Nfa, "a".repeat(41)),
        (
            "glush",
            r#"#[glush(states = 500)] grammar G { s = t{90}; t = "a"{90}; }"#.to_owned(),
            Engine::Glr,
            "a".repeat(8100),
        ),
        ("glush", long, Engine::Nfa, "ab".repeat(3000)),
    ];
    for (extension, text, engine, word) in cases {
        let compiled = harness::text(extension, &text, None).unwrap();
        assert_eq!(compiled.machine.engine(), engine, "{text}");
        assert!(harness::accepts(&compiled, &word) && !harness::accepts(&compiled, &word[1..]));
    }
}

#[test]
fn huge_declarations_are_answered_or_refused() {
    let nested =
        |open: &str, core: &str| format!("{}{core}{}", open.repeat(200_000), ")".repeat(200_000));
    let doubling = |rule: fn(usize) -> String| (0..60).map(rule).collect::<String>();
    let optional: String = (0..30).map(|part| format!(" [%d{} s]", 97 + part % 2)).collect();
    let cases = [
        ("glush", format!("A = {};", nested("(", "\"a\"")), Err("`nesting`")),
        ("glush", format!("A = r\"{}\";", nested("(", "a")), Err("`nesting`")),
        ("abnf", format!("a = {}", nested("(", "\"a\"")), Err("`nesting`")),
        ("glush", r#"A = r"((a{1000}){1000}){1000}";"#.to_owned(), Err("`size`")),
        ("abnf", r#"a = 1000(1000(1000"a"))"#.to_owned(), Ok(false)),
        ("abnf", r#"a = 4000000000"a""#.to_owned(), Err("`repeat`")),
        ("abnf", doubling(|at| format!("r{at} = r{0} r{0}\n", at + 1)) + "r60 = [\"a\"]", Ok(true)),
        (
            "glush",
            doubling(|at| format!("R{at} = R{0} R{0};", at + 1)) + "R60 = \"a\";",
            Err("`size`"),
        ),
        ("abnf", format!("s ={optional}"), Ok(true)),
    ];
    for (extension, text, expected) in cases {
        let found = with_room(|| {
            harness::text(extension, &text, None).map(|it| harness::accepts(&it, "aa"))
        });
        match (found, expected) {
            (Err(message), Err(limit)) => assert!(message.contains(limit), "{message}"),
            (found, _) => assert_eq!(found.ok(), expected.ok(), "{text:.80}"),
        }
    }
}

#[test]
fn the_deepest_nesting_that_can_be_set_is_compiled() {
    let depth = Limit::Nesting.ceiling() as usize;
    let groups = format!("{}\"a\"{}", "(\"a\" ".repeat(depth), ")?".repeat(depth));
    for item in [format!("A = {groups};"), format!("grammar G {{ s = {groups}; }}")] {
        let source = format!("#[glush(nesting = {depth})] {item}");
        assert!(with_room(|| harness::accepts(&harness::glush(&source), "aaa")));
    }
}

#[test]
fn cyk_refuses_a_long_input_at_once() {
    let compiled = harness::text("cfg", "S -> S S | a S b | ε", Some(Engine::Cyk)).unwrap();
    assert!(compiled.machine.decide("ab".repeat(1_000_000).as_bytes()).is_err());
}
