//! From a parser's shifts and reductions to the side table of a tree that has views.
//!
//! It counts the nodes of rules and named tokens in postorder, and knows no others. So whatever
//! leaves a tree gets later, its nodes can be found again by their order.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::slice;

use super::arena::{NONE, Record};
use super::bindings::{Bindings, Entry, Extent, Part};
use super::records::grow;
use crate::cells::Cells;
use crate::error::Limit;
use crate::glr::{Halt, Piece, PieceKind, Sink};

/// What each production and terminal means to views.
#[derive(Clone, Copy, Debug)]
pub struct Marks<'t> {
    /// Where the row of each production starts, and where the last ends.
    pub starts: Cells<'t>,
    /// A row has the kind of its node plus one, or 0, and the case of that. Three cells follow for
    /// each labelled part: the label, and the range of its symbols.
    pub rows: Cells<'t>,
    /// For terminals up to some number, the kind of their leaf plus one, or 0.
    pub leaves: Cells<'t>,
}

impl Bindings {
    /// The same for `records`, which may have more leaves. `kind` gives that of each entry so far.
    #[inline]
    pub fn placed(
        self,
        kind: &dyn Fn(usize) -> u32,
        records: &[Record],
        memory: u64,
    ) -> Result<Box<Self>, Halt> {
        let (mut entries, mut places, mut parts) = (Vec::new(), Vec::new(), self.parts);
        reserve(&mut entries, records.len(), memory)?;
        let mut last = Entry { case: NONE, parts: 0 };
        for record in records {
            let own = self.entries.get(places.len()).filter(|entry| {
                // A missing literal may have the kind of its parent. A missing rule has children.
                let may_be_missing = entry.case == 0 || record.first_child != NONE;
                let flags = if may_be_missing { Record::MISSING } else { 0 };
                record.rule & !flags == kind(places.len())
            });
            places.extend(own.map(|_| entries.len() as u32));
            last = own.copied().unwrap_or(Entry { case: NONE, ..last });
            entries.push(last);
        }
        for Part { extent, .. } in parts.iter_mut().filter(|part| part.extent.first != NONE) {
            extent.first = places[extent.first as usize];
            extent.nodes = places[extent.nodes as usize - 1] + 1;
        }
        Ok(Box::new(Self { entries, parts }))
    }
}

#[derive(Debug)]
pub(super) struct Binder<'p> {
    marks: Marks<'static>,
    memory: u64,
    /// Those of a repaired input that are not yet shifted.
    pieces: slice::Iter<'p, Piece>,
    /// The parser's stack. Each symbol has the number of `waiting` parts before its own.
    symbols: Vec<(Extent, u32)>,
    /// The parts whose node is yet to be made.
    waiting: Vec<Part>,
    /// For each node.
    kinds: Vec<u32>,
    /// For a tree with no other leaves.
    table: Bindings,
}

/// Makes room for `more` items in a vector that may take `memory` bytes.
#[inline]
fn reserve<T>(items: &mut Vec<T>, more: usize, memory: u64) -> Result<&mut Vec<T>, Halt> {
    let fits = |items: &Vec<T>| items.capacity() - items.len() >= more;
    if !fits(items) {
        grow(items, items.len() + more, memory)?;
    }
    if fits(items) { Ok(items) } else { Err(Halt::Limit(Limit::Memory)) }
}

impl<'p> Binder<'p> {
    #[inline]
    pub fn new(marks: Marks<'static>, memory: u64, pieces: &'p [Piece]) -> Self {
        let (symbols, waiting, kinds, table) = Default::default();
        Self { marks, memory, pieces: pieces.iter(), symbols, waiting, kinds, table }
    }

    /// That of the symbols `from..to` of the stack.
    #[inline]
    fn extent(&self, from: usize, to: usize) -> Extent {
        let (end, nodes) = self.symbols[..from].last().map_or((0, 0), |it| (it.0.end, it.0.nodes));
        let mut all = Extent { start: NONE, end, first: NONE, nodes, has_missing: false };
        for (next, _) in &self.symbols[from..to] {
            if next.start != NONE || all.start == NONE {
                all.end = next.end;
            }
            (all.start, all.first) = (all.start.min(next.start), all.first.min(next.first));
            (all.nodes, all.has_missing) = (next.nodes, all.has_missing | next.has_missing);
        }
        all
    }

    /// Pushes a symbol. If its `cell` has a kind, it is a node, and takes the parts after `mark`.
    #[inline]
    fn push(&mut self, mut all: Extent, mark: usize, cell: usize, case: usize) -> Result<(), Halt> {
        if let Some(kind) = (cell as u32).checked_sub(1) {
            // The parts of a group are found before those of the production that holds it.
            let own = &mut self.waiting[mark..];
            own.sort_unstable_by_key(|&Part { label, extent: it }| {
                (label, it.nodes, it.end, it.first == NONE, it.start)
            });
            reserve(&mut self.table.parts, own.len(), self.memory)?.extend_from_slice(own);
            self.waiting.truncate(mark);
            let entry = Entry { case: case as u32, parts: self.table.parts.len() as u32 };
            reserve(&mut self.table.entries, 1, self.memory)?.push(entry);
            self.kinds.push(kind);
            (all.first, all.nodes) = (all.nodes, all.nodes + 1);
        }
        reserve(&mut self.symbols, 1, self.memory)?.push((all, mark as u32));
        Ok(())
    }

    /// The side table for `records`, the tree of the same shifts and reductions.
    #[inline]
    pub fn finish(self, records: &[Record]) -> Result<Box<Bindings>, Halt> {
        self.table.placed(&|node| self.kinds[node], records, self.memory)
    }
}

impl Sink for Binder<'_> {
    #[inline]
    fn restart(&mut self) -> bool {
        *self = Self::new(self.marks, self.memory, &[]);
        true
    }

    #[inline]
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        let piece = self.pieces.find(|piece| piece.kind != PieceKind::Skipped);
        let has_missing = piece.is_some_and(|piece| piece.kind == PieceKind::Missing);
        let (start, end) = (if has_missing { NONE } else { start as u32 }, end as u32);
        let extent =
            Extent { start, end, first: NONE, nodes: self.kinds.len() as u32, has_missing };
        let leaves = self.marks.leaves;
        let cell = if terminal < leaves.len() { leaves.get(terminal) } else { 0 };
        self.push(extent, self.waiting.len(), cell, 0)
    }

    #[inline]
    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let (Marks { starts, rows, .. }, first) = (self.marks, self.symbols.len() - length);
        let mark = self.symbols.get(first).map_or(self.waiting.len(), |it| it.1 as usize);
        let row = starts.get(production);
        for at in (row + 2..starts.get(production + 1)).step_by(3) {
            let extent = self.extent(first + rows.get(at + 1), first + rows.get(at + 2));
            let part = Part { label: rows.get(at) as u32, extent };
            reserve(&mut self.waiting, 1, self.memory)?.push(part);
        }
        let all = self.extent(first, self.symbols.len());
        self.symbols.truncate(first);
        self.push(all, mark, rows.get(row), rows.get(row + 1))
    }
}
