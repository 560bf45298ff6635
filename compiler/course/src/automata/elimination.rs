//! State elimination (Brzozowski and McCluskey, 1963): from an automaton to a regex.
//!
//! Edges carry regexes, and a new entry and exit frame the automaton. Taking out a state `q` adds
//! `x y* z` to the edge from `p` to `r`, for each `p -x-> q -y-> q -z-> r`. The state that adds the
//! least text goes first (Delgado and Morais, 2004).

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::{Automaton, StateId};
use glush_automata::support::{Budget, Exceeded};

use super::affixes;
use super::algebra::{Algebra, Regex};

#[derive(Debug)]
pub struct Elimination {
    pub regex: Regex,
    /// Each state as it was taken out, with the edges that changed. `None` is the entry where an edge
    /// begins, and the exit where it ends.
    pub stages: Vec<(StateId, Vec<Bypass>)>,
}

#[derive(Debug)]
pub struct Bypass {
    pub from: Option<StateId>,
    pub on: Regex,
    pub to: Option<StateId>,
}

pub fn eliminate(
    automaton: &Automaton,
    algebra: &mut Algebra,
    budget: &mut Budget,
) -> Result<Elimination, Exceeded> {
    // One node serves as both entry and exit, as the one has no edge in and the other none out.
    let frame = automaton.states();
    let mut graph = Graph { nodes: vec![GnfaState::default(); frame + 1], algebra, budget };
    let useful = affixes::useful(automaton);
    let is_kept = |node: usize| node == frame || useful[node];
    let entries = automaton.starts.iter().map(|start| (frame, None, start.index()));
    let exits = automaton.finals.iter().map(|state| (state.index(), None, frame));
    let inner =
        automaton.transitions.iter().map(|it| (it.from.index(), it.on.as_ref(), it.to.index()));
    for (from, on, to) in inner.chain(entries).chain(exits) {
        if is_kept(from) && is_kept(to) {
            let on = on.map_or(Regex::EPSILON, |set| graph.algebra.set(set));
            graph.add(from, on, to)?;
        }
    }

    let mut weights = (0..frame).map(|node| graph.weight(node)).collect::<Result<Vec<_>, _>>()?;
    let mut queue: BTreeSet<_> =
        (0..frame).filter(|&node| useful[node]).map(|node| (weights[node], node)).collect();
    let mut stages = Vec::new();
    while let Some((_, node)) = queue.pop_first() {
        let changed = graph.take_out(node)?;
        let neighbours: BTreeSet<_> = changed.iter().flat_map(|edge| [edge.0, edge.2]).collect();
        for neighbour in neighbours.into_iter().filter(|&neighbour| neighbour != frame) {
            queue.remove(&(weights[neighbour], neighbour));
            weights[neighbour] = graph.weight(neighbour)?;
            queue.insert((weights[neighbour], neighbour));
        }
        let state = |node: usize| (node != frame).then(|| StateId::new(node));
        let bypass = |(from, on, to)| Bypass { from: state(from), on, to: state(to) };
        stages.push((StateId::new(node), changed.into_iter().map(bypass).collect()));
    }
    Ok(Elimination { regex: graph.nodes[frame].around, stages })
}

#[derive(Clone, Default)]
struct GnfaState {
    incoming: BTreeMap<usize, Regex>,
    outgoing: BTreeMap<usize, Regex>,
    /// The edge to itself, which is in neither map. By default it is ∅.
    around: Regex,
}

struct Graph<'a> {
    nodes: Vec<GnfaState>,
    algebra: &'a mut Algebra,
    budget: &'a mut Budget,
}

impl Graph<'_> {
    /// Adds an alternative to an edge, and gives all that the edge then carries.
    fn add(&mut self, from: usize, on: Regex, to: usize) -> Result<Regex, Exceeded> {
        let node = &mut self.nodes[from];
        let edge = if from == to { &mut node.around } else { node.outgoing.entry(to).or_default() };
        let on = if *edge == Regex::NOTHING { on } else { self.algebra.union(&[*edge, on]) };
        *edge = self.algebra.check(on, self.budget)?;
        if from != to {
            self.nodes[to].incoming.insert(from, on);
        }
        self.budget.spend(32).map(|()| on)
    }

    /// The text that taking `node` out would add, and for a tie the text that it would touch.
    fn weight(&mut self, node: usize) -> Result<(u64, u64), Exceeded> {
        let GnfaState { incoming, outgoing, around } = &self.nodes[node];
        self.budget.spend(incoming.len() + outgoing.len())?;
        let length = |edges: &BTreeMap<usize, Regex>| -> u64 {
            edges.values().map(|&on| self.algebra.length(on)).sum()
        };
        let (ins, outs) = (incoming.len() as u64, outgoing.len() as u64);
        let copied = [
            (length(incoming), outs),
            (length(outgoing), ins),
            (self.algebra.length(*around), ins * outs),
        ];
        let added = copied.map(|(length, copies)| length.saturating_mul(copies.saturating_sub(1)));
        Ok((added.into_iter().fold(0, u64::saturating_add), copied.iter().map(|it| it.0).sum()))
    }

    fn take_out(&mut self, node: usize) -> Result<Vec<(usize, Regex, usize)>, Exceeded> {
        let GnfaState { incoming, outgoing, around } = std::mem::take(&mut self.nodes[node]);
        incoming.keys().for_each(|&from| _ = self.nodes[from].outgoing.remove(&node));
        outgoing.keys().for_each(|&to| _ = self.nodes[to].incoming.remove(&node));
        let around = self.algebra.repeat(around, 0, None);
        let mut changed = Vec::new();
        for (&from, &before) in &incoming {
            for (&to, &after) in &outgoing {
                let through = self.algebra.concat(&[before, around, after]);
                changed.push((from, self.add(from, through, to)?, to));
            }
        }
        Ok(changed)
    }
}
