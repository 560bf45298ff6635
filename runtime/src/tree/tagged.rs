//! From the events of a tagged automaton to a tree.

use super::arena::{NONE, Record, Tree};
use super::records::{Records, grow};
use crate::alphabet::Unit;
use crate::error::Error;
use crate::tagged::{Frames, NodeSink};
use crate::text::Text;

/// Frames that build a tree.
pub type TreeFrames = Frames<Builder, 64>;

/// A list of siblings, by their indices plus one, or 0 if it is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Siblings {
    first: u32,
    last: u32,
}

/// Links each node as it comes.
#[derive(Debug)]
pub struct Builder {
    records: Records,
    /// The children so far of the innermost open node.
    children: Siblings,
}

impl NodeSink for Builder {
    /// The offset, and the siblings before it.
    type Start = (u32, Siblings);

    #[inline(always)]
    fn open(&mut self, at: usize) -> Self::Start {
        (at as u32, core::mem::take(&mut self.children))
    }

    #[inline(always)]
    fn close(&mut self, rule: u32, (start, _): Self::Start, at: usize) -> bool {
        let (first_child, own) =
            (self.children.first.wrapping_sub(1), self.records.all.len() as u32 + 1);
        self.children = Siblings { first: own, last: own };
        let record = Record { start, end: at as u32, rule, first_child, next_sibling: NONE };
        self.records.push(record).is_ok()
    }

    #[inline(always)]
    fn leave(&mut self, (_, before): Self::Start) {
        if let Some(last) = self.records.all.get_mut((before.last as usize).wrapping_sub(1)) {
            last.next_sibling = self.children.first.wrapping_sub(1);
            self.children =
                Siblings { first: before.first, last: before.last.max(self.children.last) };
        }
    }

    /// If there is no room for all, the error comes with the node that has none.
    #[inline]
    fn expect(&mut self, nodes: usize) {
        grow(&mut self.records.all, nodes, self.records.memory).unwrap_or_default();
    }
}

/// The tree that `walk` finds, under a node of kind `root`. `check` describes an input that has none.
#[inline]
pub fn tree_by<'input, R, T: Text + ?Sized>(
    walk: impl FnOnce(&[u8], &mut TreeFrames) -> bool,
    check: impl FnOnce(&[u8]) -> Result<(), Error>,
    (rules, root): (&'static [R], u32),
    (unit, memory): (Unit, u64),
    input: &'input T,
) -> Result<Tree<'input, R, T>, Error> {
    let bytes = input.as_ref();
    let builder =
        Builder { records: Records::new(memory, bytes.len()), children: Siblings::default() };
    let mut frames = Frames::new(builder, memory);
    let is_whole =
        bytes.len() < NONE as usize && walk(bytes, &mut frames) && frames.wrap(root, bytes.len());
    frames.verdict(is_whole, bytes, unit, check)?;
    Ok(frames.sink.records.into_tree(rules, input, unit))
}
