//! Entry points on the shared parser, against grammars that start at those rules.

use glush_compiler::machine::item::ItemMachine;
use glush_compiler::pipeline::{self, Compiled};
use glush_notations::Reader;
use glush_notations::options::{Engine, Options};
use glush_test_support::{Rng, words};
use quote::quote;

use crate::harness::{self, accepts, check};
use crate::trees::parse;

/// Holds each entry point of `source` against the grammar with no `pub`, and counts the trees.
fn hold(source: &str, engine: Option<Engine>, words: &[String]) -> usize {
    let whole = ItemMachine::of(harness::text("glush", source, engine).unwrap()).unwrap();
    let entries = whole.entries.iter().map(|it| &it.machine.compiled);
    let mut trees = 0;
    for compiled in entries.chain([&whole.compiled]) {
        let (name, options) =
            (&compiled.language.name.text, Options { engine, ..Options::default() });
        let read =
            |reader: &mut Reader| reader.read_text("test.glush", &source.replace("pub ", ""));
        let alone = harness::build(options, Some(name), read).unwrap();
        for word in words {
            let (context, is_word) =
                (format!("{word:?} from {name} in {source}"), accepts(&alone, word));
            assert_eq!(accepts(compiled, word), is_word, "{context}");
            let offset = |compiled| check(compiled, word, 1).map_err(|error| error.offset());
            assert_eq!(offset(compiled), offset(&alone), "{context}");
            let nodes = |compiled: &Compiled<'static>| -> Vec<_> {
                let tree = parse(compiled, word.as_bytes());
                tree.nodes().map(|it| (it.rule().to_string(), it.span())).collect()
            };
            if is_word && word.trim() == word && compiled.machine.parser().is_some() {
                assert_eq!(nodes(compiled), nodes(&alone), "{context}");
                trees += 1;
            }
        }
    }
    trees
}

#[test]
fn an_entry_point_is_the_grammar_that_starts_there() {
    let (mut trees, words) = (0, words("ab", 4));
    for seed in 0..90 {
        let source = Rng::new(seed).grammar("ab", 2).to_glush("G").replace("    r", "    pub r");
        let (lexer, engine) = match seed % 4 {
            0 if !source.contains("r\"") => ("{ skip \" \";", None),
            1 => ("{", Some(Engine::Cyk)),
            2 => ("{", None),
            _ => ("{", Some(Engine::Glr)),
        };
        trees += hold(&source.replacen('{', lexer, 1), engine, &words);
    }
    assert!(trees > 500, "{trees}");
}

#[test]
fn precedence_holds_from_each_entry_point() {
    let source = r#"grammar G {
        skip " "; left "+"; left "*";
        s = e ";"; pub e = sum | product | "1"; pub sum = e "+" e; pub product = e "*" e;
    }"#;
    assert!(hold(source, None, &words("1+*", 5)) > 10);
}

#[test]
fn a_contextual_lexer_hears_from_each_start_state() {
    let source = r#"#[glush(contextual)] grammar G {
        skip " "; token name = r"[ab]+"; token text = r"[ab/]+";
        s = name ("/" name)*; pub path = text "!"?; pub keyword = "a" name;
    }"#;
    assert!(hold(source, None, &words("a/! ", 4)) > 50);
}

#[test]
fn an_entry_point_can_hold_the_end_of_the_input() {
    let source =
        r#"grammar G { s = line+; pub line = item ("b" | r"$"); pub item = "a" item? "a"?; }"#;
    assert!(hold(source, Some(Engine::Glr), &words("ab", 4)) > 10);
    hold(source, None, &words("ab", 4));
}

fn generate(source: &str) -> (String, Vec<String>) {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", source);
    let code = pipeline::generate(&document, &quote!(glush), &mut reader.diagnostics);
    (code.to_string(), reader.diagnostics.into_iter().map(|it| it.message).collect())
}

#[test]
fn an_entry_point_adds_only_its_methods() {
    let with_keywords = |count: usize, visibility: &str| {
        let keywords: String =
            (0..count).map(|it| format!("| \"k{it}\" e => {{ {it} }}")).collect();
        let source = format!(
            "grammar G {{ skip \" \"; s = e+; {visibility} e -> u8 = \"0\" => {{ 0 }} {keywords}; }}"
        );
        generate(&source).0.len()
    };
    let added = |count| with_keywords(count, "pub") - with_keywords(count, "");
    assert!(added(60) < added(1) + with_keywords(60, "") / 20, "{} {}", added(60), added(1));
}

#[test]
fn names_that_are_taken_get_an_underscore() {
    let (code, messages) = generate(
        "GA = 'a'; grammar G { s = 's'; pub a = 'a'; pub rule = 'r'; pub b_c = 'b'; pub bC = 'c'; }",
    );
    assert!(messages.is_empty(), "{messages:?}");
    for name in ["struct GA_ ", "enum GRule ", "struct GRule_ ", "struct GBC ", "struct GBC_ "] {
        assert_eq!(code.matches(name).count(), 1, "{name}");
    }
}

#[test]
fn the_options_of_a_grammar_hold_for_its_entry_points() {
    let rules = "grammar G { s = 'a'; pub t = t t | '(' t ')' | n; n = 'n'; }";
    let messages = |options: &str| generate(&format!("#[glush({options})] {rules}")).1.join("\n");
    assert!(messages("deny_ambiguity").contains("the rule `t` is ambiguous"));
    assert!(messages("conflicts = 0").contains("not the 0 expected"));
    assert!(messages("engine = \"dfa\"").contains("the `dfa` engine cannot take `t`"));
    assert_eq!(messages("nodes(n)"), "");
}
