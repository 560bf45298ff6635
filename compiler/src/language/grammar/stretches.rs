//! A grammar over letters with each *stretch*, a regular part that holds no node, as its minimal DFA.
//!
//! Only where a stretch ends can change the chosen tree, so any grammar of its language may stand
//! for it. The left-linear one of a DFA has no ambiguity, and takes constant stack:
//!
//! ```text
//! name = letter (letter | digit)*     becomes     Q → [a-z] | Q [a-z0-9]
//! ```
//!
//! Neighbours in a sequence are not joined, as each is a child that takes its longest text.

use std::collections::BTreeMap;

use glush_automata::finite::{Context, Dfa, StateId};
use glush_automata::regex::{CharSet, Expr, FIRST_MARKER, Kind, Repeat, RuleId};
use glush_automata::support::graph::{self, Components};
use glush_automata::support::{Budget, Exceeded};

use super::brackets::{Cutter, children};
use super::lower::Listing;
use super::rules::{Rule, Rules};

/// The most states and edges of a stretch, each of which costs the parser a state. A larger one is cut
/// into its parts. That also runs faster: stacks merge in a part that they share, but not in copies.
const MAX_SIZE: usize = 250;

/// A grammar with the same language, and the same trees of the nodes that are kept.
#[derive(Debug)]
pub struct Stretched {
    /// The first are the user's, in their places.
    pub rules: Rules,
    /// The rules from this one on are the states of stretches.
    pub first_state: RuleId,
}

impl Stretched {
    /// For each of `rules`, `is_node` says if trees keep it, and `nullable` if it can be empty.
    pub fn of(
        rules: &Rules,
        is_node: &dyn Fn(usize) -> bool,
        nullable: &[bool],
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let components = graph::components(&rules.references());
        let is_ranked = ranked(rules, &components);
        let is_kept: Vec<bool> =
            (0..is_ranked.len()).map(|it| is_ranked[it] || is_node(it)).collect();
        let mut cut = without_brackets(rules, &components, &is_kept, nullable);
        let (first_call, first_state) = (rules.rules.len(), RuleId::new(cut.rules.len()));

        let (bodies, needed) = (cut.bodies(), cut.needed());
        let markers: Vec<Expr> =
            (first_call..bodies.len()).map(|call| Expr::set(CharSet::marker(call))).collect();
        let wanted = bodies.iter().zip(&needed).filter(|it| *it.1).map(|it| it.0);
        let mut context = Context::new(wanted.chain(&markers), budget)?;
        context.rules = vec![None; bodies.len()];
        for (call, marker) in (first_call..).zip(&markers) {
            context.rules[call] = Some(context.nfa(marker)?);
        }
        let mut writer = Writer {
            class_sets: context.alphabet.class_sets(),
            context,
            dfas: vec![None; bodies.len()],
            first_state,
            states: Vec::new(),
            known: BTreeMap::new(),
        };
        let mut references = cut.references();
        references[first_call..].iter_mut().for_each(Vec::clear);
        for rule in graph::components(&references).members.into_iter().flatten() {
            if rule < first_call && needed[rule] && !is_kept[rule] {
                writer.define(rule, &bodies[rule]);
            }
        }

        // Only what is still named is written, so a rule inside a stretch costs nothing more.
        let (mut pending, mut is_written) = (vec![cut.start.index()], vec![false; bodies.len()]);
        while let Some(rule) = pending.pop() {
            if needed.get(rule) != Some(&true) || std::mem::replace(&mut is_written[rule], true) {
                continue;
            }
            let (alternatives, states) = (&mut cut.rules[rule].alternatives, writer.states.len());
            if rule >= first_call {
                *alternatives = vec![writer.sequence(alternatives[0].kind().parts())];
            } else if !is_ranked[rule] {
                *alternatives = writer.choices(alternatives);
            }
            let written = alternatives.iter().chain(writer.states[states..].iter().flatten());
            pending.extend(written.flat_map(Expr::rules));
        }
        let name = &rules.rules[rules.start.index()].name;
        let state = |alternatives| Rule { alternatives, ..Rule::hidden(name.clone()) };
        cut.rules.extend(writer.states.into_iter().map(state));
        Ok(Self { rules: cut, first_state })
    }
}

