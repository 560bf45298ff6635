//! The order in which states are written: a weak topological order (Bourdoncle, 1993).
//!
//! Components come in topological order. Each cyclic one starts with a head, and the rest of it
//! is ordered in the same way, so only an edge to a head goes backwards. Such an edge may cost a
//! trip through the dispatch, so the head is the state that seems to break the most cycles.

use glush_automata::support::graph;

use super::machine::StateId;

/// The states that `entries` reach, in order.
pub fn weak_topological(successors: &[Vec<StateId>], entries: &[StateId]) -> Vec<StateId> {
    let mut graph = Graph::new(successors, entries);
    let mut order = Vec::new();
    let mut pending = graph.components(entries);
    while let Some(mut component) = pending.pop() {
        let head = graph.head(&component);
        order.push(head);
        graph.is_placed[head.index()] = true;
        component.retain(|&state| state != head);
        for state in &component {
            graph.is_open[state.index()] = true;
        }
        pending.extend(graph.components(&component));
    }
    order
}

struct Graph<'a> {
    successors: &'a [Vec<StateId>],
    predecessors: Vec<Vec<StateId>>,
    entries: &'a [StateId],
    /// Whether a state is still to be sorted into a component.
    is_open: Vec<bool>,
    is_placed: Vec<bool>,
}

impl<'a> Graph<'a> {
    fn new(successors: &'a [Vec<StateId>], entries: &'a [StateId]) -> Self {
        let count = successors.len();
        let mut predecessors = vec![Vec::new(); count];
        for state in StateId::all(count) {
            for next in &successors[state.index()] {
                predecessors[next.index()].push(state);
            }
        }
        let (is_open, is_placed) = (vec![true; count], vec![false; count]);
        Self { successors, predecessors, entries, is_open, is_placed }
    }

    /// The only way into `component`, which makes it a plain loop, or else its busiest state.
    fn head(&self, component: &[StateId]) -> StateId {
        let is_door = |state: &&StateId| {
            self.entries.contains(state)
                || self.predecessors[state.index()].iter().any(|from| self.is_placed[from.index()])
        };
        let mut doors = component.iter().filter(is_door);
        if let (Some(&door), None) = (doors.next(), doors.next()) {
            return door;
        }
        let traffic = |state: &StateId| {
            self.predecessors[state.index()].len() * self.successors[state.index()].len()
        };
        component.iter().copied().max_by_key(traffic).expect("a component has a state")
    }

    /// The strongly connected components among the open states that `roots` reach, last first.
    fn components(&mut self, roots: &[StateId]) -> Vec<Vec<StateId>> {
        // Those states become nodes from 1 up. Node 0 leads to the roots.
        let (mut states, mut node_of) = (Vec::new(), vec![None; self.successors.len()]);
        let mut edges: Vec<Vec<usize>> = Vec::new();
        let mut targets = Some(roots);
        while let Some(next) = targets {
            let mut node = |state: &StateId| {
                if std::mem::take(&mut self.is_open[state.index()]) {
                    states.push(*state);
                    node_of[state.index()] = Some(states.len());
                }
                node_of[state.index()]
            };
            edges.push(next.iter().filter_map(&mut node).collect());
            targets = states.get(edges.len() - 1).map(|state| &self.successors[state.index()][..]);
        }
        let mut components = graph::components(&edges).members;
        // Node 0 reaches all the others, so it comes last.
        components.pop();
        components.iter().map(|nodes| nodes.iter().map(|node| states[node - 1]).collect()).collect()
    }
}
