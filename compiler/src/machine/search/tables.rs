//! A program as the runtime's tables.

use glush_automata::finite::Alphabet;
use glush_automata::finite::alphabet::LabelId;
use glush_automata::regex::Side;
use glush_automata::support::{BitRows, Budget, Exceeded, Interner};
use glush_runtime::engines as runtime;

use crate::language::regex::program::{Instruction, Program};
use crate::machine::arena::Arena;

pub fn program<'t>(
    program: &Program,
    alphabet: &Alphabet,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<runtime::Program<'t>, Exceeded> {
    let columns = alphabet.classes() + 1;
    budget.spend(program.steps.len() * (16 + columns / 8))?;
    let (lookaheads, guards) = (lookaheads(program, alphabet), program.guards());
    let (mut sets, mut set) = (Interner::default(), vec![0; columns.div_ceil(8)]);
    let mut steps = Vec::with_capacity(4 * program.steps.len());
    for (index, step) in program.steps.iter().enumerate() {
        let (kind, next, argument) = match *step {
            Instruction::Letter(_, next) => (runtime::Program::LETTER, next.0, 0),
            Instruction::Split(first, second) => (runtime::Program::SPLIT, first.0, second.0),
            Instruction::Save(slot, next) => (runtime::Program::SAVE, next.0, slot),
            Instruction::Check(guard, next) => {
                (runtime::Program::GUARD, next.0, guards.partition_point(|&it| it < guard) as u32)
            }
            // Its lookahead is empty if it fails.
            Instruction::Match | Instruction::Fail => (runtime::Program::MATCH, 0, 0),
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
        steps: arena.pack(&steps),
        start: program.start.index(),
        letters: program
            .steps
            .iter()
            .filter(|step| matches!(step, Instruction::Letter(..)))
            .count(),
        lookaheads: arena.pack(&sets),
        guards: arena.pack(&guards.collect::<Vec<_>>()),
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
            Instruction::Letter(label, _) => rows.add_own(index, count + label.index()),
            Instruction::Split(first, second) => {
                includes[index] = vec![first.index(), second.index()]
            }
            Instruction::Save(_, next) | Instruction::Check(_, next) => {
                includes[index] = vec![next.index()]
            }
            Instruction::Match => {
                (0..=alphabet.classes()).for_each(|class| rows.insert(index, class))
            }
            Instruction::Fail => {}
        }
    }
    rows.close_over(&includes);
    rows
}
