//! JSON to a tree, against `pest`. Both make the same nodes, which is checked before the timing.

use std::hint::black_box;

use pest::Parser;
use pest::iterators::Pairs;

use crate::harness::{Row, Tool, corpus_file};

glush::grammar! {
    #[glush(methods(parse))]
    grammar Json {
        skip r"[ \n\t\r]+";
        token string = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
        token number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        value = object | array | string | number | "true" | "false" | "null";
        object = "{" (member ("," member)*)? "}";
        member = string ":" value;
        array = "[" (value ("," value)*)? "]";
    }
}

#[derive(pest_derive::Parser)]
#[grammar = "tree.pest"]
struct Pest;

fn pairs(text: &str) -> Pairs<'_, Rule> {
    Pest::parse(Rule::document, text).expect("the file is JSON")
}

fn assert_same_nodes(text: &str) {
    let tree = Json.parse(text).expect("the file is JSON");
    let ours =
        tree.nodes().map(|node| (node.rule().to_string(), node.span(), node.children().count()));
    let theirs = pairs(text).flatten().filter(|pair| pair.as_rule() != Rule::EOI).map(|pair| {
        let span = pair.as_span();
        (format!("{:?}", pair.as_rule()), span.start()..span.end(), pair.into_inner().count())
    });
    assert!(ours.eq(theirs), "the trees differ");
}

pub fn measure(row: &mut Row) {
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let Some(text) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
        let text = str::from_utf8(&text).expect("the file is UTF-8");
        assert_same_nodes(text);
        let ours = || Json.parse(black_box(text)).map_or(0, |tree| tree.span().len());
        let theirs = || pairs(black_box(text)).next().map_or(0, |root| root.as_str().len());
        let tools = vec![Tool::new("glush", ours), Tool::new("pest", theirs)];
        row.compare(name, text.len(), text.trim().len(), tools);
    }
}
