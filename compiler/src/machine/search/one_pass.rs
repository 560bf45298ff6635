//! The automaton that finds groups by a table, with the ways to take each letter in order.

use glush_automata::finite::Alphabet;
use glush_automata::regex::Side;
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_runtime::engines::OnePass;

use crate::language::regex::closure::{Closure, Trail};
use crate::language::regex::program::{ClassSides, InstructionId, Program};
use crate::machine::arena::Arena;

/// Past this many cells, the program is smaller by far and not much slower.
const MOST_CELLS: usize = 16 << 10;
/// The same for a table that has choices, and so needs the program too.
const MOST_CELLS_WITH_CHOICES: usize = 4 << 10;

#[derive(Debug)]
pub struct Table<'t> {
    pub one_pass: OnePass<'t>,
    /// Whether some letter can be taken in two ways, so that the runtime may give up.
    pub has_choices: bool,
}

/// The next state and the action.
type Move = [u32; 2];

/// A state is a step and the side before it. The end of the match is known, so it never competes
/// with a letter.
pub fn one_pass<'t>(
    program: &Program,
    sides: &ClassSides,
    alphabet: &Alphabet,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<Option<Table<'t>>, Exceeded> {
    let used = if sides.distinct.len() > 1 { Side::ALL.len() } else { 1 };
    let columns = alphabet.classes() + used;
    let mut states = Interner::default();
    let row_of = |states: &mut Interner, step: InstructionId, before: Side| {
        1 + states.intern(&[step.0, before as u32]) * columns as u32
    };
    let start_after = |side: &Side| match sides.distinct.contains(side) {
        true => row_of(&mut states, program.start, *side),
        false => 0,
    };
    let starts: Vec<u32> = Side::ALL[..used].iter().map(start_after).collect();
    // No row starts at 0, which is failure.
    let (mut moves, mut actions) = (vec![[0, 0]], Actions::default());
    let (mut closure, mut has_choices) = (Closure::new(program), false);
    while moves.len() <= states.len() * columns {
        let (row, state) = (moves.len(), states.get((moves.len() - 1) / columns));
        let (step, before) = (state[0], state[1]);
        moves.resize(row + columns, [0, 0]);
        for &after in &sides.distinct {
            closure.clear();
            if let Some(trail) =
                closure.follow(InstructionId(step), (Side::ALL[before as usize], after), false)
            {
                let action = actions.start_of([0, 0], trail, &closure);
                moves[row + alphabet.classes() + after as usize] = [1, action];
            }
            // From the least preferred way on, so that each can name the one to try after it.
            for &(label, to, trail) in closure.letters.iter().rev() {
                let mut last: Option<(Move, Move)> = None;
                for &class in alphabet.classes_of(label) {
                    if sides.of_class[class as usize] != after {
                        continue;
                    }
                    let cell = &mut moves[row + class as usize];
                    let other = *cell;
                    *cell = match last {
                        Some((same, made)) if same == other => made,
                        _ => [
                            row_of(&mut states, to, after),
                            actions.start_of(other, trail, &closure),
                        ],
                    };
                    last = Some((other, *cell));
                    has_choices |= other[0] != 0;
                    budget.spend(1)?;
                }
            }
            budget.spend(4 * (columns + std::mem::take(&mut closure.work)))?;
        }
        let most = if has_choices { MOST_CELLS_WITH_CHOICES } else { MOST_CELLS };
        if states.len() * columns > most || actions.cells.len() > most {
            return Ok(None);
        }
    }
    let mut bytes = Vec::with_capacity(4 * moves.len());
    for [next, action] in moves {
        bytes.extend_from_slice(&(action << 16 | next).to_le_bytes());
    }
    let one_pass = OnePass {
        starts: arena.pack(&starts),
        moves: arena.keep_slice(&bytes),
        actions: arena.pack(&actions.cells),
    };
    Ok(Some(Table { one_pass, has_choices }))
}

/// Actions end to end, each once.
#[derive(Default)]
struct Actions {
    numbers: Interner,
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl Actions {
    fn start_of(&mut self, other: Move, mut trail: Trail, closure: &Closure<'_>) -> u32 {
        if other[0] == 0 && trail.is_none() {
            return 0;
        }
        let mut action = other.to_vec();
        while let Some(index) = trail {
            action.push(closure.saves[index as usize].0);
            trail = closure.saves[index as usize].1;
        }
        action.push(0);
        let number = self.numbers.intern(&action) as usize;
        if number == self.starts.len() {
            self.cells.resize(self.cells.len().max(1), 0);
            self.starts.push(self.cells.len() as u32);
            self.cells.extend_from_slice(&action);
        }
        self.starts[number]
    }
}
