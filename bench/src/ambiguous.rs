//! Ambiguous grammars: one tree of a sum against `bnf`, and the two engines that take any grammar.

use std::hint::black_box;

use crate::harness::{Row, Tool};
use crate::random::Random;

glush::grammar! {
    #[glush(methods(parse))]
    grammar Sum { sum = sum "+" sum | "a"; }

    #[glush(engine = "cyk", methods(accepts))]
    grammar ByCyk { s = s s | "a" s "b" | "b" s "a" | ""; }

    #[glush(engine = "glr", methods(accepts))]
    grammar ByGlr { s = s s | "a" s "b" | "b" s "a" | ""; }
}

const TERMS: usize = 12;

/// The nodes of a tree of `bnf`, without its terminals.
fn nodes(tree: &bnf::ParseTree<'_>) -> usize {
    let below = tree.rhs_iter().map(|child| match child {
        bnf::ParseTreeNode::Nonterminal(child) => nodes(child),
        bnf::ParseTreeNode::Terminal(_) => 0,
    });
    1 + below.sum::<usize>()
}

/// Each tool gives the first tree that it has. All trees of a sum have as many nodes.
pub fn measure(row: &mut Row) {
    let text = &["a"; TERMS].join("+");
    let grammar: bnf::Grammar = "<sum> ::= <sum> '+' <sum> | 'a'".parse().expect("it is BNF");
    let peer = grammar.build_parser().expect("every rule is defined");
    let tools = vec![
        Tool::new("glush", || Sum.parse(black_box(text)).map_or(0, |tree| tree.nodes().count())),
        Tool::new("bnf", || peer.parse_input(black_box(text)).next().map_or(0, |it| nodes(&it))),
    ];
    row.compare(&format!("{TERMS} terms"), text.len(), 2 * TERMS - 1, tools);
}

/// Words with as many `a` as `b`. The engines cross where the ratio passes 1.
pub fn measure_engines(row: &mut Row) {
    let random = &mut Random::default();
    for length in [2, 8, 32, 128, 512] {
        let text: &String = &(0..length / 2).map(|_| random.pick(&["ab", "ba"])).collect();
        let tools = vec![
            Tool::new("cyk", || ByCyk.accepts(black_box(text)).into()),
            Tool::new("glr", || ByGlr.accepts(black_box(text)).into()),
        ];
        row.compare(&format!("{length} letters"), length, 1, tools);
    }
}
