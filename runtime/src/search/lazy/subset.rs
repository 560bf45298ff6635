//! The subset construction for a search, one move at a time. Its states are those of the compiler's.
//!
//! A key is some flags and then the threads, in order of preference. Those that began where the
//! automaton last was idle come first, up to a mark. Where the longest match wins, a mark stands
//! between all threads that began at different places.

use super::states::{States, UNKNOWN};
use crate::search::automaton::Automaton;
use crate::search::classes::Classes;
use crate::search::program::{Instruction, Place, Program};

const MARK: u32 = u32::MAX;
const SIDES: u32 = 7;
/// The flags: the side of the last letter, whether a thread starts at each letter, and the kind.
/// A state's number is its row with its kind.
const SIDE: u32 = 7;
const RESTARTS: u32 = 8;
const MATCHED: u32 = 2 << 29;
const SURE: u32 = 3 << 29;

pub struct Subset<'s> {
    states: &'s mut States,
    program: &'s Program<'s>,
    classes: &'s Classes<'s>,
    /// Whether a match may start anywhere.
    restarts: bool,
}

impl<'s> Subset<'s> {
    #[inline]
    pub fn new(
        states: &'s mut States,
        program: &'s Program<'s>,
        classes: &'s Classes<'s>,
        restarts: bool,
    ) -> Self {
        Self { states, program, classes, restarts }
    }

    #[inline(always)]
    const fn columns(&self) -> usize {
        self.classes.edge() + 1
    }

    /// Leaves only the dead state and the idle ones.
    #[inline]
    fn reset(&mut self) {
        self.states.clear();
        self.states.marks.resize(self.program.len(), [0; 2]);
        self.number(&[0]);
        self.states.next.fill(0);
        (0..SIDES).for_each(|side| _ = self.number(&[RESTARTS | side]));
    }

    #[inline]
    fn number(&mut self, key: &[u32]) -> u32 {
        let columns = self.columns();
        (self.states.intern(key, columns) * columns) as u32 | key[0] & SURE
    }

    #[cold]
    #[inline]
    fn make_start(&mut self, side: usize) -> usize {
        if self.states.generation == 0 {
            self.reset();
        }
        self.states.starts[side] = match self.restarts {
            true => self.number(&[RESTARTS | side as u32]),
            false => self.number(&[side as u32, self.program.start as u32]),
        };
        self.states.starts[side] as usize
    }

    #[cold]
    #[inline]
    fn make_move(&mut self, row: usize, class: usize) -> usize {
        let mut key = core::mem::take(&mut self.states.key);
        self.follow(row / self.columns(), class, &mut key);
        let is_full = self.states.is_full();
        if is_full {
            self.reset();
        }
        let next = self.number(&key);
        if !is_full {
            self.states.next[row + class] = next;
        }
        self.states.key = key;
        next as usize
    }

    /// Makes `key` that of the state after a letter of `class`.
    #[inline]
    fn follow(&mut self, index: usize, class: usize, key: &mut alloc::vec::Vec<u32>) {
        let (program, columns) = (self.program, self.columns());
        let states = &mut *self.states;
        if states.round == u32::MAX {
            states.marks.fill([0; 2]);
        }
        states.round = states.round % u32::MAX + 1;
        // The ways to try, the best last.
        let mut pending = core::mem::take(&mut states.pending);
        let (flags, threads) = (states.key_of(index)[0], &states.key_of(index)[1..]);
        pending.clear();
        // What a new thread does is the move of the idle state, which saves a long walk if it is known.
        let idle = (1 + (flags & SIDE) as usize) * columns;
        let fresh =
            Some(states.next[idle + class]).filter(|&to| flags & RESTARTS != 0 && to < MATCHED);
        if flags & RESTARTS != 0 {
            pending.extend(fresh.is_none().then_some(program.start as u32));
            pending.extend((!threads.is_empty()).then_some(MARK));
        }
        pending.extend(threads.iter().rev());
        let place =
            Place { class, before: (flags & SIDE) as usize, after: self.classes.side(class) };
        let (mut kind, mut age, mut listed_age) = (0, 0, 0);
        key.clear();
        key.push(0);
        while let Some(step) = pending.pop() {
            if step == MARK && kind != 0 {
                break;
            } else if step == MARK {
                age = if program.longest { age + 1 } else { 1 };
                continue;
            }
            let mut is_new = |step: usize, role: usize| {
                core::mem::replace(&mut states.marks[step][role], states.round) != states.round
            };
            match if is_new(step as usize, 0) {
                program.step(step as usize, place)
            } else {
                Instruction::Fail
            } {
                Instruction::Split(first, second) => pending.extend([second as u32, first as u32]),
                Instruction::Save { next, .. } | Instruction::Go(next) => pending.push(next as u32),
                Instruction::Letter(next) if is_new(next, 1) => {
                    key.extend((core::mem::replace(&mut listed_age, age) != age).then_some(MARK));
                    key.push(next as u32);
                }
                Instruction::Match => {
                    kind = if age == 0 { SURE } else { MATCHED };
                    if !program.longest {
                        break;
                    }
                }
                Instruction::Letter(_) | Instruction::Fail => {}
            }
        }
        if let Some(fresh) = fresh.filter(|_| kind == 0) {
            let is_new = |next: &&u32| states.marks[**next as usize][1] != states.round;
            let mut new =
                states.key_of(fresh as usize / columns)[1..].iter().filter(is_new).peekable();
            key.extend((listed_age != age && new.peek().is_some()).then_some(MARK));
            key.extend(new);
        }
        if program.longest {
            key[1..].split_mut(|&thread| thread == MARK).for_each(<[u32]>::sort_unstable);
        }
        let restarts = if kind == 0 && class != self.classes.edge() { flags & RESTARTS } else { 0 };
        key[0] =
            kind | restarts | if key.len() > 1 || restarts != 0 { place.after as u32 } else { 0 };
        states.pending = pending;
    }
}

impl Automaton for Subset<'_> {
    #[inline(always)]
    fn last_idle(&self) -> usize {
        SIDES as usize * self.columns()
    }

    #[inline(always)]
    fn first_matched(&self) -> usize {
        MATCHED as usize
    }

    #[inline(always)]
    fn first_sure(&self) -> usize {
        SURE as usize
    }

    #[inline(always)]
    fn start(&mut self, side: usize) -> usize {
        match self.states.starts[side] {
            0 | UNKNOWN => self.make_start(side),
            start => start as usize,
        }
    }

    #[inline(always)]
    fn peek(&self, row: usize, class: usize) -> usize {
        self.states.next[row + class] as usize
    }

    #[inline(always)]
    fn row(state: usize) -> usize {
        state & !SURE as usize
    }

    #[inline(always)]
    fn step(&mut self, state: usize, class: usize) -> usize {
        match self.states.next[Self::row(state) + class] {
            UNKNOWN => self.make_move(Self::row(state), class),
            next => next as usize,
        }
    }

    #[inline(always)]
    fn generation(&self) -> usize {
        self.states.generation
    }
}