/// For each rule, whether precedence can see its form, so that it must stay as it is written. It
/// looks for operators in the rules below, and a `%prec` speaks for a recursion there.
fn ranked(rules: &Rules, components: &Components) -> Vec<bool> {
    let has_precedence = |&rule: &usize| {
        let Rule { precedences, listings, .. } = &rules.rules[rule];
        precedences.iter().any(Option::is_some) || listings.iter().any(Listing::has_any)
    };
    let (references, all) = (rules.references(), 0..rules.rules.len());
    let is_below = graph::reachable(&references, all.clone().filter(has_precedence));
    let seen = all.filter(|it| has_precedence(it) || is_below[*it] && components.cyclic[*it]);
    graph::reachable(&graph::reversed(&references), seen)
}

/// `rules` and then their calls, for each recursion that leads to no rule that is kept.
fn without_brackets(
    rules: &Rules,
    components: &Components,
    is_kept: &[bool],
    nullable: &[bool],
) -> Rules {
    let mut cut = Rules { actions: Box::default(), ..rules.clone() };
    let (references, mut holds_kept) = (rules.references(), is_kept.to_vec());
    let mut cutter = Cutter { nullable: &nullable[..rules.rules.len()], calls: Vec::new() };
    let mut component_of = vec![usize::MAX; rules.rules.len()];
    for (component, members) in components.members.iter().enumerate() {
        let named = members.iter().flat_map(|&rule| &references[rule]);
        let holds = members.iter().chain(named).any(|&rule| holds_kept[rule]);
        for &rule in members {
            (holds_kept[rule], component_of[rule]) = (holds, component);
        }
        for &rule in members.iter().filter(|&&rule| !holds && components.cyclic[rule]) {
            for alternative in &mut cut.rules[rule].alternatives {
                *alternative =
                    cutter.cut(alternative, &|rule| component_of.get(rule) == Some(&component));
            }
        }
    }
    let name = &rules.rules[rules.start.index()].name;
    cut.rules.extend(cutter.calls.into_iter().map(|parts| Rule {
        alternatives: vec![Expr::new(Kind::Sequence(parts.into()))],
        ..Rule::hidden(name.clone())
    }));
    cut
}

/// The states of a DFA in breadth-first order, so that equal languages give equal values. Each has
/// whether it is final, and its edges.
type Canonical = Vec<(bool, Vec<(CharSet, StateId)>)>;

struct Writer<'b> {
    /// It has an automaton for each rule that can be in a stretch. That of a call is its marker.
    context: Context<'b>,
    class_sets: Vec<CharSet>,
    /// For each rule that is a stretch.
    dfas: Vec<Option<Dfa>>,
    first_state: RuleId,
    /// The alternatives of each new rule.
    states: Vec<Vec<Expr>>,
    known: BTreeMap<Canonical, Expr>,
}

