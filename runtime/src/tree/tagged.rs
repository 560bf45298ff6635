//! From the events of a tagged automaton to a tree.

use super::arena::Tree;
use super::build::{Builder, Symbol};
use crate::alphabet::Unit;
use crate::cells::Cells;
use crate::error::Error;
use crate::tagged::{Frames, NodeSink};
use crate::text::Text;

/// Frames that build a tree.
pub type TreeFrames = Frames<Builder, 64>;

impl NodeSink for Builder {
    type Start = Symbol;

    #[inline(always)]
    fn open(&mut self, at: usize) -> Symbol {
        Self::open(self, at)
    }

    #[inline(always)]
    fn close(&mut self, kind: u32, start: Symbol, at: usize) -> bool {
        at < u32::MAX as usize && Self::close(self, kind, start, at).is_ok()
    }

    #[inline]
    fn expect(&mut self, nodes: usize) {
        Self::expect(self, nodes);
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
    let builder = Builder::new(Cells::EMPTY, Cells::EMPTY, memory, bytes.len());
    let mut frames = Frames::new(builder, memory);
    let is_whole = walk(bytes, &mut frames) && frames.wrap(root, bytes.len());
    frames.verdict(is_whole, bytes, unit, check)?;
    Ok(frames.sink.into_tree(rules, input, unit))
}
