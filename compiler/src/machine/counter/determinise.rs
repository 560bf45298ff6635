//! The subset construction for a program with counted repeats, where one counter serves all threads.
//!
//! A state is a list of threads in order of preference, and the least count of its zone, which
//! settles each test of a bound. Threads in different repeats share the counter, so all that take a
//! letter must do the same to it. In `.*a.{900}` one would reset it and another increment it: that
//! pattern is refused.

use glush_automata::finite::alphabet::LabelId;
use glush_automata::finite::nfa::Tag;
use glush_automata::finite::{Alphabet, Dfa, StateId, hopcroft};
use glush_automata::regex::Side;
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_runtime::engines::Counter;

use super::relax::Mark;
use crate::language::regex::program::{ClassSides, Instruction, InstructionId, Program};

/// Why large repeats are written out, and not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Shape,
    TwoCounts,
    Unbounded,
    Lazy,
    Hidden,
    Exceeded(Exceeded),
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a large repeat is written out, as ")?;
        f.write_str(match self {
            Self::Shape => {
                "its body can be empty or has an assertion, or it is under `&`, `-` or `!`"
            }
            Self::TwoCounts => "one text can have two counts",
            Self::Unbounded => "its token has `*` or `+` before it, round it or in it",
            Self::Lazy => "a token is lazy",
            Self::Hidden => "a token is hidden by another",
            Self::Exceeded(Exceeded { limit, .. }) => {
                let limit = limit.name();
                return write!(
                    f,
                    "a DFA with a counter would pass its share of the `{limit}` limit"
                );
            }
        })
    }
}

/// What the tags of an automaton tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Whether the whole input matches, or the least token that does.
    Whole,
    /// A bit for each side before which the preferred match so far ends.
    Search,
    /// The same for every match.
    Parses,
}

/// A minimal DFA with a counter.
#[derive(Debug)]
pub struct CounterAutomaton {
    pub dfa: Dfa,
    /// The cells of each state, as in [`Counter`].
    pub cells: Vec<[u32; Counter::CELLS]>,
    /// The start state after each side.
    pub starts: Vec<u32>,
    /// Whether two threads ever met, so that a text may have two parses.
    pub may_be_ambiguous: bool,
}

/// What a thread has done to the counter since the last letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Action {
    Clear = Counter::CLEAR as isize,
    Reset = Counter::RESET as isize,
    Keep = Counter::KEEP as isize,
    Increment = Counter::INCREMENT as isize,
    /// It has come to a repeat, and not yet gone round.
    Enter,
}

const ACTIONS: usize = Action::Enter as usize + 1;

#[derive(Clone, Copy)]
struct Thread {
    step: InstructionId,
    /// The mark of the repeat that it counts, unless its action is `Clear`.
    repeat: u32,
    action: Action,
}

/// A count that is never met.
pub const NO_LIMIT: u32 = u32::MAX;

