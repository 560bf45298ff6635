//! The automaton that finds groups in one pass, for a program that never has two ways to take a letter.

use glush_runtime::v1::OnePass;

use super::closure::{Closure, Trail};
use super::program::{ClassSides, Program, StepId};
use crate::budget::{Budget, Exceeded};
use crate::intern::Interner;
use crate::lean::{AddAll, Gather};
use crate::machine::cells::pack;
use crate::regular::Alphabet;
use crate::regular::guard::Side;

/// Past this many cells, the program is smaller by far and not much slower.
const MOST_CELLS: usize = 16 << 10;

/// A state is a step and the side before it. The end of the match is known, so it never competes
/// with a letter.
pub fn one_pass(
    program: &Program,
    sides: &ClassSides,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<OnePass>, Exceeded> {
    let used = if sides.distinct.len() > 1 { Side::ALL.len() } else { 1 };
    let columns = alphabet.classes() + used;
    let mut states = Interner::default();
    let row_of = |states: &mut Interner, step: StepId, before: Side| {
        states.intern(&[step.0, before as u32]) * columns as u32
    };
    let start_after = |side: &Side| match sides.distinct.contains(side) {
        true => row_of(&mut states, program.start, *side),
        false => 0,
    };
    let starts: Vec<u32> = Side::ALL[..used].iter().map(start_after).gather();
    let (mut next, mut saves, mut slots) = (Vec::new(), Vec::new(), SlotLists::default());
    let mut closure = Closure::new(program);
    while next.len() < states.len() * columns {
        let row = next.len();
        let (step, before) = (states.get(row / columns)[0], states.get(row / columns)[1]);
        next.resize(row + columns, 0);
        saves.resize(row + columns, 0);
        let mut is_taken = vec![false; columns];
        for &after in &sides.distinct {
            closure.clear();
            if let Some(trail) =
                closure.follow(StepId(step), (Side::ALL[before as usize], after), false)
            {
                saves[row + alphabet.classes() + after as usize] = slots.start_of(trail, &closure);
            }
            for &(label, to, trail) in &closure.letters {
                let classes = alphabet.classes_of(label).iter().map(|&class| class as usize);
                let mut cell = None;
                for class in classes.filter(|&class| sides.of_class[class] == after) {
                    if std::mem::replace(&mut is_taken[class], true) {
                        return Ok(None);
                    }
                    let make = || (row_of(&mut states, to, after), slots.start_of(trail, &closure));
                    (next[row + class], saves[row + class]) = *cell.get_or_insert_with(make);
                }
            }
            budget.spend(4 * (columns + std::mem::take(&mut closure.work)))?;
        }
        if states.len() * columns > MOST_CELLS {
            return Ok(None);
        }
    }
    Ok(Some(OnePass {
        starts: pack(&starts),
        next: pack(&next),
        saves: pack(&saves),
        slots: pack(&slots.cells),
    }))
}

/// Lists of slots end to end, each once, and each ending in 0.
#[derive(Default)]
struct SlotLists {
    numbers: Interner,
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl SlotLists {
    fn start_of(&mut self, trail: Trail, closure: &Closure<'_>) -> u32 {
        let save = |trail: Trail| trail.map(|index| closure.saves[index as usize]);
        let list: Vec<u32> =
            std::iter::successors(save(trail), |last| save(last.1)).map(|it| it.0).gather();
        if list.is_empty() {
            return 0;
        }
        let number = self.numbers.intern(&list) as usize;
        if number == self.starts.len() {
            self.cells.resize(self.cells.len().max(1), 0);
            self.starts.push(self.cells.len() as u32);
            self.cells.add_all(list.into_iter().chain([0]));
        }
        self.starts[number]
    }
}
