//! A grammar as one expression, whose leaves are automata.

use alloc::vec::Vec;
use core::ops::Range;

use crate::cells::Cells;

/// What a part does with its argument and its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// Text of which only the end counts. The argument is the first state of its automaton.
    Stretch,
    /// Its children in turn.
    Sequence,
    /// One of its children.
    Choice,
    /// Its child, at least as often as the argument says, which is 0 or 1.
    Repeat,
    /// Its child between [`Open`](super::Event::Open) and `Close`. The argument is the kind.
    Node,
    /// Its child after [`OpenLast`](super::Event::OpenLast).
    LastNode,
    /// Its child before [`Wrap`](super::Event::Wrap).
    Wrap,
    /// Its child between [`OpenGroup`](super::Event::OpenGroup) and `CloseGroup`.
    Group,
    /// The recursive rule that the argument names. All its calls share the child.
    Call,
    /// The same, with a frame on the stack once all threads are inside it.
    FramedCall,
    /// Rules that call each other last. The child is the body of the first, which the argument names.
    RightRecursion,
    /// Such a call: the child is the body of the rule that the argument names.
    TailCall,
    /// Rules that call each other first. The children are their bodies, which all start here, and
    /// the argument is the index of the one that is wanted.
    LeftRecursion,
    /// Such a call: the argument is the index of a body.
    LeftCall,
}

/// In the tree of a frame under the top, where the next frame goes.
pub const HOLE: u32 = u32::MAX;

/// A table of parts.
#[derive(Clone, Copy, Debug)]
pub struct Parts<'t> {
    /// For each part: its [`Operator`], its argument, and where its children start and end.
    pub parts: Cells<'t>,
    /// Lists of parts.
    pub children: Cells<'t>,
    /// The inside of the root.
    pub whole: usize,
    /// The number of classes of letters.
    pub classes: usize,
    /// For each state of a stretch and each class, the next state. State 0 is dead.
    pub next: Cells<'t>,
    /// For each state: 1 if the stretch may end there, plus 2 if a letter can follow.
    pub flags: Cells<'t>,
}

impl Parts<'_> {
    #[inline]
    pub(super) const fn len(&self) -> usize {
        self.parts.len() / 4
    }

    #[inline(always)]
    pub(super) const fn operator(&self, part: u32) -> Operator {
        use Operator::*;
        const ALL: &[Operator] = &[
            Stretch,
            Sequence,
            Choice,
            Repeat,
            Node,
            LastNode,
            Wrap,
            Group,
            Call,
            FramedCall,
            RightRecursion,
            TailCall,
            LeftRecursion,
            LeftCall,
        ];
        ALL[self.parts.get(4 * part as usize)]
    }

    #[inline(always)]
    pub(super) const fn argument(&self, part: u32) -> u32 {
        self.parts.get(4 * part as usize + 1) as u32
    }

    /// Indices for [`child`](Self::child).
    #[inline]
    pub(super) const fn children(&self, part: u32) -> Range<usize> {
        self.parts.get(4 * part as usize + 2)..self.parts.get(4 * part as usize + 3)
    }

    #[inline]
    pub(super) const fn child(&self, index: usize) -> u32 {
        self.children.get(index) as u32
    }

    #[inline]
    pub(super) const fn body(&self, part: u32) -> u32 {
        self.child(self.parts.get(4 * part as usize + 2))
    }

    /// The cells and the threads of the first tree in `cells`, as [`Stepper`](super::Stepper) writes it.
    #[inline]
    pub fn measure(&self, cells: &[u32]) -> (usize, u32) {
        let (mut at, mut open, mut threads) = (0, 1, 0);
        while open > 0 {
            match self.operator(cells[at]) {
                Operator::Stretch => threads += 1,
                _ => open += cells[at + 1],
            }
            (at, open) = (at + 2, open - 1);
        }
        (at, threads)
    }

    /// If all threads of `tree` are in framed calls, and alike there: the tree inside those, and the
    /// rest with a [`HOLE`] for each.
    #[inline]
    pub fn frame<'c>(&self, tree: &'c [u32]) -> Option<(&'c [u32], Vec<u32>)> {
        let (mut inner, mut outer, mut at) = (None, Vec::new(), 0);
        while at < tree.len() {
            outer.extend_from_slice(&tree[at..at + 2]);
            at += 2;
            match self.operator(tree[at - 2]) {
                Operator::Stretch => return None,
                Operator::FramedCall => {
                    let subtree = &tree[at..][..self.measure(&tree[at..]).0];
                    if *inner.get_or_insert(subtree) != subtree {
                        return None;
                    }
                    outer.push(HOLE);
                    at += subtree.len();
                }
                _ => {}
            }
        }
        Some((inner?, outer))
    }

    /// The tree that has `inner` in each hole of `outer`.
    #[inline]
    pub fn fill(outer: &[u32], inner: &[u32]) -> Vec<u32> {
        let mut tree = Vec::new();
        for cell in outer {
            tree.extend_from_slice(if *cell == HOLE { inner } else { core::slice::from_ref(cell) });
        }
        tree
    }
}
