//! Parse trees, in one flat arena.
//!
//! Nodes lie in postorder, as a parser finds them. Each links to its first child and its next
//! sibling, and a last child lies just before its parent. So every walk needs no stack.

mod build;
mod node;
mod outline;
mod walk;

use alloc::vec::Vec;

pub use build::Shape;
pub use node::{Children, Node};
pub use walk::{Descendants, Visit, Walk};

use crate::alphabet::Unit;

/// The link to no node.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Record {
    start: u32,
    end: u32,
    /// An index into the tree's `rules`.
    rule: u32,
    first_child: u32,
    next_sibling: u32,
}

const _: () = assert!(size_of::<Record>() == 20);

/// The tree of one input: a node for each use of a rule, and a leaf for each named token.
///
/// `R` is the enum of the grammar's rules, and `T` is `str` or `[u8]`, as the input was. A node
/// takes 20 bytes. Nothing that a tree does is recursive, so it may be of any depth.
///
/// It displays as an outline, with a line for each node.
///
/// ```
/// glush::grammar! {
///     grammar List { skip " "; token word = r"[a-z]+"; list = "(" (word | list)* ")"; }
/// }
///
/// let tree = List.parse("(a (b c))")?;
/// let children = tree.children().map(|node| (node.rule(), node.text()));
/// assert!(children.eq([(ListRule::Word, "a"), (ListRule::List, "(b c)")]));
/// # Ok::<(), glush::Error>(())
/// ```
pub struct Tree<'input, R: 'static, T: ?Sized = str> {
    /// Never empty: the last is the root.
    records: Vec<Record>,
    rules: &'static [R],
    input: &'input T,
    unit: Unit,
}

impl<'input, R, T: ?Sized> Tree<'input, R, T> {
    /// The node of the start rule.
    #[inline]
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, R, T> {
        Node::new(self, self.records.len() as u32 - 1)
    }

    /// The whole input, with any skipped text at its ends.
    #[must_use]
    pub fn input(&self) -> &'input T {
        self.input
    }

    /// The number of nodes.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.records.len()
    }

    /// Every node, each before its children.
    pub fn nodes(&self) -> Descendants<'_, 'input, R, T> {
        self.root().descendants()
    }

    /// Enters and leaves every node, from left to right.
    pub fn walk(&self) -> Walk<'_, 'input, R, T> {
        self.root().walk()
    }
}

/// What the root says, so that a tree can be used as its first node.
impl<'input, R: Copy, T: crate::Text + ?Sized> Tree<'input, R, T> {
    /// The start rule.
    #[must_use]
    pub fn rule(&self) -> R {
        self.root().rule()
    }

    /// The [`span`](Node::span) of the root.
    #[must_use]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.root().span()
    }

    /// The [`text`](Node::text) of the root.
    #[must_use]
    pub fn text(&self) -> &'input T {
        self.root().text()
    }

    /// The [`children`](Node::children) of the root.
    pub fn children(&self) -> Children<'_, 'input, R, T> {
        self.root().children()
    }
}

impl<R, T: ?Sized> Clone for Tree<'_, R, T> {
    fn clone(&self) -> Self {
        Self { records: self.records.clone(), ..*self }
    }
}

impl<R: PartialEq, T: PartialEq + ?Sized> PartialEq for Tree<'_, R, T> {
    fn eq(&self, other: &Self) -> bool {
        self.input == other.input && self.rules == other.rules && self.records == other.records
    }
}

impl<R: Eq, T: Eq + ?Sized> Eq for Tree<'_, R, T> {}
