//! The side table of a tree that has views: the case of each node, and where its bound parts lie.

use alloc::vec::Vec;

/// What some symbols in a row stand for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    /// Of the terminals that were not supplied, or `NONE` if there are none.
    pub start: u32,
    /// Where those end, or else where the last terminal so far does.
    pub end: u32,
    /// The first node that has no parent among them, or `NONE`.
    pub first: u32,
    /// The number of nodes up to their end.
    pub nodes: u32,
    pub has_missing: bool,
}

/// A part of a node that a method of its view gives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub label: u32,
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    /// 0 for a named token, and `NONE` for a leaf that views pass over.
    pub case: u32,
    /// Where its parts end. They start where those of the entry before it end.
    pub parts: u32,
}

/// The side table.
#[derive(Clone, Debug, Default)]
pub(super) struct Bindings {
    /// One for each record.
    pub entries: Vec<Entry>,
    /// Those of a node are in the order of their labels, and then of the input.
    pub parts: Vec<Part>,
}
