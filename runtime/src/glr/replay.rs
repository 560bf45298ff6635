//! From the forest to the shifts and reductions of the tree that was chosen.

use alloc::vec::Vec;

use super::forest::{Above, PackedNode, Task, TreeId};
use super::graph::GraphStack;
use super::leo::{Chain, Move};
use super::node::NodeId;
use super::shortcuts::Reduction;
use super::sink::{Halt, Sink};
use super::tables::Glr;
use super::work::Work;

impl GraphStack {
    /// Gives `sink` the chosen tree of a symbol, in postorder.
    pub fn replay(
        &mut self,
        root: TreeId,
        glr: &Glr<'_>,
        stack: &[u32],
        sink: &mut impl Sink,
        work: &mut Work,
    ) -> Result<(), Halt> {
        self.tasks.clear();
        self.tasks.push(Task::Symbol(root, Above::NONE));
        // Only empty symbols, which are shared, can make a tree larger than its forest.
        let mut free_steps = 2 * self.forest.trees.len();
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
            let best = self.forest.get(id).packing;
            if best.is_leaf() {
                sink.shift(best.split as usize, best.first.0 as usize, best.rest.0 as usize)?;
                continue;
            }
            if best.is_deferred {
                self.unfold(best, glr, stack);
                continue;
            }
            work.spend((free_steps == 0).into())?;
            free_steps = free_steps.saturating_sub(1);
            let (packing, above) = match glr.has(best.production as usize, Glr::CYCLIC) {
                true => self.forest.choose(id, is_symbol, above, glr, work)?,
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

    /// Follows the chain that a shortcut skipped, and plans its symbols and then its reductions.
    #[inline]
    fn unfold(&mut self, deferred: PackedNode, glr: &Glr<'_>, stack: &[u32]) {
        let (mut tasks, mut popped) = (core::mem::take(&mut self.tasks), Vec::new());
        let first = tasks.len();
        let chain =
            Chain { graph: self, glr, stack, terminal: deferred.split as usize, builds: true };
        let production = self.forest.get(deferred.first).packing.production;
        let mut at = Reduction { node: NodeId(deferred.rest.0), production };
        while let Some(next) = chain.link(at, drop) {
            chain.link(at, |step| match step {
                Move::Pop(tree) => popped.push(Task::Symbol(tree, Above::NONE)),
                Move::Reduce(production) => tasks.push(Task::Reduce(production)),
            });
            at = next;
        }
        tasks[first..].reverse();
        tasks.push(Task::Symbol(deferred.first, Above::NONE));
        tasks.append(&mut popped);
        self.tasks = tasks;
    }
}
