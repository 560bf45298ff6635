//! A tree as the tests see it, whichever way it was parsed.

use std::collections::BTreeSet;
use std::ops::Range;

/// A tree is a list of these, in preorder.
#[derive(Clone, Debug)]
pub struct Node {
    pub name: String,
    pub span: Range<usize>,
    /// That of the root is 0.
    pub depth: usize,
}

/// `input` with `{ }` round the text of each node that is `wanted`, once for each distinct span.
pub(crate) fn braced(input: &str, nodes: &[Node], wanted: fn(&str) -> bool) -> String {
    let nodes = nodes.iter().filter(|node| wanted(&input[node.span.clone()]));
    let spans: BTreeSet<_> = nodes.map(|node| (node.span.start, node.span.end)).collect();
    let mut text = String::new();
    for (at, letter) in input.char_indices() {
        text.extend(spans.iter().filter(|span| span.0 == at).map(|_| '{'));
        text.push(letter);
        text.extend(spans.iter().filter(|span| span.1 == at + letter.len_utf8()).map(|_| '}'));
    }
    text
}