impl Writer<'_> {
    /// A rule that recurses names one with no automaton yet, and so gets none.
    fn define(&mut self, rule: usize, body: &Expr) {
        let Some(dfa) = self.dfa(body) else { return };
        let nfa = dfa.to_nfa(&mut self.context.alphabet);
        if nfa.size() <= MAX_SIZE {
            (self.dfas[rule], self.context.rules[rule]) = (Some(dfa), Some(nfa));
        }
    }

    fn is_regular(&self, expr: &Expr) -> bool {
        !expr.has_assertions() && expr.rules().iter().all(|&it| self.context.rules[it].is_some())
    }

    /// It is not tried where the rules that it names are large already.
    fn dfa(&mut self, expr: &Expr) -> Option<Dfa> {
        let named = expr.rules().into_iter().filter_map(|rule| self.context.rules[rule].as_ref());
        let is_fair = named.map(|nfa| nfa.size()).sum::<usize>() <= 2 * MAX_SIZE;
        (is_fair && self.is_regular(expr)).then(|| self.context.dfa(expr).ok()).flatten()
    }

    /// `expr` as one child, if it is a stretch of a fair size.
    fn stretch(&mut self, expr: &Expr) -> Option<Expr> {
        let dfa = match expr.kind() {
            Kind::Set(_) => return Some(expr.clone()),
            Kind::Rule(rule) => self.dfas[rule.index()].clone()?,
            _ => self.dfa(expr)?,
        };
        self.context.budget.spend(dfa.next.len()).ok()?;
        let states = self.canonical(&dfa)?;
        if let Some(known) = self.known.get(&states) {
            return Some(known.clone());
        }
        let written = word(&states).unwrap_or_else(|| self.left_linear(&states));
        self.known.insert(states, written.clone());
        Some(written)
    }

    /// The same child, with the stretches in it replaced.
    fn write(&mut self, expr: &Expr) -> Expr {
        self.stretch(expr).unwrap_or_else(|| match expr.kind() {
            Kind::Sequence(_) => self.sequence(children(expr).iter().collect()),
            Kind::Choice(parts) => Expr::new(Kind::Choice(self.choices(parts))),
            Kind::Repeat(repeat) if repeat.max == Some(0) => Expr::epsilon(),
            Kind::Repeat(repeat) => {
                Expr::new(Kind::Repeat(Repeat { body: self.write(&repeat.body), ..*repeat }))
            }
            _ => expr.clone(),
        })
    }

    fn sequence(&mut self, parts: Vec<&Expr>) -> Expr {
        Expr::new(Kind::Sequence(parts.into_iter().map(|part| self.write(part)).collect()))
    }

    /// Neighbours that hold no node become one, as it does not matter which of them wins.
    fn choices(&mut self, mut rest: &[Expr]) -> Vec<Expr> {
        let mut written = Vec::new();
        while !rest.is_empty() {
            let count = rest.iter().take_while(|part| self.is_regular(part)).count();
            let (run, later) = rest.split_at(count.max(1));
            match (count > 1).then(|| self.stretch(&Expr::choice(run.to_vec()))).flatten() {
                Some(stretch) => written.push(stretch),
                None => written.extend(run.iter().map(|part| self.write(part))),
            }
            rest = later;
        }
        written
    }

    /// `None` if it is too large. Each call has an edge of its own.
    fn canonical(&self, dfa: &Dfa) -> Option<Canonical> {
        let (mut order, mut numbers) = (vec![dfa.start], vec![None; dfa.states()]);
        let (mut states, mut size) = (Canonical::new(), 0);
        numbers[dfa.start.index()] = Some(StateId(0));
        while let Some(&state) = order.get(states.len()) {
            let mut letters: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
            let mut edges = Vec::new();
            for (&to, set) in dfa.row(state).iter().zip(&self.class_sets).filter(|it| *it.0 != 0) {
                let to = *numbers[to as usize].get_or_insert_with(|| {
                    order.push(StateId(to));
                    StateId::new(order.len() - 1)
                });
                match set.first() >= Some(FIRST_MARKER) {
                    true => edges.push((set.clone(), to)),
                    false => letters.entry(to).or_default().extend(set.ranges()),
                }
            }
            edges.extend(letters.into_iter().map(|(to, it)| (CharSet::from_ranges(it), to)));
            size += 1 + edges.len();
            if size > MAX_SIZE {
                return None;
            }
            states.push((dfa.is_final(state), edges));
        }
        Some(states)
    }

    /// A rule for each state, of the words but the empty one that lead there. So a parser need not
    /// guess that a stretch starts before it has read a letter of it.
    fn left_linear(&mut self, states: &Canonical) -> Expr {
        let first = self.states.len();
        let first_id = self.first_state.index() + first;
        let rule = |state: usize| Expr::rule(RuleId::new(first_id + state));
        let is_reentered = states.iter().flat_map(|it| &it.1).any(|edge| edge.1 == StateId(0));
        self.states.resize(first + states.len(), Vec::new());
        let mut ends = Vec::new();
        for (from, (is_final, edges)) in states.iter().enumerate() {
            let has_rule = from != 0 || is_reentered;
            for (set, to) in edges {
                let last = match set.as_marker() {
                    Some(call) => Expr::rule(RuleId::new(call)),
                    None => Expr::set(set.clone()),
                };
                let alternatives = &mut self.states[first + to.index()];
                alternatives.extend(has_rule.then(|| Expr::sequence([rule(from), last.clone()])));
                alternatives.extend((from == 0).then_some(last));
            }
            ends.extend((*is_final && has_rule).then(|| rule(from)));
        }
        ends.extend(states[0].0.then(Expr::epsilon));
        if let [only] = &ends[..] {
            return only.clone();
        }
        self.states.push(ends);
        rule(states.len())
    }
}

/// The letters of a DFA that is one chain. They need no rule, and so no reduction.
fn word(states: &Canonical) -> Option<Expr> {
    let ((true, last), before) = states.split_last()? else { return None };
    let letter = |(is_final, edges): &(bool, Vec<(CharSet, StateId)>)| match &edges[..] {
        [(set, _)] if !is_final && set.as_marker().is_none() => Some(Expr::set(set.clone())),
        _ => None,
    };
    let letters: Vec<Expr> = before.iter().map(letter).collect::<Option<_>>()?;
    last.is_empty().then(|| Expr::sequence(letters))
}
