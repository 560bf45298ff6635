//! Trees of generated code, as the oracles take them.

use std::fmt::Display;

use glush::Tree;
use glush_test_support::Node;

pub fn of<R: Copy + Display>(tree: &Tree<'_, R>) -> Vec<Node> {
    let nodes = tree.nodes().map(|node| Node {
        name: node.rule().to_string(),
        span: node.span(),
        depth: std::iter::successors(node.parent(), |it| it.parent()).count(),
    });
    nodes.collect()
}
