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

    #[glush(engine = "cyk", methods(accepts))]
    grammar PlainByCyk { s = "a" s "b" s | ""; }

    #[glush(engine = "glr", methods(accepts))]
    grammar PlainByGlr { s = "a" s "b" s | ""; }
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

/// The engines cross where the ratio passes 1. What decides is how much of a word is ambiguous,
/// so words are also nested, where few parts are balanced, and then given to a plain grammar.
pub fn measure_engines(row: &mut Row) {
    let random = &mut Random::default();
    let mut compare = |shape: &str, text: &str, [cyk, glr]: [fn(&str) -> bool; 2]| {
        let tools = vec![
            Tool::new("cyk", move || cyk(black_box(text)).into()),
            Tool::new("glr", move || glr(black_box(text)).into()),
        ];
        row.compare(&format!("{shape}, {}", text.len()), text.len(), 1, tools);
    };
    let ambiguous: [fn(&str) -> bool; 2] = [|it| ByCyk.accepts(it), |it| ByGlr.accepts(it)];
    for length in [2, 8, 32, 128, 512] {
        let text: String = (0..length / 2).map(|_| random.pick(&["ab", "ba"])).collect();
        compare("dense", &text, ambiguous);
    }
    let nested = |length: usize| "a".repeat(length / 2) + &"b".repeat(length / 2);
    for length in [8, 128, 512, 2048] {
        compare("nested", &nested(length), ambiguous);
    }
    compare("unambiguous", &nested(8), [|it| PlainByCyk.accepts(it), |it| PlainByGlr.accepts(it)]);
}
