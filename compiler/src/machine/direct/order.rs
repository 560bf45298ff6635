//! The order in which states are written: a weak topological order (Bourdoncle, 1993).
//!
//! Components come in topological order. Each cyclic one starts with a head, and the rest of it
//! is ordered in the same way, so only an edge to a head goes backwards. Such an edge may cost a
//! trip through the dispatch, so the head is the state that seems to break the most cycles.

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

    /// The strong components among the open states that `roots` reach, last first (Kosaraju).
    fn components(&mut self, roots: &[StateId]) -> Vec<Vec<StateId>> {
        let mut is_reached = vec![false; self.successors.len()];
        let mut finished = Vec::new();
        let mut path = vec![(None, roots.iter())];
        while let Some((state, edges)) = path.last_mut() {
            match edges.next() {
                Some(&next) if self.is_open[next.index()] => {
                    self.is_open[next.index()] = false;
                    is_reached[next.index()] = true;
                    path.push((Some(next), self.successors[next.index()].iter()));
                }
                Some(_) => {}
                None => {
                    finished.extend(*state);
                    path.pop();
                }
            }
        }
        let mut components = Vec::new();
        for &root in finished.iter().rev() {
            if !std::mem::take(&mut is_reached[root.index()]) {
                continue;
            }
            let (mut component, mut at) = (vec![root], 0);
            while at < component.len() {
                for &from in &self.predecessors[component[at].index()] {
                    if std::mem::take(&mut is_reached[from.index()]) {
                        component.push(from);
                    }
                }
                at += 1;
            }
            components.push(component);
        }
        components.reverse();
        components
    }
}
