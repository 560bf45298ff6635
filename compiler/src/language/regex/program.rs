//! Thompson's construction for searches and lazy tokens: an expression as instructions whose choices are in order.
//!
//! It is apart from the textbook's in the course, whose choices have no order and which has no groups.
//! A position automaton would not do, as it cannot say which of two ways through a repeat of something
//! empty is preferred. The loops have the shapes that give the `regex` crate's results.

use glush_automata::finite::alphabet::LabelId;
use glush_automata::finite::{Alphabet, Context, Dfa, StateId, glushkov};
use glush_automata::id;
use glush_automata::regex::{Expr, Guard, Kind, Repeat, Side};
use glush_automata::support::{Exceeded, Interner, Limit};

use super::prefixes;

id! {
    /// A step of a program.
    InstructionId
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Letter(LabelId, InstructionId),
    /// The first way is preferred.
    Split(InstructionId, InstructionId),
    Save(u32, InstructionId),
    Check(Guard, InstructionId),
    Match,
    Fail,
}

#[derive(Debug)]
pub struct Program {
    pub steps: Vec<Instruction>,
    pub start: InstructionId,
    /// Whether the longest match wins, and not the preferred one.
    pub longest: bool,
}

/// The sides that the guards of a program tell apart.
#[derive(Debug)]
pub struct ClassSides {
    /// For each class, and then for the edge: its side, or an earlier one that is no different.
    pub of_class: Vec<Side>,
    pub distinct: Vec<Side>,
}

const FAIL: InstructionId = InstructionId(0);
const MATCH: InstructionId = InstructionId(1);

impl Program {
    fn empty(longest: bool) -> Self {
        Self { steps: vec![Instruction::Fail, Instruction::Match], start: FAIL, longest }
    }

    /// The program of an expression whose groups are numbered.
    pub fn of(expr: &Expr, context: &mut Context<'_>) -> Result<Self, Exceeded> {
        Self::build(expr, false, context)
    }

    /// The same, but the parts that have no order of their own are given one, so that a lazy repeat
    /// beside or under `&`, `-` or `!` stays lazy. It takes no assertions.
    pub fn ordered(expr: &Expr, context: &mut Context<'_>) -> Result<Self, Exceeded> {
        Self::build(expr, true, context)
    }

    /// The program of an automaton, whose longest match wins.
    pub fn of_dfa(dfa: &Dfa, context: &mut Context<'_>) -> Result<Self, Exceeded> {
        context.budget.spend(dfa.next.len())?;
        let (nfa, mut program) = (dfa.to_nfa(&mut context.alphabet), Self::empty(true));
        let first = program.reserve(nfa.states.len());
        let step = |state: StateId| InstructionId::new(first + state.index());
        for (reserved, state) in (first..).zip(&nfa.states) {
            let letters = state.edges.iter().map(|it| Instruction::Letter(it.label, step(it.to)));
            let mut ways: Vec<_> = letters.map(|letter| program.add(letter)).collect();
            ways.extend((state.tag != 0).then_some(MATCH));
            program.fill(reserved, &ways);
        }
        program.start = nfa.starts.first().copied().map_or(FAIL, step);
        Ok(program)
    }

    fn build(expr: &Expr, is_ordered: bool, context: &mut Context<'_>) -> Result<Self, Exceeded> {
        let program = Self::empty(!is_ordered && expr.has_booleans());
        let mut builder = Builder { program, is_ordered, context };
        builder.program.start = builder.before(expr, MATCH)?;
        Ok(builder.program)
    }

    fn add(&mut self, step: Instruction) -> InstructionId {
        self.steps.push(step);
        InstructionId::new(self.steps.len() - 1)
    }

    /// A step that tries `ways` in order.
    fn any(&mut self, ways: &[InstructionId]) -> InstructionId {
        let ways = ways.iter().rev().copied();
        ways.reduce(|later, way| self.add(Instruction::Split(way, later))).unwrap_or(FAIL)
    }

    /// Places for steps that are named before they are known.
    fn reserve(&mut self, count: usize) -> usize {
        self.steps.resize(self.steps.len() + count, Instruction::Fail);
        self.steps.len() - count
    }

    fn fill(&mut self, reserved: usize, ways: &[InstructionId]) {
        if let Some((&first, rest)) = ways.split_first() {
            self.steps[reserved] = Instruction::Split(first, self.any(rest));
        }
    }