pub fn determinise(
    program: &Program,
    marks: &[Mark],
    goal: Goal,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<CounterAutomaton, Refusal> {
    let (sides, classes) = (program.sides(alphabet), alphabet.classes());
    let mut builder = Builder {
        program,
        marks,
        stops_at_match: goal == Goal::Search && !program.longest,
        states: Interner::default(),
        seen: vec![0; ACTIONS * program.steps.len()],
        round: 0,
        has_met: false,
    };
    // The dead state, and a root whose row has the starts, so that minimising keeps them all.
    builder.states.intern(&[]);
    builder.states.intern(&[0]);
    let first = [Thread { step: program.start, repeat: 0, action: Action::Clear }];
    let mut next = vec![0; classes + 1];
    for (class, &side) in sides.of_class.iter().enumerate() {
        let is_start = goal != Goal::Whole || class == classes;
        next.push(if is_start { builder.state(&first, side, 0, Action::Clear) } else { 0 });
    }
    let mut labels = vec![[0, 0, NO_LIMIT]; 2];
    while labels.len() < builder.states.len() {
        budget.allow_states(labels.len() - 1)?;
        labels.push(builder.expand(labels.len(), goal, &sides, alphabet, &mut next, budget)?);
    }
    let tags = labels.iter().map(|label| label[0]).collect();
    let whole = Dfa { classes: classes + 1, next, tags, start: StateId(1) };
    minimise(whole, &labels, goal, &sides, builder.has_met, budget).map_err(Refusal::from)
}

/// `whole` has one more column, for the state in the next zone. `labels` are tags, actions and limits.
fn minimise(
    mut whole: Dfa,
    labels: &[[u32; 3]],
    goal: Goal,
    sides: &ClassSides,
    may_be_ambiguous: bool,
    budget: &mut Budget,
) -> Result<CounterAutomaton, Exceeded> {
    let (classes, root) = (whole.classes - 1, whole.row(whole.start).to_vec());
    if goal == Goal::Whole {
        whole.start = StateId(root[classes]);
    }
    // Once to find the dead states, and again to keep apart those that count differently.
    let is_live = hopcroft::minimise_with_numbers(&whole, budget)?.1;
    let mut kinds = Interner::default();
    kinds.intern(&[]);
    let kind = |(label, &number): (&[u32; 3], _)| if number == 0 { 0 } else { kinds.intern(label) };
    whole.tags = labels.iter().zip(&is_live).map(kind).collect();
    let (minimal, numbers) = hopcroft::minimise_with_numbers(&whole, budget)?;
    let mut dfa = Dfa { classes, next: Vec::new(), tags: Vec::new(), start: minimal.start };
    let mut cells = Vec::new();
    for state in StateId::all(minimal.states()) {
        let [tag, action, limit] = match *kinds.get(minimal.tags[state.index()] as usize) {
            [tag, action, limit] => [tag, action, limit],
            _ => labels[0],
        };
        let row = minimal.row(state);
        dfa.next.extend_from_slice(&row[..classes]);
        dfa.tags.push(tag);
        cells.push([action, limit, row[classes]]);
    }
    let start = |side| sides.of_class.iter().position(|&it| it == side).map(|class| root[class]);
    let starts = Side::ALL.map(|side| start(side).map_or(0, |it| numbers[it as usize])).to_vec();
    Ok(CounterAutomaton { dfa, cells, starts, may_be_ambiguous })
}

struct Builder<'b> {
    program: &'b Program,
    marks: &'b [Mark],
    stops_at_match: bool,
    /// The side before, the least count and the action, and then for each thread its step and its
    /// repeat plus one.
    states: Interner,
    /// For each step and action, the last round of closure that took it.
    seen: Vec<u32>,
    round: u32,
    has_met: bool,
}

