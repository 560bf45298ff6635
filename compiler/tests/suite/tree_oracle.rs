//! Holds the trees of token grammars and of operators against the naive ones, for the tests and for `fuzz/`.

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline::Compiled;
use glush_course::run;
use glush_notations::options::Engine;
use glush_test_support::{Evaluated, Node, Rng};

use crate::harness::{self, arena};

/// The tree of `input`, unless it is rejected.
pub fn nodes(compiled: &Compiled<'static>, input: &str) -> Option<Vec<Node>> {
    let parser = compiled.parser().unwrap();
    let shape = shape::shape(&Nodes::of(&compiled.language).unwrap(), &parser, arena());
    let tree = run::parse(&parser, &shape, input.as_bytes()).ok();
    assert_eq!(harness::accepts(compiled, input), tree.is_some(), "{input:?}");
    let tree = tree?;
    let nodes = tree.nodes().map(|node| Node {
        name: node.rule().to_owned(),
        span: node.span(),
        depth: std::iter::successors(node.parent(), |it| it.parent()).count(),
    });
    Some(nodes.collect())
}

/// Gives the number of inputs that were accepted.
pub fn hold(sample: &Evaluated, rng: &mut Rng) -> usize {
    let source = sample.to_glush("G");
    let compiled = match harness::text("glush", &source, None) {
        Err(message) if message.contains("can never win") => return 0,
        compiled => compiled.unwrap_or_else(|message| panic!("{message}\n{source}")),
    };
    let cyk = harness::text("glush", &source, Some(Engine::Cyk)).unwrap();
    let mut accepted = 0;
    for input in (0..12).map(|_| sample.likely_input(rng)) {
        let nodes = nodes(&compiled, &input);
        let verdict = nodes.is_some();
        sample.assert_tree(&input, nodes);
        assert_eq!(harness::accepts(&cyk, &input), verdict, "{input:?}\n{source}");
        assert_eq!(harness::check(&compiled, &input, 1).is_ok(), verdict, "{input:?}\n{source}");
        accepted += usize::from(verdict);
    }
    accepted
}