    /// The program of the mirror images, with no groups and no preferences.
    pub fn reversed(&self) -> Self {
        let mut mirror = Self::empty(true);
        let first = mirror.reserve(self.steps.len());
        let mut ways = vec![Vec::new(); self.steps.len()];
        ways[self.start.index()].push(MATCH);
        for (from, &step) in (first..).map(InstructionId::new).zip(&self.steps) {
            match step {
                Instruction::Letter(label, to) => {
                    ways[to.index()].push(mirror.add(Instruction::Letter(label, from)))
                }
                Instruction::Check(guard, to) => {
                    let turned = Guard::from_fn(|before, after| guard.passes(after, before));
                    ways[to.index()].push(mirror.add(Instruction::Check(turned, from)));
                }
                Instruction::Split(one, other) => {
                    [one, other].iter().for_each(|to| ways[to.index()].push(from))
                }
                Instruction::Save(_, to) => ways[to.index()].push(from),
                Instruction::Match | Instruction::Fail => {}
            }
        }
        (first..).zip(&ways).for_each(|(reserved, ways)| mirror.fill(reserved, ways));
        mirror.start = InstructionId::new(first + MATCH.index());
        mirror
    }

    /// The distinct guards, in order.
    pub fn guards(&self) -> Vec<Guard> {
        let guard = |step: &Instruction| {
            if let Instruction::Check(guard, _) = *step { Some(guard) } else { None }
        };
        let mut guards: Vec<Guard> = self.steps.iter().filter_map(guard).collect();
        guards.sort();
        guards.dedup();
        guards
    }

    pub fn sides(&self, alphabet: &Alphabet) -> ClassSides {
        let guards = self.guards();
        let earliest = Side::ALL.map(|side| {
            let is_alike =
                |other: &Side| guards.iter().all(|guard| !guard.tells_apart(side, *other));
            Side::ALL.into_iter().find(is_alike).unwrap_or(side)
        });
        let sides = alphabet.class_sides().into_iter().chain([Side::Edge]);
        let of_class: Vec<Side> = sides.map(|side| earliest[side as usize]).collect();
        let distinct = Side::ALL.into_iter().filter(|side| of_class.contains(side)).collect();
        ClassSides { of_class, distinct }
    }
}

struct Builder<'w, 'b> {
    program: Program,
    is_ordered: bool,
    context: &'w mut Context<'b>,
}

