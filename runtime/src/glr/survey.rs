//! What a parser's stacks say of the place where it stopped, beyond the terminals that could come.

use alloc::vec::Vec;

use super::graph::GraphStack;
use super::guide::Guide;
use super::node::NodeId;
use super::reduce::Reducer;
use super::trail::{Mark, Trail};
use super::trial::Trial;
use super::work::Work;
use crate::expected::Expected;

#[derive(Default)]
pub(super) struct Survey {
    /// The symbols that can come next in a rule that has begun. All rules under them start here.
    pub next: Vec<usize>,
    /// Each open bracket with a terminal that would close it, the innermost first.
    pub open: Vec<(Mark, usize)>,
}

impl Survey {
    /// Does the reductions of each `expected` terminal, and looks at the stacks that they leave.
    pub fn of(
        trial: &mut Trial<'_>,
        expected: &Expected,
        guide: &Guide<'_>,
        trail: &Trail,
    ) -> Self {
        let (mut survey, mut states) = (Self::default(), Vec::new());
        let (nodes, edges) = (trial.graph.nodes.len(), trial.graph.edges.len());
        let mut note = |state: usize| states.extend((!states.contains(&state)).then_some(state));
        trial.graph.heads.iter().for_each(|&head| note(trial.graph.state_of(head, trial.stack)));
        for terminal in (1..trial.glr.end()).filter(|&terminal| expected.has(terminal)) {
            let mut reducer = Reducer::new(trial.graph, trial.glr, trial.stack, terminal, false);
            if reducer.reduce(&mut Work(u64::MAX)).is_err() {
                continue;
            }
            let graph = &*trial.graph;
            for node in &graph.nodes[nodes..] {
                // After an empty symbol, a rule has not begun.
                if graph.edges_from(node.edges).any(|it| graph.level_of(it.to) != graph.level) {
                    note(node.state as usize);
                }
            }
            for &(from, state) in graph.agenda.shifts.iter().filter(|_| !guide.closes.is_empty()) {
                let opener = opener(trial, guide, from, state as usize);
                if let Some(mark) = opener.and_then(|node| trail.opener(graph, node)) {
                    survey.add(mark, terminal);
                }
            }
            trial.graph.truncate(nodes, edges);
        }
        for state in states.into_iter().filter(|_| !guide.corners.is_empty()) {
            survey.next.extend(guide.corners_of(guide.symbols.len() + state));
        }
        survey
    }

    fn add(&mut self, mark: Mark, closer: usize) {
        let at = self.open.partition_point(|known| known.0.start.offset > mark.start.offset);
        if self.open.get(at).is_none_or(|known| known.0.start != mark.start) {
            self.open.insert(at, (mark, closer));
        }
    }
}

/// The node of the bracket that is closed by a move from `from` to `state`.
fn opener(trial: &Trial<'_>, guide: &Guide<'_>, mut from: NodeId, state: usize) -> Option<NodeId> {
    let (Trial { graph, glr, stack, .. }, mut cell) = (trial, guide.closes.get(state));
    if cell % 2 == 1 {
        from = down(graph, from, glr.lengths.get(cell / 2) - 1)?;
        cell =
            guide.closes.get(glr.gotos.get(glr.lefts.get(cell / 2), graph.state_of(from, stack)));
    }
    down(graph, from, (cell / 2).checked_sub(1)?)
}

/// Where stacks part, it follows the one whose symbol is shortest.
fn down(graph: &GraphStack, from: NodeId, symbols: usize) -> Option<NodeId> {
    (0..symbols).try_fold(from, |id, _| match graph.node(id) {
        Some(node) => {
            graph.edges_from(node.edges).map(|edge| edge.to).max_by_key(|&to| graph.level_of(to))
        }
        None => id.0.checked_sub(1).map(NodeId),
    })
}
