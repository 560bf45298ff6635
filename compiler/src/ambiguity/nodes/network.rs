//! A recursive transition network (Woods, 1970) whose calls weigh what the nodes that they make do.
//!
//! Weights commute, so it does not matter when a node is counted. Left recursion can thus become a
//! loop by the left-corner transform, and a call at the end of a rule needs no frame.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::{Alphabet, Automaton, StateId};
use glush_automata::id;
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::BitRows;
use glush_automata::support::{Budget, Exceeded, graph};

use super::calls::Calls;
use super::weight::Weight;

/// What a state or an edge costs, in steps.
const EDGE_STEPS: usize = 48;
/// No terminal is of this class, so it stands for the end of the input.
const END_CLASS: usize = 0;

id! {
    /// A set of terminals.
    SetId
}

/// An edge that reads nothing itself.
#[derive(Clone, Copy)]
pub struct Move {
    pub call: Option<RuleId>,
    pub weight: Weight,
    pub to: StateId,
}

/// In a finished network, one that reads has no moves and is not final.
#[derive(Clone, Default)]
pub struct State {
    pub reads: Vec<(SetId, StateId)>,
    pub moves: Vec<Move>,
    pub is_final: bool,
    /// Whether every way from it to the end of its rule leads back to it. Two such frames, one on the
    /// other, then read no more than one does.
    pub is_star: bool,
    rule: RuleId,
}

impl State {
    pub fn only_returns(&self) -> bool {
        self.is_final && self.moves.is_empty() && self.reads.is_empty()
    }
}

pub struct Network {
    pub states: Vec<State>,
    /// For each rule that is called.
    pub entries: Vec<StateId>,
    pub sets: Vec<CharSet>,
    /// The classes of each set.
    classes: BitRows,
    /// For each state, the classes that can be read next, on any stack.
    lookahead: BitRows,
}

impl Network {
    /// The state that calls the start rule.
    pub const START: StateId = StateId(0);
    /// Where that returns to.
    pub const END: StateId = StateId(1);

    pub fn of(
        automata: &[Automaton],
        calls: Calls,
        weights: &[Weight],
        start: RuleId,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut states = vec![State::default(); 2];
        let root = Move { call: Some(start), weight: Weight::ZERO, to: Self::END };
        states[Self::START.index()].moves.push(root);
        let mut builder =
            Builder { automata, calls, weights, budget, states, sets: BTreeMap::new() };
        let entries = builder.add_called_rules()?;
        builder.separate_reads();
        let Builder { states, sets: numbers, budget, .. } = builder;

        let mut alphabet =
            Alphabet::of_sets(&numbers.keys().cloned().collect::<BTreeSet<_>>(), budget)?;
        budget.spend((numbers.len() + states.len()) * alphabet.classes())?;
        let mut sets = vec![CharSet::default(); numbers.len()];
        let mut classes = BitRows::new(sets.len(), alphabet.classes());
        for (set, id) in numbers {
            let label = alphabet.label(&set);
            alphabet
                .classes_of(label)
                .iter()
                .for_each(|&it| classes.insert(id.index(), it as usize));
            sets[id.index()] = set;
        }
        let lookahead = lookahead(&states, &entries, &classes, alphabet.classes());
        Ok(Self { states, entries, sets, classes, lookahead })
    }

    pub fn sets_meet(&self, one: SetId, other: SetId) -> bool {
        meet(self.classes.row(one.index()), self.classes.row(other.index()))
    }

    /// Whether runs in these states may go on with the same terminal, or both end.
    pub fn may_agree(&self, [one, other]: [StateId; 2]) -> bool {
        meet(self.lookahead.row(one.index()), self.lookahead.row(other.index()))
    }
}

// Once for each pair of edges. Unoptimised, `zip` would cost more than the body.
fn meet(one: &[u64], other: &[u64]) -> bool {
    let mut word = 0;
    while word < one.len() && one[word] & other[word] == 0 {
        word += 1;
    }
    word < one.len()
}

/// A row for each state, and then one for what can follow each rule.
fn lookahead(states: &[State], entries: &[StateId], sets: &BitRows, classes: usize) -> BitRows {
    let follow = |rule: RuleId| states.len() + rule.index();
    let mut includes = vec![Vec::new(); states.len() + entries.len()];
    let mut rows = BitRows::new(includes.len(), classes);
    rows.insert(Network::END.index(), END_CLASS);
    for (row, state) in states.iter().enumerate() {
        state.reads.iter().for_each(|(set, _)| rows.add(row, sets.row(set.index())));
        includes[row].extend(state.is_final.then(|| follow(state.rule)));
        for &Move { call, to, .. } in &state.moves {
            includes[row].push(call.map_or(to, |rule| entries[rule.index()]).index());
            call.inspect(|&rule| includes[follow(rule)].push(to.index()));
        }
    }
    rows.close_over(&includes);
    rows
}

struct Builder<'b> {
    automata: &'b [Automaton],
    calls: Calls,
    weights: &'b [Weight],
    budget: &'b mut Budget,
    states: Vec<State>,
    sets: BTreeMap<CharSet, SetId>,
}