impl Builder<'_, '_> {
    /// The first step of `expr`, when `next` comes after it.
    fn before(&mut self, expr: &Expr, next: InstructionId) -> Result<InstructionId, Exceeded> {
        self.context.budget.spend(8)?;
        self.context.budget.allow(Limit::Size, self.program.steps.len() as u64 / 4)?;
        Ok(match expr.kind() {
            Kind::Set(set) => {
                self.program.add(Instruction::Letter(self.context.alphabet.label(set), next))
            }
            Kind::Assert(guard, _) => self.program.add(Instruction::Check(*guard, next)),
            Kind::Sequence(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.before(part, next))?
            }
            Kind::Choice(parts) => self.choice(parts, next)?,
            Kind::Repeat(repeat) => self.repeat(repeat, next)?,
            Kind::Pattern(body, _) => self.before(body, next)?,
            Kind::Group(body, group) => {
                let close = self.program.add(Instruction::Save(2 * group + 3, next));
                let body = self.before(body, close)?;
                self.program.add(Instruction::Save(2 * group + 2, body))
            }
            _ if self.is_ordered => self.filtered(expr, next)?,
            Kind::And(..) | Kind::Minus(..) | Kind::Not(..) | Kind::Network(_) | Kind::Rule(_) => {
                self.automaton(expr, next)?
            }
        })
    }

    fn choice(&mut self, parts: &[Expr], next: InstructionId) -> Result<InstructionId, Exceeded> {
        let depth = if parts.len() < prefixes::MANY { 0 } else { prefixes::DEPTH };
        self.trie(parts.iter().map(prefixes::steps).collect(), depth, next)
    }

    /// A choice between sequences, whose first `depth` letters are shared where they are alike.
    fn trie(
        &mut self,
        ways: Vec<&[Expr]>,
        depth: usize,
        next: InstructionId,
    ) -> Result<InstructionId, Exceeded> {
        let groups = match depth {
            0 => ways.into_iter().map(|way| vec![way]).collect(),
            _ => prefixes::groups(ways, self.context.budget)?,
        };
        let mut firsts = Vec::new();
        for group in groups {
            let (shared, after) = match group[..] {
                [only] => (only, next),
                _ => (
                    &group[0][..1],
                    self.trie(group.iter().map(|it| &it[1..]).collect(), depth - 1, next)?,
                ),
            };
            firsts.push(shared.iter().rev().try_fold(after, |next, part| self.before(part, next))?);
        }
        Ok(self.program.any(&firsts))
    }

    fn repeat(&mut self, repeat: &Repeat, exit: InstructionId) -> Result<InstructionId, Exceeded> {
        let Repeat { ref body, min, max, greedy } = *repeat;
        let split = |more: InstructionId| {
            if greedy { Instruction::Split(more, exit) } else { Instruction::Split(exit, more) }
        };
        let (mut next, mut copies) = (exit, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = self.before(body, next)?;
                next = self.program.add(split(more));
            }
        } else {
            let again = self.program.add(Instruction::Fail);
            let more = self.before(body, again)?;
            self.program.steps[again.index()] = split(more);
            copies = min.saturating_sub(1);
            next = match min {
                // As `(x+)?`, so that an empty time round can still leave the loop.
                0 if can_be_empty(body) => self.program.add(split(more)),
                0 => again,
                _ => more,
            };
        }
        (0..copies).try_fold(next, |next, _| self.before(body, next))
    }

    /// The texts of `expr` in the order of its lazy operand, or else longest first: the product of a
    /// program that gives the order and the automaton that says which texts count.
    fn filtered(&mut self, expr: &Expr, next: InstructionId) -> Result<InstructionId, Exceeded> {
        let filter = self.context.dfa(expr)?;
        let order = match expr.kind() {
            Kind::Minus(kept, _) | Kind::And(kept, _) | Kind::And(_, kept) if is_lazy(kept) => {
                Program::ordered(kept, self.context)?
            }
            _ => {
                let classes: Vec<u32> = (1..filter.classes as u32).collect();
                let any = self.context.alphabet.label_of_classes(&classes);
                let mut star = Program::empty(false);
                let letter = star.add(Instruction::Letter(any, InstructionId(3)));
                star.start = star.add(Instruction::Split(letter, MATCH));
                star
            }
        };
        let (mut pairs, mut places) = (Interner::default(), Vec::new());
        let mut pending = Vec::new();
        let mut place =
            |program: &mut Program, pending: &mut Vec<_>, step: InstructionId, state| {
                let number = pairs.intern(&[step.0, state]) as usize;
                if number == places.len() {
                    places.push(program.reserve(1));
                    pending.push((places[number], step, StateId(state)));
                }
                InstructionId::new(places[number])
            };
        let Self { program, context, .. } = self;
        let start = place(program, &mut pending, order.start, filter.start.0);
        while let Some((reserved, step, state)) = pending.pop() {
            context.budget.spend(16 + filter.classes)?;
            context.budget.allow(Limit::Size, program.steps.len() as u64 / 4)?;
            let mut ways = Vec::new();
            match order.steps[step.index()] {
                Instruction::Letter(label, to) => {
                    let mut classes = context.alphabet.classes_of(label).to_vec();
                    let after = |class: u32| filter.step(state, class).0;
                    while let Some(target) = classes.first().copied().map(after) {
                        let alike: Vec<u32> =
                            classes.extract_if(.., |it| after(*it) == target).collect();
                        if target != 0 {
                            let to = place(program, &mut pending, to, target);
                            let label = context.alphabet.label_of_classes(&alike);
                            ways.push(program.add(Instruction::Letter(label, to)));
                        }
                    }
                }
                Instruction::Split(one, other) => {
                    ways.extend([one, other].map(|to| place(program, &mut pending, to, state.0)));
                }
                Instruction::Save(_, to) | Instruction::Check(_, to) => {
                    ways.push(place(program, &mut pending, to, state.0));
                }
                Instruction::Match if filter.is_final(state) => ways.push(next),
                Instruction::Match | Instruction::Fail => {}
            }
            program.fill(reserved, &ways);
        }
        Ok(start)
    }

    /// A part that has no order of its own, by its positions.
    fn automaton(&mut self, expr: &Expr, next: InstructionId) -> Result<InstructionId, Exceeded> {
        let positions = glushkov::positions(expr, self.context)?;
        let program = &mut self.program;
        program.longest = true;
        let first = program.reserve(positions.states.len());
        let guarded = |program: &mut Program, guard: Guard, to: InstructionId| match guard {
            Guard::ALWAYS => to,
            _ => program.add(Instruction::Check(guard, to)),
        };
        for (reserved, position) in (first..).zip(&positions.states) {
            let mut ways = Vec::new();
            for step in &position.follow {
                let to = InstructionId::new(first + step.edge.to.index());
                let letter = program.add(Instruction::Letter(step.edge.label, to));
                ways.push(guarded(program, step.guard, letter));
            }
            if position.exit != Guard::NEVER {
                ways.push(guarded(program, position.exit, next));
            }
            program.fill(reserved, &ways);
        }
        Ok(InstructionId::new(first))
    }
}

pub fn can_be_empty(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Set(_) => false,
        Kind::Repeat(repeat) => repeat.min == 0 || can_be_empty(&repeat.body),
        Kind::Choice(parts) => parts.iter().any(can_be_empty),
        Kind::Sequence(parts) => parts.iter().all(can_be_empty),
        Kind::Pattern(body, _) | Kind::Group(body, _) => can_be_empty(body),
        _ => true,
    }
}

/// Whether a lazy repeat has a say in where a match ends.
pub fn is_lazy(pattern: &Expr) -> bool {
    match pattern.kind() {
        Kind::Repeat(it) if !it.greedy && it.max != Some(it.min) => true,
        // What is taken away says nothing of where it ends.
        Kind::Minus(kept, _) => is_lazy(kept),
        Kind::Not(..) => false,
        kind => kind.parts().into_iter().any(is_lazy),
    }
}
