//! Parse trees, with the root on top.

use std::io::{self, Write};

use glush_course::run::NamedTree;
use glush_runtime::Visit;

use super::TooLarge;
use super::dot::Graph;
use super::svg::{Canvas, LINE, Point, text_height, text_width};

/// How many characters of a leaf are shown.
const SHOWN_CHARACTERS: usize = 40;
const MOST_NODES: usize = 5_000;
const PADDING: f64 = 8.0;
const GAP: f64 = 12.0;
const LEVEL: f64 = 4.0 * LINE;

struct TreeNode {
    label: String,
    is_leaf: bool,
    parent: Option<usize>,
}

/// The nodes in preorder.
fn nodes<'t>(tree: &'t NamedTree) -> impl Iterator<Item = TreeNode> + 't {
    let (mut count, mut open) = (0, Vec::new());
    tree.walk().filter_map(move |visit| {
        let Visit::Enter(node) = visit else {
            open.pop();
            return None;
        };
        let (is_leaf, parent) = (node.children().next().is_none(), open.last().copied());
        let mark = if node.is_missing() { "MISSING " } else { "" };
        let name = if node.is_error() { "ERROR" } else { node.rule() };
        let mut label = format!("{mark}{name} {:?}", node.span());
        if is_leaf && !node.is_missing() {
            label = format!("{label}\n{}", abridged(node.text()));
        }
        open.push(count);
        count += 1;
        Some(TreeNode { label, is_leaf, parent })
    })
}

fn abridged(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

pub fn dot(tree: &NamedTree, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut graph = Graph::start(out, name, "ordering=out;")?;
    for (number, node) in nodes(tree).enumerate() {
        graph.node(number, &node.label, if node.is_leaf { "box" } else { "ellipse" })?;
        node.parent.map_or(Ok(()), |parent| graph.edge(parent, number))?;
    }
    graph.finish()
}

/// Each subtree gets a strip of its own, with its root in the middle.
pub fn svg(tree: &NamedTree) -> Result<String, TooLarge> {
    let nodes: Vec<TreeNode> = nodes(tree).take(MOST_NODES + 1).collect();
    if nodes.len() > MOST_NODES {
        return Err(TooLarge::for_svg("tree", MOST_NODES, "nodes"));
    }
    let width = |node: &TreeNode| text_width(&node.label) + 2.0 * PADDING;
    let height = |node: &TreeNode| text_height(&node.label) + PADDING;
    let (mut strips, mut below) = (vec![0.0; nodes.len()], vec![0.0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().rev() {
        strips[index] = (width(node) + GAP).max(below[index]);
        node.parent.inspect(|&parent| below[parent] += strips[index]);
    }
    let (mut canvas, mut corner) = (Canvas::default(), Point { x: 0.0, y: 0.0 });
    // For each node, the middle of its top edge, and where the strip of its next child starts.
    let mut places: Vec<(Point, f64)> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let mut top = Point { x: strips[index] / 2.0, y: 0.0 };
        if let Some(parent) = node.parent {
            let (above, free) = &mut places[parent];
            top = Point { x: *free + top.x, y: above.y + LEVEL };
            *free += strips[index];
            let (bottom, fork) = (above.y + height(&nodes[parent]), top.y - LINE);
            canvas.path(format!(
                "M{} V{fork} H{:.1} V{}",
                Point { y: bottom, ..*above },
                top.x,
                top.y
            ));
        }
        places.push((top, top.x - below[index] / 2.0));
        let centre = Point { y: top.y + height(node) / 2.0, ..top };
        canvas.rectangle(centre, width(node), height(node), if node.is_leaf { 0.0 } else { 12.0 });
        canvas.text(centre, &node.label);
        corner = Point { x: strips[0], y: corner.y.max(top.y + height(node)) };
    }
    Ok(canvas.finish(corner))
}
