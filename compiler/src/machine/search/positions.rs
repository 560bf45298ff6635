//! A program without its ε-edges: what can follow each letter, in order, and the slots on the way.
//!
//! It serves a match that is known, so it looks at nothing outside that. An assertion that every
//! match starts with is taken to hold, and one at the end must not choose between two ways.

use glush_automata::finite::Alphabet;
use glush_automata::finite::alphabet::LabelId;
use glush_automata::id;
use glush_automata::regex::{Guard, Side, Sides};
use glush_automata::support::{Budget, Interner};

use crate::language::Obstacle;
use crate::language::regex::closure::{Closure, Trail};
use crate::language::regex::program::{ClassSides, Instruction, InstructionId, Program};

id! {
    /// A letter of the program, cut down to the classes of one side.
    PositionId
}

#[derive(Debug)]
pub struct Position {
    pub classes: Vec<u32>,
    pub follow: Follow,
}

/// The ways on from one place. Each has the number of its list of slots.
#[derive(Debug, PartialEq, Eq)]
pub struct Follow {
    /// The best first.
    pub letters: Vec<(PositionId, u32)>,
    /// The way to the end of the match, and the sides that can come after that.
    pub exit: Option<(u32, Sides)>,
}

/// What it says of an input if it reads all of that, from edge to edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decides {
    /// It may accept too much, as it leaves out an assertion.
    Nothing,
    /// Whether the input is in the language.
    Whole,
    /// The same, and there is no other match, as with `^…$`.
    Search,
}

#[derive(Debug)]
pub struct Positions {
    pub all: Vec<Position>,
    pub start: Follow,
    /// Lists of slots. List 0 is empty.
    pub slots: Interner,
    pub decides: Decides,
}

/// Why the groups depend on a neighbour of the match.
pub fn looks_outside() -> Obstacle {
    Obstacle::Shape("an assertion at an end of the match chooses between its groups".to_owned())
}

impl Positions {
    pub fn of(
        program: &Program,
        sides: &ClassSides,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        let (closure, [keys, slots]) =
            (Closure::new(program), [(); 2].map(|()| Interner::default()));
        let mut builder = Builder { closure, sides, alphabet, budget, keys, slots };
        builder.slots.intern(&[]);
        let (mut step, mut opened, mut guard) = (program.start, Vec::new(), Guard::ALWAYS);
        loop {
            match program.steps[step.index()] {
                Instruction::Save(slot, next) => {
                    opened.push(slot);
                    step = next;
                }
                Instruction::Check(own, next) => (guard, step) = (Guard(guard.0 & own.0), next),
                _ => break,
            }
        }
        let start = builder.follow(step, Side::Edge, &opened)?;
        for &before in &sides.distinct[1..] {
            if guard.after(before).0 != 0 && builder.follow(step, before, &opened)? != start {
                return Err(looks_outside());
            }
        }
        let mut all = Vec::new();
        while all.len() < builder.keys.len() {
            let &[label, next, side] = builder.keys.get(all.len()) else { break };
            let side = Side::ALL[side as usize];
            let classes = builder.classes(LabelId(label), side).collect();
            all.push(Position { classes, follow: builder.follow(InstructionId(next), side, &[])? });
        }
        let decides = decides(guard, &start, &all, sides);
        Ok(Self { all, start, slots: builder.slots, decides })
    }
}

/// `guard` is what was left out at the start.
fn decides(guard: Guard, start: &Follow, all: &[Position], sides: &ClassSides) -> Decides {
    let follows = all.iter().map(|it| &it.follow).chain([start]);
    let exits: Vec<Sides> = follows.filter_map(|follow| Some(follow.exit?.1)).collect();
    let edge = Sides::only(Side::Edge);
    if guard.after(Side::Edge) != Sides::ANY || exits.iter().any(|after| after.0 & edge.0 == 0) {
        return Decides::Nothing;
    }
    let of_letters = &sides.of_class[..sides.of_class.len() - 1];
    let is_anchored = of_letters.iter().all(|&before| guard.after(before).0 == 0);
    if is_anchored && exits.iter().all(|&after| after == edge) {
        Decides::Search
    } else {
        Decides::Whole
    }
}

struct Builder<'b> {
    closure: Closure<'b>,
    sides: &'b ClassSides,
    alphabet: &'b Alphabet,
    budget: &'b mut Budget,
    /// For each position: its label, the step after it, and its side.
    keys: Interner,
    slots: Interner,
}

impl Builder<'_> {
    fn classes(&self, label: LabelId, side: Side) -> impl Iterator<Item = u32> {
        let classes = self.alphabet.classes_of(label).iter().copied();
        classes.filter(move |&class| self.sides.of_class[class as usize] == side)
    }

    /// `opened` are the slots on the way to `step`.
    fn follow(
        &mut self,
        step: InstructionId,
        before: Side,
        opened: &[u32],
    ) -> Result<Follow, Obstacle> {
        let mut follow = Follow { letters: Vec::new(), exit: None };
        for &after in &self.sides.distinct {
            self.closure.clear();
            if let Some(trail) = self.closure.follow(step, (before, after), false) {
                let slots = self.slots_of(trail, opened)?;
                let exit = follow.exit.get_or_insert((slots, Sides(0)));
                if exit.0 != slots {
                    return Err(looks_outside());
                }
                exit.1.0 |= Sides::only(after).0;
            }
            for (label, next, trail) in std::mem::take(&mut self.closure.letters) {
                if self.classes(label, after).next().is_some() {
                    let position = PositionId(self.keys.intern(&[label.0, next.0, after as u32]));
                    follow.letters.push((position, self.slots_of(trail, opened)?));
                }
            }
            self.budget
                .spend(self.alphabet.classes() + 8 * std::mem::take(&mut self.closure.work))?;
        }
        Ok(follow)
    }

    fn slots_of(&mut self, trail: Trail, opened: &[u32]) -> Result<u32, Obstacle> {
        let save = |trail: Trail| Some(self.closure.saves[trail? as usize]);
        let saves = std::iter::successors(save(trail), |last| save(last.1));
        let mut slots: Vec<u32> = saves.map(|it| it.0).collect();
        slots.extend(opened.iter().rev());
        slots.reverse();
        self.budget.spend(slots.len())?;
        Ok(self.slots.intern(&slots))
    }
}
