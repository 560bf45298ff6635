//! The shared packed parse forest (SPPF) of a forked parser, in binary form.
//!
//! A node is a symbol over a span, or the rest of a production over one. Of the ways to derive it,
//! only the one that wins is kept, so the forest is at worst quadratic. Only where a rule can derive
//! itself does the winner depend on what is above, and there a few rivals are kept too.

use alloc::vec::Vec;

use super::tables::Glr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TreeId(pub u32);

impl TreeId {
    /// No symbols.
    pub const NOTHING: Self = Self(u32::MAX);
    /// A symbol of the plain stack, which the sink has already had.
    pub const REPLAYED: Self = Self(u32::MAX - 1);

    #[inline(always)]
    pub const fn is_node(self) -> bool {
        self.0 < Self::REPLAYED.0
    }
}

/// One way to derive a node: a first symbol, and the rest of the production.
#[derive(Clone, Copy, Debug)]
pub(super) struct PackedNode {
    pub production: u32,
    pub first: TreeId,
    pub rest: TreeId,
    /// The level between the two.
    pub split: u32,
    /// Whether a part has the span of the whole.
    pub first_is_all: bool,
    pub rest_is_all: bool,
    pub is_deferred: bool,
}

impl PackedNode {
    const LEAF: u32 = u32::MAX;

    #[inline]
    pub const fn empty(production: u32, level: u32) -> Self {
        let (first, rest) = (TreeId::NOTHING, TreeId::NOTHING);
        let (first_is_all, rest_is_all, is_deferred) = (false, false, false);
        Self { production, first, rest, split: level, first_is_all, rest_is_all, is_deferred }
    }

    /// What a shortcut skipped: the chain that `terminal` forces, from the symbol `first` over
    /// the stack node with this number down to `production`.
    #[inline]
    pub const fn deferred(production: u32, first: TreeId, node: u32, terminal: usize) -> Self {
        let rest = TreeId(node);
        Self { first, rest, is_deferred: true, ..Self::empty(production, terminal as u32) }
    }

    /// A terminal keeps its offsets where a symbol keeps its parts.
    #[inline]
    pub const fn leaf(terminal: usize, (start, end): (usize, usize)) -> Self {
        let (first, rest) = (TreeId(start as u32), TreeId(end as u32));
        Self { first, rest, ..Self::empty(Self::LEAF, terminal as u32) }
    }

    #[inline(always)]
    pub const fn is_leaf(&self) -> bool {
        self.production == Self::LEAF
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ForestNode {
    pub packing: PackedNode,
    /// Another way to derive the same node, which loses to the first.
    pub rival: TreeId,
}

/// The rules that are open over the present span: a linked list in [`Forest::open_rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Above(pub u32);

impl Above {
    pub const NONE: Self = Self(u32::MAX);
}

/// What a replay has yet to do.
#[derive(Clone, Copy, Debug)]
pub(super) enum Task {
    Symbol(TreeId, Above),
    Rest(TreeId, Above),
    Reduce(u32),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Forest {
    pub trees: Vec<ForestNode>,
    pub open_rules: Vec<(u32, Above)>,
}

impl Forest {
    #[inline]
    pub fn clear(&mut self) {
        self.trees.clear();
        self.open_rules.clear();
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.trees)
    }

    #[inline(always)]
    pub fn get(&self, id: TreeId) -> &ForestNode {
        &self.trees[id.0 as usize]
    }

    /// The first state of the path through a DFA that `id` is. A sink needs only its two ends, so
    /// the edges between become garbage.
    #[inline]
    pub fn start_of_path(&self, id: TreeId, glr: &Glr<'_>) -> TreeId {
        let Some(ForestNode { packing, .. }) = self.trees.get(id.0 as usize) else { return id };
        let is_edge = !packing.is_deferred && glr.has(packing.production as usize, Glr::EDGE);
        // After a state of the plain stack, the sink may have had the edge's letter too.
        if is_edge && packing.first.is_node() { packing.first } else { id }
    }

    #[inline]
    pub fn add(&mut self, packing: PackedNode) -> TreeId {
        self.trees.push(ForestNode { packing, rival: TreeId::NOTHING });
        TreeId(self.trees.len() as u32 - 1)
    }
}
