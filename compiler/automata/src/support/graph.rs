//! Reachability and strongly connected components. Neither recurses, as a chain of rules may be long.

/// Which nodes can be reached from `roots`, the roots included.
pub fn reachable(successors: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    reach(successors, roots.into_iter().collect())
}

fn reach(successors: &[Vec<usize>], mut pending: Vec<usize>) -> Vec<bool> {
    let mut seen = vec![false; successors.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend_from_slice(&successors[node]);
        }
    }
    seen
}

/// The graph with every edge turned round.
pub fn reversed(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        for &to in targets {
            predecessors[to].push(from);
        }
    }
    predecessors
}

/// The strongly connected components of a graph.
#[derive(Debug)]
pub struct Components {
    /// The sorted nodes of each component. A component comes after all those that it reaches.
    pub members: Vec<Vec<usize>>,
    /// The component of each node.
    pub of: Vec<usize>,
    /// Whether each node lies on a cycle.
    pub cyclic: Vec<bool>,
}

/// Tarjan's algorithm (1972).
pub fn components(successors: &[Vec<usize>]) -> Components {
    const UNSET: usize = usize::MAX;
    let count = successors.len();
    let mut found =
        Components { members: Vec::new(), of: vec![UNSET; count], cyclic: vec![false; count] };
    let mut low = vec![UNSET; count];
    let mut open = Vec::new();
    // Each frame is a node, its place in `open`, and how many of its edges are done.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..count {
        if low[root] == UNSET {
            path.push((root, 0, 0));
        }
        while let Some((node, place, done)) = path.pop() {
            if low[node] == UNSET {
                low[node] = place;
                open.push(node);
            }
            if let Some(&next) = successors[node].get(done) {
                if low[next] == UNSET {
                    path.extend([(node, place, done), (next, open.len(), 0)]);
                    continue;
                }
                if found.of[next] == UNSET {
                    low[node] = low[node].min(low[next]);
                }
                path.push((node, place, done + 1));
            } else if low[node] == place {
                let mut members = open.split_off(place);
                members.sort_unstable();
                for &member in &members {
                    found.of[member] = found.members.len();
                    found.cyclic[member] =
                        members.len() > 1 || successors[member].contains(&member);
                }
                found.members.push(members);
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_are_the_classes_of_mutual_reachability_in_every_graph_of_four_nodes() {
        for edges in 0..1u32 << 16 {
            let graph: Vec<Vec<usize>> = (0..4)
                .map(|from| (0..4).filter(|to| edges >> (from * 4 + to) & 1 == 1).collect())
                .collect();
            let found = components(&graph);
            let reach: Vec<_> = (0..4).map(|node| reachable(&graph, graph[node].clone())).collect();
            for (a, b) in (0..16).map(|pair| (pair / 4, pair % 4)) {
                assert_eq!(found.of[a] == found.of[b], a == b || reach[a][b] && reach[b][a]);
                assert!(!reach[a][b] || found.of[b] <= found.of[a]);
                assert_eq!(found.cyclic[a], reach[a][a]);
            }
        }
    }
}