impl Builder<'_> {
    fn bounds(&self, repeat: u32) -> (u32, Option<u32>) {
        match self.marks[repeat as usize] {
            Mark::Repeat { min, max } => (min, max),
            Mark::Round | Mark::Token(_) => (0, None),
        }
    }

    /// The state of `threads` after a letter of `side`, in the zone from `least` up.
    fn state(&mut self, threads: &[Thread], side: Side, least: u32, action: Action) -> u32 {
        if threads.is_empty() {
            return 0;
        }
        let mut key = vec![side as u32, 0, Action::Clear as u32];
        for thread in threads {
            let counts = thread.action != Action::Clear && {
                let (min, max) = self.bounds(thread.repeat);
                least < min || max.is_some()
            };
            let pair = [thread.step.0, if counts { thread.repeat + 1 } else { 0 }];
            if counts {
                (key[1], key[2]) = (least, action as u32);
            }
            if key[3..].as_chunks().0.contains(&pair) {
                self.has_met = true;
            } else {
                key.extend(pair);
            }
        }
        self.states.intern(&key)
    }

    /// Adds the row of `state` to `next`, and gives its tag, action and limit.
    fn expand(
        &mut self,
        state: usize,
        goal: Goal,
        sides: &ClassSides,
        alphabet: &Alphabet,
        next: &mut Vec<u32>,
        budget: &mut Budget,
    ) -> Result<[u32; 3], Refusal> {
        let key = self.states.get(state);
        let (before, least, action) = (Side::ALL[key[0] as usize], key[1], key[2]);
        let thread = |&[step, repeat]: &[u32; 2]| Thread {
            step: InstructionId(step),
            repeat: repeat.saturating_sub(1),
            action: if repeat == 0 { Action::Clear } else { Action::Keep },
        };
        let threads: Vec<Thread> = key[3..].as_chunks().0.iter().map(thread).collect();
        let (classes, row, mut tag) = (alphabet.classes(), next.len(), 0);
        next.resize(row + classes + 1, 0);
        for &after in &sides.distinct {
            let (letters, matched) = self.closure(&threads, least, before, after, budget)?;
            match goal {
                Goal::Search | Goal::Parses => tag |= u32::from(matched != 0) << after as u32,
                Goal::Whole if after == sides.of_class[classes] => tag = matched,
                Goal::Whole => {}
            }
            let mut takers = vec![Vec::new(); classes];
            for &(label, thread) in &letters {
                alphabet.classes_of(label).iter().for_each(|&it| takers[it as usize].push(thread));
            }
            for (class, takers) in takers.iter().enumerate() {
                budget.spend(4 + takers.len() * (8 + takers.len() / 8))?;
                if sides.of_class[class] == after && !takers.is_empty() {
                    let mut actions =
                        takers.iter().map(|it| it.action).filter(|&it| it != Action::Clear);
                    let action = actions.next().unwrap_or(Action::Clear);
                    if actions.any(|other| other != action) {
                        return Err(Refusal::TwoCounts);
                    }
                    let least = if action == Action::Reset { 1 } else { least };
                    next[row + class] = self.state(takers, after, least, action);
                }
            }
        }
        let counting = threads.iter().filter(|thread| thread.action == Action::Keep);
        let bounds = counting.map(|thread| self.bounds(thread.repeat));
        let ahead = bounds.flat_map(|(min, max)| [min, max.unwrap_or(0)]).filter(|&it| it > least);
        let limit = ahead.min().filter(|_| action == Action::Increment as u32);
        if let Some(limit) = limit {
            next[row + classes] = self.state(&threads, before, limit, Action::Increment);
        }
        Ok([tag, action, limit.unwrap_or(NO_LIMIT)])
    }

    /// The letters that `threads` can take next, in order, each with the thread after it. And the
    /// least token that ends here, or else 1 for a match.
    fn closure(
        &mut self,
        threads: &[Thread],
        least: u32,
        before: Side,
        after: Side,
        budget: &mut Budget,
    ) -> Result<(Vec<(LabelId, Thread)>, Tag), Exceeded> {
        self.round += 1;
        let mut pending: Vec<Thread> = threads.iter().rev().copied().collect();
        let (mut letters, mut matched) = (Vec::new(), 0);
        while let Some(thread) = pending.pop() {
            budget.spend(8)?;
            let seen = &mut self.seen[ACTIONS * thread.step.index() + thread.action as usize];
            if std::mem::replace(seen, self.round) == self.round {
                self.has_met = true;
                continue;
            }
            let at = |step| Thread { step, ..thread };
            match self.program.steps[thread.step.index()] {
                Instruction::Letter(label, step) => letters.push((label, at(step))),
                Instruction::Split(first, second) => pending.extend([at(second), at(first)]),
                Instruction::Check(guard, step) if guard.passes(before, after) => {
                    pending.push(at(step));
                }
                Instruction::Save(slot, step) => match self.marks[slot as usize / 2 - 1] {
                    Mark::Token(tag) => matched = if matched == 0 { tag } else { tag.min(matched) },
                    _ => pending.extend(self.pass(at(step), slot, least)),
                },
                Instruction::Match => {
                    matched = 1;
                    if self.stops_at_match {
                        break;
                    }
                }
                Instruction::Check(..) | Instruction::Fail => {}
            }
        }
        Ok((letters, matched))
    }

    /// `thread` past the start or the end of a mark, if its count allows that.
    fn pass(&self, thread: Thread, slot: u32, least: u32) -> Option<Thread> {
        let (mark, opens) = (slot / 2 - 1, slot.is_multiple_of(2));
        let with = |action| Thread { action, ..thread };
        match (self.marks[mark as usize], opens, thread.action) {
            (Mark::Repeat { .. }, true, _) => Some(Thread { repeat: mark, ..with(Action::Enter) }),
            (Mark::Repeat { min, .. }, false, action) => {
                (action != Action::Keep || least >= min).then_some(with(Action::Clear))
            }
            (Mark::Round, true, Action::Enter) => Some(with(Action::Reset)),
            (Mark::Round, true, Action::Keep) => {
                let max = self.bounds(thread.repeat).1;
                max.is_none_or(|max| least < max).then_some(with(Action::Increment))
            }
            _ => Some(thread),
        }
    }
}