impl Builder<'_> {
    /// Gives the entry of each.
    fn add_called_rules(&mut self) -> Result<Vec<StateId>, Exceeded> {
        let (automata, calls) = (self.automata, self.calls);
        let left_corners = automata.iter().map(|automaton| {
            let first =
                automaton.transitions.iter().filter(|it| automaton.starts.contains(&it.from));
            first.flat_map(|it| &it.on).flat_map(|on| calls.rules(on)).map(RuleId::index).collect()
        });
        let components = graph::components(&left_corners.collect::<Vec<_>>());
        let (mut entries, mut next) = (vec![None; automata.len()], 0);
        while let Some(state) = self.states.get(next) {
            for rule in state.moves.iter().filter_map(|it| it.call).collect::<Vec<_>>() {
                let index = rule.index();
                if entries[index].is_none() {
                    entries[index] = Some(match components.cyclic[index] {
                        true => {
                            self.left_recursive(rule, &components.members[components.of[index]])?
                        }
                        false => self.copy(rule, rule)?,
                    });
                }
            }
            next += 1;
        }
        Ok(entries.into_iter().map(Option::unwrap_or_default).collect())
    }

    fn add_state(&mut self, rule: RuleId, is_final: bool) -> StateId {
        self.states.push(State { rule, is_final, ..State::default() });
        StateId::new(self.states.len() - 1)
    }

    /// Adds the automaton of `rule` to that of `owner`. Its entry is the last state, and no edge
    /// leads there.
    fn copy(&mut self, rule: RuleId, owner: RuleId) -> Result<StateId, Exceeded> {
        let (automaton, offset) = (&self.automata[rule.index()], self.states.len());
        self.budget.spend(EDGE_STEPS * (1 + automaton.states() + automaton.transitions.len()))?;
        for is_final in automaton.is_final() {
            self.add_state(owner, is_final);
        }
        for edge in &automaton.transitions {
            let to = StateId::new(offset + edge.to.index());
            let state = &mut self.states[offset + edge.from.index()];
            let Some(on) = &edge.on else {
                state.moves.push(Move { call: None, weight: Weight::ZERO, to });
                continue;
            };
            for rule in self.calls.rules(on) {
                state.moves.push(Move { call: Some(rule), weight: self.weights[rule.index()], to });
            }
            let (terminals, new) = (self.calls.terminals(on), SetId::new(self.sets.len()));
            if !terminals.is_empty() {
                state.reads.push((*self.sets.entry(terminals).or_insert(new), to));
            }
        }
        let mut entry = State { rule: owner, ..State::default() };
        for start in automaton.starts.iter().map(|start| &self.states[offset + start.index()]) {
            entry.reads.extend(&start.reads);
            entry.moves.extend(&start.moves);
            entry.is_final |= start.is_final;
        }
        self.states.push(entry);
        Ok(StateId::new(self.states.len() - 1))
    }

    /// `rule` starts with any of the `members` of its cycle. Once that is done, it goes on in each
    /// member that can start with that one.
    fn left_recursive(&mut self, rule: RuleId, members: &[usize]) -> Result<StateId, Exceeded> {
        let skip = |weight, to| Move { call: None, weight, to };
        let entry = self.add_state(rule, false);
        let done: Vec<_> =
            members.iter().map(|&it| self.add_state(rule, it == rule.index())).collect();
        for state in &mut self.states[entry.index()..] {
            state.is_star = state.is_final;
        }
        for (&member, &after) in members.iter().zip(&done) {
            let offset = self.states.len();
            let start = self.copy(RuleId::new(member), rule)?;
            for step in std::mem::take(&mut self.states[start.index()].moves) {
                match step.call.and_then(|it| members.binary_search(&it.index()).ok()) {
                    Some(corner) => {
                        self.states[done[corner].index()].moves.push(skip(step.weight, step.to));
                    }
                    None => self.states[start.index()].moves.push(step),
                }
            }
            let ends: Vec<_> = self.states[offset..].iter().map(State::only_returns).collect();
            for state in &mut self.states[offset..] {
                let to_ends = state.moves.iter_mut().filter(|step| ends[step.to.index() - offset]);
                to_ends.for_each(|step| step.to = after);
                let was_final = std::mem::take(&mut state.is_final);
                state.moves.extend(was_final.then(|| skip(Weight::ZERO, after)));
            }
            self.states[entry.index()].moves.push(skip(Weight::ZERO, start));
        }
        Ok(entry)
    }

    /// A run then chooses to read by a move, and waits for the other to do so too.
    fn separate_reads(&mut self) {
        for index in 0..self.states.len() {
            let to = StateId::new(self.states.len());
            let state = &mut self.states[index];
            if !state.reads.is_empty() && (state.is_final || !state.moves.is_empty()) {
                state.moves.push(Move { call: None, weight: Weight::ZERO, to });
                let reads = std::mem::take(&mut state.reads);
                self.states.push(State { reads, ..State::default() });
            }
        }
    }
}
