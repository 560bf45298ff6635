//! The shared packed parse forest (SPPF) of a forked parser, in binary form.
//!
//! A node is a symbol over a span, or the rest of a production over one. Of the ways to derive it,
//! only the one that wins is kept, so the forest is at worst quadratic. Only where a rule can derive
//! itself does the winner depend on what is above, and there a few rivals are kept too.

use alloc::vec::Vec;

use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::work::Work;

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
}

impl PackedNode {
    const LEAF: u32 = u32::MAX;

    #[inline]
    pub const fn empty(production: u32, level: u32) -> Self {
        let (first, rest) = (TreeId::NOTHING, TreeId::NOTHING);
        Self { production, first, rest, split: level, first_is_all: false, rest_is_all: false }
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

#[derive(Clone, Copy, Debug)]
enum Task {
    Symbol(TreeId, Above),
    Rest(TreeId, Above),
    Reduce(u32),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Forest {
    pub trees: Vec<ForestNode>,
    pub open_rules: Vec<(u32, Above)>,
    tasks: Vec<Task>,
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

    #[inline]
    pub fn add(&mut self, packing: PackedNode) -> TreeId {
        self.trees.push(ForestNode { packing, rival: TreeId::NOTHING });
        TreeId(self.trees.len() as u32 - 1)
    }

    /// Gives `sink` the chosen tree of a symbol, in postorder.
    pub fn replay(
        &mut self,
        root: TreeId,
        glr: &Glr<'_>,
        sink: &mut impl Sink,
        work: &mut Work,
    ) -> Result<(), Halt> {
        self.tasks.clear();
        self.tasks.push(Task::Symbol(root, Above::NONE));
        // Only empty symbols, which are shared, can make a tree larger than its forest.
        let mut free_steps = 2 * self.trees.len();
        while let Some(task) = self.tasks.pop() {
            let (id, above, is_symbol) = match task {
                Task::Symbol(id, above) if id.is_node() => (id, above, true),
                Task::Rest(id, above) if id.is_node() => (id, above, false),
                Task::Reduce(production) => {
                    let production = production as usize;
                    sink.reduce(glr.label(production), glr.lengths.get(production))?;
                    continue;
                }
                Task::Symbol(..) | Task::Rest(..) => continue,
            };
            let best = self.get(id).packing;
            if best.is_leaf() {
                sink.shift(best.split as usize, best.first.0 as usize, best.rest.0 as usize)?;
                continue;
            }
            work.spend((free_steps == 0).into())?;
            free_steps = free_steps.saturating_sub(1);
            let (packing, above) = match glr.has(best.production as usize, Glr::CYCLIC) {
                true => self.choose(id, is_symbol, above, glr, work)?,
                false => (best, Above::NONE),
            };
            let passed = |is_all: bool| if is_all { above } else { Above::NONE };
            if is_symbol {
                self.tasks.push(Task::Reduce(packing.production));
            }
            self.tasks.push(Task::Rest(packing.rest, passed(packing.rest_is_all)));
            self.tasks.push(Task::Symbol(packing.first, passed(packing.first_is_all)));
        }
        Ok(())
    }
}
