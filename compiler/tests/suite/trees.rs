//! The trees of random grammars, and of published ones.

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline::Compiled;
use glush_course::run::{self, NamedTree};
use glush_test_support::{Evaluated, Rng, corpus};

use crate::harness::{self, arena};
use crate::tree_oracle;

pub fn parse<'input>(compiled: &Compiled<'static>, input: &'input [u8]) -> NamedTree<'input> {
    let parser = compiled.parser().unwrap();
    let tree = run::parse(
        &parser,
        &shape::shape(&Nodes::of(&compiled.language).unwrap(), &parser, arena()),
        input,
    )
    .unwrap();
    assert_eq!(tree.span(), 0..input.len());
    for node in tree.nodes() {
        let mut at = node.span().start;
        for child in node.children() {
            assert!(at <= child.span().start && child.span().end <= node.span().end);
            at = child.span().end;
        }
    }
    tree
}

pub fn texts<'input>(tree: &NamedTree<'input>, rule: &str) -> Vec<&'input str> {
    let nodes = tree.nodes().filter(|node| node.rule() == rule);
    nodes.map(|node| str::from_utf8(node.text()).unwrap().trim()).collect()
}

fn hold(generate: fn(&mut Rng) -> Evaluated) {
    let accepted =
        (0..150).map(Rng::new).map(|mut rng| tree_oracle::hold(&generate(&mut rng), &mut rng));
    assert!(accepted.sum::<usize>() > 400, "too few of the inputs have a tree");
}

#[test]
fn grammars_over_tokens_have_the_naive_trees() {
    hold(Evaluated::over_tokens);
}

#[test]
fn operators_have_the_trees_of_the_shunting_yard() {
    hold(Evaluated::of_operators);
}

#[test]
fn cddl_parses_its_prelude() {
    let Some(corpus) = corpus("cddl_parses_its_prelude") else { return };
    let cddl = harness::file(&corpus.join("grammars/abnf/cddl.abnf"), "cddl", None).unwrap();
    let prelude = std::fs::read_to_string(corpus.join("inputs/prelude.cddl")).unwrap();
    let tree = parse(&cddl, prelude.as_bytes());
    let name = |rule: &str| rule.split_once(" =").map(|(name, _)| name.trim().to_owned());
    let found: Vec<_> = texts(&tree, "rule").into_iter().map(name).collect();
    let written = prelude.lines().filter(|line| line.starts_with(char::is_alphabetic)).map(name);
    assert_eq!(found, written.collect::<Vec<_>>());
}

#[test]
fn address_lists_have_their_addresses() {
    let Some(corpus) = corpus("address_lists_have_their_addresses") else { return };
    let path = corpus.join("grammars/abnf/rfc5322.abnf");
    let list = harness::file(&path, "address-list", None).unwrap();
    for (input, addresses) in [
        ("desk@example.org", &["desk@example.org"][..]),
        ("Front Desk <a.b@example.org>, c@[192.0.2.1]", &["a.b@example.org", "c@[192.0.2.1]"]),
        ("\"Sales, East\" (new (2nd) office) <\"x y\"@example.com>", &["\"x y\"@example.com"]),
        ("Team: a@example.org,\r\n B <b@example.org>;", &["a@example.org", "b@example.org"]),
        ("Nobody:;", &[]),
    ] {
        assert_eq!(texts(&parse(&list, input.as_bytes()), "addr-spec"), addresses, "{input}");
    }
}
