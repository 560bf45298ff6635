//! A compressed NFA (after Chang and Paige, 1992): a position automaton in linear space.
//!
//! Follow sets can be quadratic. In `(one|two|…)+` every first letter follows every last, and in
//! `a?b?c?…` every letter follows all before it. A [`Link`] stores the former once, and a
//! [`NodeKind::Junction`] stands for "any of those before".

use super::alphabet::{Alphabet, LabelId};
use super::nfa::StateId;
use super::positions::{Bundle, GuardedEdge, Targets};
use super::{Context, glushkov};
use crate::regex::{Expr, Guard, Side, Sides};
use crate::support::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum NodeKind {
    Start,
    /// A position, which is entered on these letters.
    Letter(LabelId),
    /// Takes no letter. The links into it come before those out of it.
    Junction,
    End,
}

/// Where the guard passes, each target follows each source.
#[derive(Debug)]
pub struct Link {
    pub sources: Vec<usize>,
    pub targets: Vec<usize>,
    pub guard: Guard,
}

/// The first node is the start, and the last the end.
#[derive(Debug)]
pub struct CompressedNfa {
    pub nodes: Vec<NodeKind>,
    pub links: Vec<Link>,
}

/// The nodes, by guard.
type Groups = Vec<(Guard, Vec<usize>)>;

fn add_to_group(groups: &mut Groups, guard: Guard, nodes: impl IntoIterator<Item = usize>) {
    match groups.iter_mut().find(|group| group.0 == guard) {
        Some(group) => group.1.extend(nodes),
        None => groups.push((guard, nodes.into_iter().collect())),
    }
}

impl CompressedNfa {
    pub fn of(expr: &Expr, context: &mut Context<'_>) -> Result<Self, Exceeded> {
        let (positions, mut bundles) = glushkov::bundled(expr, context)?;
        // The states of an embedded automaton have edges of their own, on several labels.
        let (states, mut exits) = (positions.states.len(), Vec::new());
        for (state, position) in StateId::all(states).zip(positions.states) {
            if position.exit != Guard::NEVER {
                exits.push((state, position.exit));
            }
            if !position.follow.is_empty() {
                let last = vec![(state, Guard::ALWAYS)];
                bundles.push(Bundle { last, targets: Targets::First(position.follow) });
            }
        }
        let (mut nodes, starts) = nodes_of_states(&bundles, states);
        let sources = |last: &[(StateId, Guard)]| {
            let mut groups = Groups::new();
            for &(state, guard) in last {
                add_to_group(&mut groups, guard, starts[state.index()]..starts[state.index() + 1]);
            }
            groups
        };
        let node_of = |step: &GuardedEdge| {
            let (first, end) = (starts[step.edge.to.index()], starts[step.edge.to.index() + 1]);
            first
                + nodes[first..end]
                    .partition_point(|&node| node < NodeKind::Letter(step.edge.label))
        };
        let mut links = Vec::new();
        let mut link = |sources: Groups, targets: Groups| {
            for (before, sources) in &sources {
                for (after, targets) in targets.iter().filter(|it| it.0 & *before != Guard::NEVER) {
                    context.budget.spend(sources.len() + targets.len())?;
                    let guard = *before & *after;
                    links.push(Link { sources: sources.clone(), targets: targets.clone(), guard });
                }
            }
            Ok(())
        };
        for bundle in &bundles {
            let mut targets = Groups::new();
            match &bundle.targets {
                Targets::First(first) => {
                    first.iter().for_each(|it| add_to_group(&mut targets, it.guard, [node_of(it)]));
                }
                Targets::Junction(state) => {
                    targets.push((Guard::ALWAYS, vec![starts[state.index()]]));
                }
            }
            link(sources(&bundle.last), targets)?;
        }
        link(sources(&exits), vec![(Guard::ALWAYS, vec![nodes.len()])])?;
        nodes.push(NodeKind::End);
        Ok(Self { nodes, links })
    }

    /// For each node, the pairs of sides (before, after) at which the end can still be reached from it.
    pub fn live(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Guard>, Exceeded> {
        let class_sides = alphabet.class_sides();
        let mut sides_of_label = vec![None; alphabet.labels()];
        let mut links_into = vec![Vec::new(); self.nodes.len()];
        for (index, link) in self.links.iter().enumerate() {
            link.targets.iter().for_each(|&target| links_into[target].push(index));
        }
        let before = Side::ALL.map(|side| Guard::from_fn(|_, after| after == side));
        let mut live = vec![Guard::NEVER; self.nodes.len()];
        let mut useful = vec![Guard::NEVER; self.links.len()];
        let mut pending = vec![self.nodes.len() - 1];
        live[self.nodes.len() - 1] = before[Side::Edge as usize];
        while let Some(node) = pending.pop() {
            let mut entry = live[node];
            if let NodeKind::Letter(label) = self.nodes[node] {
                let sides: &Vec<Side> = sides_of_label[label.index()].get_or_insert_with(|| {
                    let classes = alphabet.classes_of(label);
                    let has =
                        |side: &Side| classes.iter().any(|&it| class_sides[it as usize] == *side);
                    Side::ALL.into_iter().filter(has).collect()
                });
                let going_on = sides.iter().filter(|&&side| live[node].after(side) != Sides(0));
                entry = going_on.fold(Guard::NEVER, |entry, &side| entry | before[side as usize]);
            }
            budget.spend(8 + links_into[node].len())?;
            for &index in &links_into[node] {
                let link = &self.links[index];
                let wider = useful[index] | (entry & link.guard);
                if std::mem::replace(&mut useful[index], wider) == wider {
                    continue;
                }
                budget.spend(link.sources.len())?;
                for &source in &link.sources {
                    if live[source] | wider != live[source] {
                        live[source] = live[source] | wider;
                        pending.push(source);
                    }
                }
            }
        }
        Ok(live)
    }
}

/// A node for each state and label that enters it, in order, and where the nodes of each state start.
fn nodes_of_states(bundles: &[Bundle], states: usize) -> (Vec<NodeKind>, Vec<usize>) {
    let (mut labels, mut is_junction) = (vec![Vec::new(); states], vec![false; states]);
    for bundle in bundles {
        match &bundle.targets {
            Targets::First(first) => {
                for step in first {
                    labels[step.edge.to.index()].push(step.edge.label.0);
                }
            }
            Targets::Junction(state) => is_junction[state.index()] = true,
        }
    }
    let (mut nodes, mut starts) = (vec![NodeKind::Start], vec![0]);
    for (mut labels, is_junction) in labels.into_iter().zip(is_junction) {
        labels.sort_unstable();
        labels.dedup();
        nodes.extend(labels.into_iter().map(|label| NodeKind::Letter(LabelId(label))));
        if is_junction {
            nodes.push(NodeKind::Junction);
        }
        starts.push(nodes.len());
    }
    (nodes, starts)
}
