//! The subset construction (Rabin and Scott, 1959): a state of the DFA is a set of states of the NFA.
//!
//! Two things keep it small and quick. A state that another in the same set subsumes is dropped,
//! or `[01]{0,15}1[01]{0,15}` would explode before minimisation could help. And classes that take
//! the same edges are handled once, by [`Moves`].
//!
//! The LR(0) automaton and the searcher's DFA share [`Moves`] and [`Interner`] with it. Only what
//! differs is their own: what a set holds, and how it is closed.

use super::Dfa;
use super::alphabet::{Alphabet, LabelId};
use super::nfa::{Nfa, State, StateId, Tag};
use crate::support::{Budget, Exceeded, Interner};

/// The DFA of `nfa`. A set's tag is its members' tags, folded from 0 by `combine`.
pub fn determinise(
    nfa: &Nfa,
    alphabet: &Alphabet,
    combine: fn(Tag, Tag) -> Tag,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    Ok(determinise_with_subsets(nfa, alphabet, combine, budget)?.0)
}

/// The DFA, and the set that each of its states stands for.
pub fn determinise_with_subsets(
    nfa: &Nfa,
    alphabet: &Alphabet,
    combine: fn(Tag, Tag) -> Tag,
    budget: &mut Budget,
) -> Result<(Dfa, Interner), Exceeded> {
    let classes = alphabet.classes();
    let mut sets = Sets::new(&nfa.states);
    let mut moves = Moves::new(alphabet);
    let mut members: Vec<u32> = nfa.starts.iter().map(|start| start.0).collect();
    let start = StateId(sets.number(&mut members));
    let mut dfa = Dfa { classes, next: Vec::new(), tags: Vec::new(), start };
    while dfa.states() < sets.numbers.len() {
        budget.allow_states(sets.numbers.len() - 1)?;
        let mut tag = 0;
        let mut steps = 16 + classes;
        for &member in sets.numbers.get(dfa.states()) {
            let state = &nfa.states[member as usize];
            if state.tag != 0 {
                tag = combine(tag, state.tag);
            }
            steps += 2 + state.edges.len();
            for edge in &state.edges {
                moves.add(edge.label, edge.to.0);
            }
        }
        dfa.tags.push(tag);
        let row = dfa.next.len();
        dfa.next.resize(row + classes, 0);
        steps += moves.finish(&mut dfa.next[row..], |targets| sets.number(targets));
        budget.spend(steps)?;
    }
    Ok((dfa, sets.numbers))
}

/// Takes the ε-closure of a set of states, drops the subsumed ones, and numbers it. The empty set is 0.
struct Sets<'n> {
    states: &'n [State],
    numbers: Interner,
    round: u32,
    seen_in_round: Vec<u32>,
    /// For each family: the last round that met it, and its lowest order then.
    best: Vec<(u32, u32)>,
}

impl<'n> Sets<'n> {
    fn new(states: &'n [State]) -> Self {
        let families =
            states.iter().flat_map(|state| &state.subsumptions).map(|copy| copy.family + 1).max();
        let mut numbers = Interner::default();
        numbers.intern(&[]);
        let best = vec![(0, 0); families.unwrap_or(0) as usize];
        Self { states, numbers, round: 0, seen_in_round: vec![0; states.len()], best }
    }

    fn number(&mut self, members: &mut Vec<u32>) -> u32 {
        self.round += 1;
        let (states, round, seen) = (self.states, self.round, self.seen_in_round.as_mut_slice());
        let (mut kept, mut at) = (0, 0);
        // The closure grows `members` while the front of it is compacted.
        while at < members.len() {
            let member = members[at];
            at += 1;
            if seen[member as usize] != round {
                seen[member as usize] = round;
                members[kept] = member;
                kept += 1;
                if !states[member as usize].epsilon.is_empty() {
                    members.extend(states[member as usize].epsilon.iter().map(|to| to.0));
                }
            }
        }
        members.truncate(kept);
        if kept > 1 {
            if !self.best.is_empty() {
                self.drop_subsumed(members);
            }
            members.sort_unstable();
        }
        self.numbers.intern(members)
    }

    fn drop_subsumed(&mut self, members: &mut Vec<u32>) {
        let (states, best) = (self.states, self.best.as_mut_slice());
        for &member in members.iter() {
            for copy in &states[member as usize].subsumptions {
                let family = &mut best[copy.family as usize];
                if family.0 != self.round || copy.order < family.1 {
                    *family = (self.round, copy.order);
                }
            }
        }
        members.retain(|&member| {
            states[member as usize]
                .subsumptions
                .iter()
                .all(|copy| best[copy.family as usize].1 == copy.order)
        });
    }
}

/// Collects the edges out of one set of states by label, and turns them into a row of the DFA.
pub struct Moves<'a> {
    alphabet: &'a Alphabet,
    labels: Vec<LabelId>,
    targets: Vec<Vec<u32>>,
    scratch: Vec<u32>,
}

/// The classes that lie in the same labels: those of the `parent` group, and `label`.
#[derive(Clone, Copy)]
struct Group {
    parent: u32,
    label: LabelId,
    /// The latest group that was split off from this one.
    child: u32,
    cell: Option<u32>,
}

impl<'a> Moves<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            labels: Vec::new(),
            targets: vec![Vec::new(); alphabet.labels()],
            scratch: Vec::new(),
        }
    }

    // Once for each edge. Unoptimised, calls here are 5% of the work on the grammar of CDDL.
    #[inline(always)]
    pub fn add(&mut self, label: LabelId, target: u32) {
        let targets = &mut self.targets.as_mut_slice()[label.index()];
        if targets.is_empty() {
            self.labels.push(label);
        }
        targets.push(target);
    }

    /// Fills a row of zeros with what `cell_of` gives for the targets of each class that has any,
    /// in no set order. Forgets the edges, and gives the steps that it took.
    pub fn finish(
        &mut self,
        row: &mut [u32],
        mut cell_of: impl FnMut(&mut Vec<u32>) -> u32,
    ) -> usize {
        let mut groups = vec![Group { parent: 0, label: LabelId(0), child: 0, cell: Some(0) }];
        let mut steps = 0;
        for &label in &self.labels {
            let (classes, first_new) = (self.alphabet.classes_of(label), groups.len() as u32);
            steps += classes.len();
            for &class in classes {
                let parent = row[class as usize];
                let mut child = groups[parent as usize].child;
                if child < first_new {
                    child = groups.len() as u32;
                    groups[parent as usize].child = child;
                    groups.push(Group { parent, label, child: 0, cell: None });
                }
                row[class as usize] = child;
            }
        }
        let (groups, mut class) = (groups.as_mut_slice(), 0);
        // Once for each cell. Unoptimised, an iterator would cost more than the usual case.
        while class < row.len() {
            let group = row[class] as usize;
            row[class] = match groups[group].cell {
                Some(cell) => cell,
                None => {
                    self.scratch.clear();
                    let mut link = group;
                    while link != 0 {
                        self.scratch.extend_from_slice(&self.targets[groups[link].label.index()]);
                        link = groups[link].parent as usize;
                    }
                    steps += 16 + 4 * self.scratch.len();
                    *groups[group].cell.insert(cell_of(&mut self.scratch))
                }
            };
            class += 1;
        }
        for label in self.labels.drain(..) {
            self.targets[label.index()].clear();
        }
        steps
    }
}
