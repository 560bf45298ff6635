//! Choosing what finds the span of a match.

use glush_automata::finite::Alphabet;
use glush_automata::regex::{Expr, Side};
use glush_automata::support::Budget;
use glush_runtime::engines::{
    self as runtime, Cells, Classes, CounterSearch, Finder, LazyDfa, Prefilter, SearchDfa,
};

use super::determinise::{Start, determinise};
use super::strategy::Strategy;
use super::tables;
use crate::language::Language;
use crate::language::regex::program::{ClassSides, Instruction, Program};
use crate::machine::arena::Arena;
use crate::machine::classifier::{Columns, classifier, indexed};
use crate::machine::{prefilter, small};

pub struct Builder<'b, 't> {
    pub language: &'b Language,
    pub steps: &'b Program,
    pub sides: &'b ClassSides,
    pub alphabet: &'b Alphabet,
    /// What each optional automaton may take.
    pub trial: &'b Budget,
    pub arena: &'t Arena,
}

impl<'t> Builder<'_, 't> {
    /// One that has only its classes, for an item that takes groups and does not search.
    pub fn empty(&self) -> Finder<'t> {
        let Self { language, sides, alphabet, arena, .. } = *self;
        let letters = classifier(alphabet, &Columns::all(alphabet.classes()), language.unit, arena);
        let numbers: Vec<u32> = sides.of_class.iter().map(|&side| side as u32).collect();
        let classes = arena.keep(Classes {
            alphabet: small::alphabet(indexed(letters, arena), &language.options),
            sides: if sides.distinct.len() > 1 { arena.pack(&numbers) } else { Cells::EMPTY },
        });
        let [forward, backward, anchored] = [None; 3];
        Finder {
            classes,
            prefilter: None,
            forward,
            backward,
            anchored,
            program: None,
            strategy: None,
        }
    }

    /// `expr` is there if it is worth reading for a prefilter.
    pub fn finder(
        &self,
        expr: Option<&Expr>,
        program: &'t runtime::Program<'t>,
        is_program_only: bool,
    ) -> (Finder<'t>, Option<Strategy<'t>>) {
        let steps = self.steps;
        let prefilter = expr.and_then(|expr| self.prefilter(expr));
        let mut finder = Finder { prefilter, program: Some(program), ..self.empty() };
        if is_program_only {
            return (finder, None);
        }
        finder.forward = self.automaton(steps, Start::Anywhere);
        if finder.forward.is_some_and(|dfa| dfa.first_matched == dfa.first_sure) {
            return (Finder { program: None, ..finder }, None);
        }
        let mirror = steps.reversed();
        match finder.forward {
            Some(_) => finder.backward = self.automaton(&mirror, Start::Anchored),
            None => finder.anchored = self.automaton(steps, Start::Anchored),
        }
        if finder.backward.is_some() {
            return (Finder { program: None, ..finder }, None);
        }
        let strategy = self.lazy((!is_anchored(steps)).then_some(&mirror));
        (strategy.map_or(finder, |it| finder.with(it.table())), strategy)
    }

    /// One that runs `search`, which was made from `expr`.
    pub fn counting(
        &self,
        expr: &Expr,
        search: &CounterSearch<'t>,
    ) -> (Finder<'t>, Option<Strategy<'t>>) {
        let search =
            self.arena.keep(CounterSearch { is_anchored: is_anchored(self.steps), ..*search });
        let finder = Finder { prefilter: self.prefilter(expr), ..self.empty() };
        (finder.with(search), Some(Strategy::Counter(search)))
    }

    fn prefilter(&self, expr: &Expr) -> Option<&'t Prefilter<'t>> {
        // A search that can match only at the start must not look at the rest.
        if is_anchored(self.steps) || self.language.options.is_for_size() {
            return None;
        }
        Some(self.arena.keep(prefilter::choose(expr, self.language.unit, self.arena)?))
    }

    fn automaton(&self, steps: &Program, start: Start) -> Option<&'t SearchDfa<'t>> {
        let Self { sides, alphabet, trial, arena, .. } = *self;
        Some(
            arena.keep(
                determinise(steps, start, sides, alphabet, &mut trial.clone(), arena).ok()??,
            ),
        )
    }

    fn lazy(&self, mirror: Option<&Program>) -> Option<Strategy<'t>> {
        let budget = &mut Budget::new(self.trial.limits());
        let table = |mirror| tables::program(mirror, self.alphabet, budget, self.arena);
        let mirror = mirror.map(table).transpose().ok()?.map(|it| self.arena.keep(it));
        Some(Strategy::Lazy(self.arena.keep(LazyDfa::new(mirror)), mirror))
    }
}

/// Whether each way through `program` starts with a test for the start of the haystack.
fn is_anchored(program: &Program) -> bool {
    let (mut pending, mut is_seen) = (vec![program.start], vec![false; program.steps.len()]);
    while let Some(step) = pending.pop() {
        match program.steps[step.index()] {
            _ if std::mem::replace(&mut is_seen[step.index()], true) => {}
            Instruction::Split(first, second) => pending.extend([first, second]),
            Instruction::Save(_, next) => pending.push(next),
            Instruction::Check(guard, next) => {
                let passes_inside = |side: &Side| *side != Side::Edge && guard.after(*side).0 != 0;
                pending.extend(Side::ALL.iter().any(passes_inside).then_some(next));
            }
            Instruction::Letter(..) | Instruction::Match => return false,
            Instruction::Fail => {}
        }
    }
    true
}
