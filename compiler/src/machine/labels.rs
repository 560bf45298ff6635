//! Labels on the `dfa` and `pda` engines, whose states know no rules.
//!
//! Each labelled rule is let start with a marker of its own, so a state has a move on that marker just
//! where the rule can start. Those moves keep such states apart while the automaton is minimised, and
//! are then taken out again: the machine reads only letters, and a table beside it has the labels.

use glush_automata::finite::{Alphabet, Dfa, StateId, hopcroft};
use glush_automata::regex::{CharSet, Expr, FIRST_MARKER};
use glush_automata::support::{Budget, Exceeded, Interner, graph};
use glush_grammars::{Cfg, Symbol, derivable};
use glush_runtime::engines::Labels;

use super::arena::Arena;
use super::dfa::FinalsLast;
use crate::language::Rules;

/// The markers below this one are left to the calls of a `pda`.
const FIRST_LABEL: usize = 1 << 30;

#[derive(Debug)]
struct Label<'r> {
    rule: usize,
    text: &'r str,
    /// The letters that can start it.
    first: CharSet,
    /// For each nonterminal, whether that can start it.
    corners: Vec<bool>,
}

/// The labelled rules of a grammar that can start with some letter.
#[derive(Debug)]
pub struct Labelled<'r>(Vec<Label<'r>>);

impl<'r> Labelled<'r> {
    /// `reduced` is the plain grammar of `rules`.
    pub fn of(rules: &'r Rules, reduced: &Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut labels = Vec::new();
        if rules.rules.iter().all(|rule| rule.label.is_none()) {
            return Ok(Self(labels));
        }
        let nullable = derivable::nullable(reduced);
        let mut below = vec![Vec::new(); reduced.nonterminals()];
        let mut letters = vec![Vec::new(); reduced.nonterminals()];
        for production in &reduced.productions {
            let left = production.left.index();
            for symbol in &production.right {
                match symbol {
                    Symbol::Terminal(set) => letters[left].extend_from_slice(set.ranges()),
                    Symbol::Nonterminal(rule) => below[left].push(rule.index()),
                }
                if symbol.nonterminal().is_none_or(|rule| !nullable[rule.index()]) {
                    break;
                }
            }
        }
        for (rule, own) in rules.rules.iter().enumerate() {
            let Some(text) = &own.label else { continue };
            budget.spend(8 * reduced.productions.len())?;
            let corners = graph::reachable(&below, [rule]);
            let ranges = letters.iter().zip(&corners).filter(|it| *it.1).flat_map(|it| it.0);
            let first = CharSet::from_ranges(ranges.copied());
            labels.extend((!first.is_empty()).then_some(Label { rule, text, first, corners }));
        }
        Ok(Self(labels))
    }

    /// Gives the body of each labelled rule its marker.
    pub fn mark(&self, bodies: &mut [Expr]) {
        if self.0.is_empty() {
            return;
        }
        let recurs = graph::components(&bodies.iter().map(Expr::rules).collect::<Vec<_>>()).cyclic;
        for (number, &Label { rule, .. }) in self.0.iter().enumerate() {
            let (marker, body) =
                (Expr::set(CharSet::marker(FIRST_LABEL + number)), bodies[rule].clone());
            // A prefix would hide left recursion, and a choice would hide the brackets in a plain rule.
            bodies[rule] = match recurs[rule] {
                true => Expr::choice([marker, body]),
                false => Expr::sequence([marker.repeat(0, Some(1)), body]),
            };
        }
    }

    /// The class of each label's marker.
    pub fn classes(&self, alphabet: &Alphabet) -> Vec<u32> {
        let marker = |number: usize| FIRST_MARKER + (FIRST_LABEL + number) as u32;
        (0..self.0.len()).map(|number| alphabet.class_of(marker(number))).collect()
    }

    /// Takes the markers out of `dfa`, and gives the labels of the states that are left.
    pub fn unmark<'t>(
        &self,
        dfa: &mut Dfa,
        alphabet: &Alphabet,
        budget: &mut Budget,
        arena: &'t Arena,
    ) -> Result<Option<&'t Labels<'t>>, Exceeded> {
        if self.0.is_empty() {
            return Ok(None);
        }
        let markers = self.classes(alphabet);
        // As loops they lead to no state of their own.
        for (state, row) in (0..).zip(dfa.next.chunks_mut(dfa.classes)) {
            for &class in &markers {
                row[class as usize] = if row[class as usize] == 0 { 0 } else { state };
            }
        }
        *dfa = hopcroft::minimise(dfa, budget)?;
        let states = FinalsLast::new(&dfa.tags.iter().map(|&tag| tag != 0).collect::<Vec<_>>());
        let has = |state: StateId, class: u32| dfa.step(state, class) != Dfa::DEAD;
        let labels = self.table(&states, &has, &markers, alphabet, arena);
        for row in dfa.next.chunks_mut(dfa.classes) {
            markers.iter().for_each(|&class| row[class as usize] = 0);
        }
        Ok(labels)
    }

    /// The table for an automaton that `has` a move in some states on some columns. Those are the
    /// classes of letters, and the `markers`.
    pub fn table<'t>(
        &self,
        states: &FinalsLast,
        has: &dyn Fn(StateId, u32) -> bool,
        markers: &[u32],
        alphabet: &Alphabet,
        arena: &'t Arena,
    ) -> Option<&'t Labels<'t>> {
        let names: Vec<&str> = self.0.iter().map(|label| label.text).collect();
        if names.is_empty() {
            return None;
        }
        let (sets, mut known) = (alphabet.class_sets(), Interner::default());
        let (mut of_state, mut starts, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for &state in &states.order {
            let shown = self.outermost(&|label| has(state, markers[label]));
            let mut ranges = Vec::new();
            for (class, set) in (0..).zip(&sets).filter(|_| !shown.is_empty()) {
                if set.as_marker().is_none() && has(state, class) {
                    ranges.extend_from_slice(set.ranges());
                }
            }
            let (mut others, mut entry) = (CharSet::from_ranges(ranges), vec![0, 0]);
            for label in shown {
                others = others.difference(&self.0[label].first);
                let first =
                    names.iter().position(|&name| name == names[label]).unwrap_or(label) as u32;
                entry.extend((!entry[2..].contains(&first)).then_some(first));
            }
            (entry[0], entry[1]) = (entry.len() as u32 - 2, others.ranges().len() as u32);
            entry.extend(others.ranges().iter().flat_map(|&(first, last)| [first, last]));
            let number = known.intern(&entry) as usize;
            if number == starts.len() {
                starts.push(entries.len() as u32);
                entries.extend(entry);
            }
            of_state.push(starts[number]);
        }
        let (of_state, entries) = (arena.pack(&of_state), arena.pack(&entries));
        Some(arena.keep(Labels { of_state, entries, names: arena.keep_names(&names) }))
    }

    /// Of the labels that `can_start`, those that cannot start another. Of two that start each other, the first.
    fn outermost(&self, can_start: &dyn Fn(usize) -> bool) -> Vec<usize> {
        let mut shown: Vec<usize> = Vec::new();
        for (number, label) in self.0.iter().enumerate().filter(|it| can_start(it.0)) {
            if !shown.iter().any(|&outer| self.0[outer].corners[label.rule]) {
                shown.retain(|&inner| !label.corners[self.0[inner].rule]);
                shown.push(number);
            }
        }
        shown
    }
}
