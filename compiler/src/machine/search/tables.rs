//! A program as the runtime's tables.

use glush_automata::finite::Alphabet;
use glush_automata::finite::alphabet::LabelId;
use glush_automata::regex::Side;
use glush_automata::support::{BitRows, Budget, Exceeded, Interner};
use glush_runtime::v1 as runtime;

use super::program::{Program, Step};
use crate::machine::cells::pack;

pub fn program(
    program: &Program,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<runtime::Program, Exceeded> {
    let columns = alphabet.classes() + 1;
    budget.spend(program.steps.len() * (16 + columns / 8))?;
    let (lookaheads, guards) = (lookaheads(program, alphabet), program.guards());
    let (mut sets, mut set) = (Interner::default(), vec![0; columns.div_ceil(8)]);
    let mut steps = Vec::with_capacity(4 * program.steps.len());
    for (index, step) in program.steps.iter().enumerate() {
        let (kind, next, argument) = match *step {
            Step::Letter(_, next) => (runtime::Program::LETTER, next.0, 0),
            Step::Split(first, second) => (runtime::Program::SPLIT, first.0, second.0),
            Step::Save(slot, next) => (runtime::Program::SAVE, next.0, slot),
            Step::Check(guard, next) => {
                (runtime::Program::GUARD, next.0, guards.partition_point(|&it| it < guard) as u32)
            }
            // Its lookahead is empty if it fails.
            Step::Match | Step::Fail => (runtime::Program::MATCH, 0, 0),
        };
        let words = lookaheads.row(index);
        for (at, cell) in set.iter_mut().enumerate() {
            *cell = u32::from((words[at / 8] >> (at % 8 * 8)) as u8);
        }
        steps.extend([kind as u32, sets.intern(&set) * set.len() as u32, next, argument]);
    }
    let sets: Vec<u32> = (0..sets.len()).flat_map(|set| sets.get(set).to_vec()).collect();
    let guards = guards.iter().flat_map(|guard| Side::ALL.map(|before| guard.after(before).0));
    Ok(runtime::Program {
        steps: pack(&steps),
        start: program.start.index(),
        letters: program.steps.iter().filter(|step| matches!(step, Step::Letter(..))).count(),
        lookaheads: pack(&sets),
        guards: pack(&guards.collect::<Vec<_>>()),
        longest: program.longest,
    })
}

/// For each step, the classes that it can take next; all of them, and the edge, if it can match first.
/// Rows past the steps hold the labels.
fn lookaheads(program: &Program, alphabet: &Alphabet) -> BitRows {
    let count = program.steps.len();
    let mut rows = BitRows::new(count + alphabet.labels(), alphabet.classes() + 1);
    let mut includes = vec![Vec::new(); count + alphabet.labels()];
    for label in LabelId::all(alphabet.labels()) {
        let classes = alphabet.classes_of(label).iter();
        classes.for_each(|&class| rows.insert(count + label.index(), class as usize));
    }
    for (index, step) in program.steps.iter().enumerate() {
        match *step {
            Step::Letter(label, _) => rows.add_own(index, count + label.index()),
            Step::Split(first, second) => includes[index] = vec![first.index(), second.index()],
            Step::Save(_, next) | Step::Check(_, next) => includes[index] = vec![next.index()],
            Step::Match => (0..=alphabet.classes()).for_each(|class| rows.insert(index, class)),
            Step::Fail => {}
        }
    }
    rows.close_over(&includes);
    rows
}
