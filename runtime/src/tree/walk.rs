//! Walking a tree with no stack.

use core::iter::FusedIterator;
use core::ops::Range;

use super::arena::{Record, Tree};
use super::node::Node;

impl<'input, R, T: ?Sized> Tree<'input, R, T> {
    /// Every node, each before its children.
    pub fn nodes(&self) -> Descendants<'_, 'input, R, T> {
        self.root().descendants()
    }

    /// Enters and leaves every node, from left to right.
    pub fn walk(&self) -> Walk<'_, 'input, R, T> {
        self.root().walk()
    }
}

impl<'tree, 'input, R, T: ?Sized> Node<'tree, 'input, R, T> {
    /// Itself and every node below it, each before its children.
    pub fn descendants(self) -> Descendants<'tree, 'input, R, T> {
        Descendants(self.walk())
    }

    /// Enters and leaves itself and every node below it, from left to right.
    #[inline]
    pub fn walk(self) -> Walk<'tree, 'input, R, T> {
        Walk::new(self)
    }
}

/// Gives `sink` each node of `tree` but the root and trivia, as it ends.
#[inline]
pub fn visit<R: Copy, T: ?Sized>(tree: &Tree<'_, R, T>, mut sink: impl FnMut(R, Range<usize>)) {
    let below = tree.records[..tree.records.len() - 1].iter();
    for record in below.filter(|record| record.rule & Record::TRIVIA == 0) {
        sink(tree.rules[record.kind()], record.start as usize..record.end as usize);
    }
}

/// A step of a [`Walk`].
pub enum Visit<'tree, 'input, R: 'static, T: ?Sized = str> {
    /// The children of this node come next.
    Enter(Node<'tree, 'input, R, T>),
    /// The children of this node are done.
    Leave(Node<'tree, 'input, R, T>),
}

/// Enters and leaves a node and every node below it, from left to right.
#[must_use = "an iterator does nothing until it is used"]
pub struct Walk<'tree, 'input, R: 'static, T: ?Sized = str> {
    top: Node<'tree, 'input, R, T>,
    next: Option<Visit<'tree, 'input, R, T>>,
}

impl<'tree, 'input, R, T: ?Sized> Walk<'tree, 'input, R, T> {
    #[inline]
    pub(super) fn new(top: Node<'tree, 'input, R, T>) -> Self {
        Self { top, next: Some(Visit::Enter(top)) }
    }
}

impl<'tree, 'input, R, T: ?Sized> Iterator for Walk<'tree, 'input, R, T> {
    type Item = Visit<'tree, 'input, R, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let visit = self.next?;
        self.next = match visit {
            Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if node == self.top => None,
            Visit::Leave(node) => Some(match node.next_sibling() {
                Some(sibling) => Visit::Enter(sibling),
                None => Visit::Leave(node.parent_of_last()),
            }),
        };
        Some(visit)
    }
}

impl<R, T: ?Sized> FusedIterator for Walk<'_, '_, R, T> {}

impl<R, T: ?Sized> Clone for Walk<'_, '_, R, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<R, T: ?Sized> Clone for Visit<'_, '_, R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T: ?Sized> Copy for Visit<'_, '_, R, T> {}

impl<R, T: ?Sized> PartialEq for Visit<'_, '_, R, T> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Enter(own), Self::Enter(other)) | (Self::Leave(own), Self::Leave(other)) => {
                own == other
            }
            _ => false,
        }
    }
}

impl<R, T: ?Sized> Eq for Visit<'_, '_, R, T> {}

/// A node and every node below it, each before its children.
#[must_use = "an iterator does nothing until it is used"]
pub struct Descendants<'tree, 'input, R: 'static, T: ?Sized = str>(
    pub(super) Walk<'tree, 'input, R, T>,
);

impl<'tree, 'input, R, T: ?Sized> Iterator for Descendants<'tree, 'input, R, T> {
    type Item = Node<'tree, 'input, R, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|visit| match visit {
            Visit::Enter(node) => Some(node),
            Visit::Leave(_) => None,
        })
    }
}

impl<R, T: ?Sized> FusedIterator for Descendants<'_, '_, R, T> {}

impl<R, T: ?Sized> Clone for Descendants<'_, '_, R, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
