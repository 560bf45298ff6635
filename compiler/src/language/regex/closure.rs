//! Following the ε-edges of a program, in order of preference.

use glush_automata::finite::alphabet::LabelId;
use glush_automata::regex::Side;

use super::program::{Instruction, InstructionId, Program};

/// The last `Save` on a way, as an index into [`Closure::saves`].
pub type Trail = Option<u32>;

/// The ε-closure: the paths from some instructions to the next letter. Each instruction is on at most one: the best.
pub struct Closure<'p> {
    steps: &'p [Instruction],
    /// The letters that were reached: each one's label, what comes after it, and the way to it.
    pub letters: Vec<(LabelId, InstructionId, Trail)>,
    /// Each `Save` that was passed: its slot, and the way to it.
    pub saves: Vec<(u32, Trail)>,
    /// The instructions that were looked at.
    pub work: usize,
    taken: Vec<u32>,
    round: u32,
    pending: Vec<(InstructionId, Trail)>,
}

impl<'p> Closure<'p> {
    pub fn new(program: &'p Program) -> Self {
        let (steps, taken) = (program.steps.as_slice(), vec![0; program.steps.len()]);
        Self {
            steps,
            letters: Vec::new(),
            saves: Vec::new(),
            work: 0,
            taken,
            round: 1,
            pending: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.letters.clear();
        self.saves.clear();
        self.round += 1;
    }

    /// Follows the ways from `step` between two sides, and gives the one to the end of the pattern, if
    /// there is one. With `stop`, it gives up the ways that are worse than that.
    pub fn follow(
        &mut self,
        mut step: InstructionId,
        (before, after): (Side, Side),
        stop: bool,
    ) -> Option<Trail> {
        let (mut trail, mut matched) = (None, None);
        loop {
            self.work += 1;
            let kind = if self.taken[step.index()] == self.round {
                Instruction::Fail
            } else {
                self.steps[step.index()]
            };
            self.taken[step.index()] = self.round;
            step = match kind {
                Instruction::Split(first, second) => {
                    self.pending.push((second, trail));
                    first
                }
                Instruction::Save(slot, next) => {
                    self.saves.push((slot, trail));
                    trail = Some(self.saves.len() as u32 - 1);
                    next
                }
                Instruction::Check(guard, next) if guard.passes(before, after) => next,
                Instruction::Match if stop => {
                    self.pending.clear();
                    return Some(trail);
                }
                end => {
                    match end {
                        Instruction::Letter(label, next) => self.letters.push((label, next, trail)),
                        Instruction::Match => matched = Some(trail),
                        _ => {}
                    }
                    let Some(way) = self.pending.pop() else { return matched };
                    trail = way.1;
                    way.0
                }
            };
        }
    }
}
