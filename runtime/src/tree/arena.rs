//! The records of a tree.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::bindings::Bindings;
use super::lines::Lines;

/// The link to no node.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub start: u32,
    pub end: u32,
    /// Its [`kind`](Self::kind) and its flags.
    pub rule: u32,
    pub first_child: u32,
    pub next_sibling: u32,
}

impl Record {
    /// A repair passed over its text.
    pub const ERROR: u32 = 1 << 31;
    /// A repair supplied it.
    pub const MISSING: u32 = 1 << 30;
    /// The lexer passed over its text.
    pub const TRIVIA: u32 = 1 << 29;
    pub const FLAGS: u32 = Self::ERROR | Self::MISSING | Self::TRIVIA;
    /// The kind of a leaf that has none of its own, until it has a parent.
    pub const OF_PARENT: u32 = !Self::FLAGS;

    #[inline]
    pub const fn leaf(rule: u32, start: u32, end: u32) -> Self {
        Self { start, end, rule, first_child: NONE, next_sibling: NONE }
    }

    /// An index into the tree's `rules`.
    #[inline]
    pub const fn kind(&self) -> usize {
        (self.rule & !Self::FLAGS) as usize
    }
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
    pub(super) records: Vec<Record>,
    pub(super) rules: &'static [R],
    pub(super) input: &'input T,
    /// Of the input. A record ends at `NONE` only if it spans an input that is too long for it.
    pub(super) length: usize,
    pub(super) lines: Lines,
    /// Only a grammar with `views` records them.
    pub(super) bindings: Option<Box<Bindings>>,
}

impl<'input, R, T: ?Sized> Tree<'input, R, T> {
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
}

impl<R, T: ?Sized> Clone for Tree<'_, R, T> {
    fn clone(&self) -> Self {
        let (records, bindings) = (self.records.clone(), self.bindings.clone());
        Self { records, lines: self.lines.clone(), bindings, ..*self }
    }
}

impl<R: PartialEq, T: PartialEq + ?Sized> PartialEq for Tree<'_, R, T> {
    fn eq(&self, other: &Self) -> bool {
        self.input == other.input && self.rules == other.rules && self.records == other.records
    }
}

impl<R: Eq, T: Eq + ?Sized> Eq for Tree<'_, R, T> {}
