//! A pattern as a nondeterministic automaton whose choices are in order of preference (Thompson, 1968).

use crate::cells::Cells;

/// A Thompson NFA as instructions, each of which is one *step*. An instruction has four cells: its
/// kind, its lookahead, where it leads, and an argument.
#[derive(Debug)]
pub struct Program<'t> {
    /// The steps.
    pub steps: Cells<'t>,
    /// The first step.
    pub start: usize,
    /// The number of steps that take a letter, which bounds the Pike VM's threads.
    pub letters: usize,
    /// Sets of classes, eight to a cell. A lookahead is where a set starts, and holds the classes on
    /// which its step can get anywhere.
    pub lookaheads: Cells<'t>,
    /// Seven cells a guard: for each side before, a bit for each side that may come after.
    pub guards: Cells<'t>,
    /// Whether the longest of the leftmost matches wins, and not the preferred one.
    pub longest: bool,
}

/// An instruction, with its lookahead and guard already tested.
#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// Takes the letter.
    Letter(usize),
    /// Goes both ways, the first by preference.
    Split(usize, usize),
    /// Notes the offset in a slot.
    Save {
        slot: usize,
        next: usize,
    },
    Go(usize),
    Match,
    Fail,
}

/// What a step can see of the haystack.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The class of the next letter.
    pub class: usize,
    pub before: usize,
    pub after: usize,
}

impl Program<'_> {
    /// A step that takes a letter of its lookahead.
    pub const LETTER: usize = 0;
    /// A choice. The argument is the second way.
    pub const SPLIT: usize = 1;
    /// The start or the end of a group. The argument is its slot.
    pub const SAVE: usize = 2;
    /// An assertion. The argument is its guard.
    pub const GUARD: usize = 3;
    /// The end of the pattern.
    pub const MATCH: usize = 4;

    pub(super) const fn len(&self) -> usize {
        self.steps.len() / 4
    }

    #[inline(always)]
    pub(super) fn is_open(&self, step: usize, place: Place) -> bool {
        let lookahead = self.steps.get(4 * step + 1);
        self.lookaheads.get(lookahead + place.class / 8) >> (place.class % 8) & 1 == 1
    }

    /// What a step does at `place`.
    #[inline(always)]
    pub(super) fn step(&self, step: usize, place: Place) -> Instruction {
        if !self.is_open(step, place) {
            return Instruction::Fail;
        }
        let (next, argument) = (self.steps.get(4 * step + 2), self.steps.get(4 * step + 3));
        match self.steps.get(4 * step) {
            Self::LETTER => Instruction::Letter(next),
            Self::SPLIT => Instruction::Split(next, argument),
            Self::SAVE => Instruction::Save { slot: argument, next },
            Self::GUARD if self.guards.get(7 * argument + place.before) >> place.after & 1 == 1 => {
                Instruction::Go(next)
            }
            Self::MATCH => Instruction::Match,
            _ => Instruction::Fail,
        }
    }
}
