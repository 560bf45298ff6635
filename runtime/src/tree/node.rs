//! One node of a tree, and its children.

use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::Range;

use super::arena::{NONE, Record, Tree};
use crate::position::Position;
use crate::text::Text;

impl<'input, R, T: ?Sized> Tree<'input, R, T> {
    /// The node of the start rule.
    #[inline]
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, R, T> {
        Node::new(self, self.records.len() as u32 - 1)
    }
}

/// What the root says, so that a tree can be used as its first node.
impl<'input, R: Copy, T: Text + ?Sized> Tree<'input, R, T> {
    /// The start rule.
    #[must_use]
    pub fn rule(&self) -> R {
        self.root().rule()
    }

    /// The [`span`](Node::span) of the root.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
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

/// A use of a rule, or a named token. It is a reference into its [`Tree`], and displays as an
/// outline of itself and all below it.
pub struct Node<'tree, 'input, R: 'static, T: ?Sized = str> {
    pub(super) tree: &'tree Tree<'input, R, T>,
    pub(super) index: u32,
}

impl<'tree, 'input, R, T: ?Sized> Node<'tree, 'input, R, T> {
    #[inline]
    pub(super) fn new(tree: &'tree Tree<'input, R, T>, index: u32) -> Self {
        Self { tree, index }
    }

    #[inline]
    fn record(self) -> &'tree Record {
        &self.tree.records[self.index as usize]
    }

    #[inline]
    fn follow(self, link: u32) -> Option<Self> {
        (link != NONE).then_some(Self { index: link, ..self })
    }

    /// The rule or the token. An error node has none, nor has a missing literal or letter, so these
    /// say that of their parent.
    #[inline]
    #[must_use]
    pub fn rule(self) -> R
    where
        R: Copy,
    {
        self.tree.rules[self.record().kind()]
    }

    /// The bytes of the input from its first terminal to its last, so with no skipped text at
    /// either end. An empty node lies within its parent.
    #[inline]
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let record = self.record();
        record.start as usize..if record.end == NONE {
            self.tree.length
        } else {
            record.end as usize
        }
    }

    /// Whether it is a leaf for text that a [repair](crate::Repair) passed over.
    #[inline]
    #[must_use]
    pub fn is_error(self) -> bool {
        self.record().rule & Record::ERROR != 0
    }

    /// Whether a [repair](crate::Repair) supplied it: a token, a letter, or a rule that has no other
    /// text. Its span is empty.
    #[inline]
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.record().rule & Record::MISSING != 0
    }

    /// Whether it is a leaf for what the lexer skips, such as a blank or a comment. Only a `lossless`
    /// tree has those.
    #[inline]
    #[must_use]
    pub fn is_trivia(self) -> bool {
        self.record().rule & Record::TRIVIA != 0
    }

    /// The rules and named tokens right below it, from left to right.
    #[inline]
    pub fn children(self) -> Children<'tree, 'input, R, T> {
        Children(self.first_child())
    }

    /// The next child of its parent.
    #[inline]
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        self.follow(self.record().next_sibling)
    }

    /// The node right above it. This takes a step for each later sibling.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        let last = Children(Some(self)).last()?;
        (last != self.tree.root()).then(|| last.parent_of_last())
    }

    #[inline]
    pub(super) fn first_child(self) -> Option<Self> {
        self.follow(self.record().first_child)
    }

    /// The parent of a last child.
    #[inline]
    pub(super) fn parent_of_last(self) -> Self {
        Self { index: self.index + 1, ..self }
    }
}

impl<'input, R, T: Text + ?Sized> Node<'_, 'input, R, T> {
    /// The input at its [`span`](Self::span). If a grammar over octets cuts a character of a `str`,
    /// that goes to the node with its first byte.
    #[inline]
    #[must_use]
    pub fn text(self) -> &'input T {
        self.tree.input.part(self.span())
    }

    /// The line where it starts, from 1.
    #[must_use]
    pub fn line(self) -> usize {
        self.position().line
    }

    /// The column where it starts, from 1, in characters (octets in a language over bytes).
    #[must_use]
    pub fn column(self) -> usize {
        self.position().column
    }

    fn position(self) -> Position {
        self.tree.lines.position(self.tree.input.as_ref(), self.span().start)
    }
}

impl<R, T: ?Sized> Clone for Node<'_, '_, R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T: ?Sized> Copy for Node<'_, '_, R, T> {}

/// Whether they are the same node of the same tree.
impl<R, T: ?Sized> PartialEq for Node<'_, '_, R, T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.tree, other.tree)
    }
}

impl<R, T: ?Sized> Eq for Node<'_, '_, R, T> {}

impl<R, T: ?Sized> Hash for Node<'_, '_, R, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

/// The children of a [`Node`], from left to right.
#[must_use = "an iterator does nothing until it is used"]
pub struct Children<'tree, 'input, R: 'static, T: ?Sized = str>(Option<Node<'tree, 'input, R, T>>);

impl<'tree, 'input, R, T: ?Sized> Iterator for Children<'tree, 'input, R, T> {
    type Item = Node<'tree, 'input, R, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let node = self.0?;
        self.0 = node.next_sibling();
        Some(node)
    }
}

impl<R, T: ?Sized> FusedIterator for Children<'_, '_, R, T> {}

impl<R, T: ?Sized> Clone for Children<'_, '_, R, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}
