//! The subset construction with its threads in the order of the POSIX rule.
//!
//! A state is a tree of the parts that are under way, as a derivative is for Sulzmann and Lu (2014).
//! Inside a part, what goes on comes before what has just ended, so the longer child wins. Of two
//! threads at one place, which have the same future, only the first is kept.

use glush_automata::finite::{Alphabet, Dfa, StateId};
use glush_automata::support::{Budget, Exceeded, Interner};

use super::parts::{Part, PartId, Parts};

/// A node opens, `2 * kind`, or closes, `2 * kind + 1`.
pub type Event = u32;

/// Thread 0 of every state is the one that wins if the input ends there.
#[derive(Debug)]
pub struct Threads {
    pub alphabet: Alphabet,
    /// For each state and class, its move. State 0 is dead, and so is move 0.
    pub moves: Vec<u32>,
    /// The move into the first state.
    pub start: u32,
    /// For each move: the next state, whether that is final, and for each of its threads the one that
    /// it came from and the number of its list of events.
    links: Interner,
    /// The lists of [`Event`]s that follow a letter. List 0 is empty.
    pub events: Interner,
}

/// One move of [`Threads`].
#[derive(Clone, Copy)]
pub struct Link<'t> {
    pub to: usize,
    pub is_final: bool,
    /// For each thread, where it came from and its events.
    pub threads: &'t [[u32; 2]],
}

impl Threads {
    pub fn of(parts: Parts, budget: &mut Budget) -> Result<Self, Exceeded> {
        let classes = parts.alphabet.classes();
        let mut stepper = Stepper::new(&parts);
        let exit = stepper.enter(parts.whole, History::from(0));
        let (start, mut moves) = (stepper.finish(exit), vec![0; classes]);
        while moves.len() < stepper.states.len() * classes {
            let state = stepper.states.get(moves.len() / classes).to_vec();
            for class in 0..classes as u32 {
                let mut reader = Reader { cells: &state, at: 0, thread: 0, class };
                let exit = if state.is_empty() { None } else { stepper.step(&mut reader) };
                moves.push(stepper.finish(exit));
                budget.spend(2 * state.len() + 8 * std::mem::take(&mut stepper.steps))?;
            }
            budget.allow_states(stepper.states.len())?;
        }
        let Stepper { links, events, .. } = stepper;
        Ok(Self { alphabet: parts.alphabet, moves, start, links, events })
    }

    pub fn links(&self) -> usize {
        self.links.len()
    }

    pub fn link(&self, number: u32) -> Link<'_> {
        let cells = self.links.get(number as usize);
        Link { to: cells[0] as usize, is_final: cells[1] != 0, threads: cells[2..].as_chunks().0 }
    }
}

/// Where a thread came from, and its last event in [`Stepper::trail`] plus one.
#[derive(Clone, Copy)]
struct History {
    from: u32,
    last: usize,
}

impl From<u32> for History {
    fn from(from: u32) -> Self {
        Self { from, last: 0 }
    }
}

/// A state is its tree in preorder: each part, and then its number of children or, for a stretch,
/// the state of its automaton.
struct Reader<'s> {
    cells: &'s [u32],
    at: usize,
    thread: u32,
    class: u32,
}

struct Stepper<'p> {
    parts: &'p Parts,
    /// For each stretch and each of its states, whether a letter can follow.
    goes_on: Vec<Vec<bool>>,
    states: Interner,
    links: Interner,
    events: Interner,
    /// The state that is being made, and its threads.
    cells: Vec<u32>,
    threads: Vec<History>,
    /// For each part, the states in which it has a thread, and the parts that have any.
    taken: Vec<Vec<StateId>>,
    used: Vec<PartId>,
    /// Events, each with the one before it.
    trail: Vec<(Event, usize)>,
    /// How many subtrees have been kept at the present level.
    children: u32,
    steps: usize,
}

impl<'p> Stepper<'p> {
    fn new(parts: &'p Parts) -> Self {
        let goes_on = |dfa: &Dfa| {
            dfa.next.chunks(dfa.classes).map(|row| row.iter().any(|&to| to != 0)).collect()
        };
        let [mut states, mut links, mut events] = std::array::from_fn(|_| Interner::default());
        states.intern(&[u32::MAX]);
        links.intern(&[0, 0]);
        events.intern(&[]);
        Self {
            parts,
            goes_on: parts.stretches.iter().map(goes_on).collect(),
            states,
            links,
            events,
            cells: Vec::new(),
            threads: Vec::new(),
            taken: vec![Vec::new(); parts.parts.len()],
            used: Vec::new(),
            trail: Vec::new(),
            children: 0,
            steps: 0,
        }
    }

    /// The number of the move that has been worked out.
    fn finish(&mut self, exit: Option<History>) -> u32 {
        let mut link = Vec::new();
        if exit.is_some() || !self.threads.is_empty() {
            link.extend([self.states.intern(&self.cells), exit.is_some().into()]);
            for &History { from, mut last } in
                [exit.unwrap_or(0.into())].iter().chain(&self.threads)
            {
                let mut events = Vec::new();
                while last != 0 {
                    events.push(self.trail[last - 1].0);
                    last = self.trail[last - 1].1;
                }
                events.reverse();
                self.steps += 2 + events.len();
                link.extend([from, self.events.intern(&events)]);
            }
        }
        while let Some(part) = self.used.pop() {
            self.taken[part.index()].clear();
        }
        self.cells.clear();
        self.threads.clear();
        self.trail.clear();
        if link.is_empty() { 0 } else { self.links.intern(&link) }
    }

    /// Takes a letter in the next subtree of `reader`, and gives the best way in which that ends.
    fn step(&mut self, reader: &mut Reader<'_>) -> Option<History> {
        let (part, detail) = (PartId(reader.cells[reader.at]), reader.cells[reader.at + 1]);
        reader.at += 2;
        if let Part::Stretch(stretch) = self.parts.parts[part.index()] {
            reader.thread += 1;
            let to = self.parts.stretches[stretch].step(StateId(detail), reader.class);
            return self.keep(part, stretch, to, reader.thread.into());
        }
        self.inside(part, |this| {
            let mut exit = None;
            for _ in 0..detail {
                let child = PartId(reader.cells[reader.at]);
                let ended = this.step(reader).and_then(|history| this.after(part, child, history));
                exit = exit.or(ended);
            }
            exit
        })
    }

    /// Goes on in `part` after its `child` has ended.
    fn after(&mut self, part: PartId, child: PartId, history: History) -> Option<History> {
        match self.parts.parts[part.index()] {
            Part::Sequence(ref children) => {
                let next = children.iter().position(|&it| it == child)? + 1;
                self.enter_in_turn(&children[next..], history)
            }
            Part::Repeat { body, .. } => {
                // A further element that ends at once is empty, which a repeat does not take.
                self.enter(body, history);
                Some(history)
            }
            Part::Node(kind, _) => Some(self.note(history, 2 * kind.0 + 1)),
            Part::Choice(_) | Part::Stretch(_) => Some(history),
        }
    }

    /// Starts `part`, and gives the best way in which it ends with no letter.
    fn enter(&mut self, part: PartId, history: History) -> Option<History> {
        self.steps += 1;
        match self.parts.parts[part.index()] {
            Part::Stretch(stretch) => {
                self.keep(part, stretch, self.parts.stretches[stretch].start, history)
            }
            Part::Sequence(ref children) => {
                self.inside(part, |this| this.enter_in_turn(children, history))
            }
            Part::Choice(ref choices) => self.inside(part, |this| {
                choices.iter().fold(None, |exit, &choice| exit.or(this.enter(choice, history)))
            }),
            Part::Repeat { body, may_be_empty } => {
                let exit = self.inside(part, |this| this.enter(body, history));
                if may_be_empty { Some(history) } else { exit }
            }
            Part::Node(kind, body) => {
                let opened = self.note(history, 2 * kind.0);
                let exit = self.inside(part, |this| this.enter(body, opened))?;
                Some(self.note(exit, 2 * kind.0 + 1))
            }
        }
    }

    fn enter_in_turn(&mut self, children: &[PartId], history: History) -> Option<History> {
        children.iter().try_fold(history, |history, &child| self.enter(child, history))
    }

    /// Writes a subtree for `part`, unless `fill` leaves no thread in it.
    fn inside(
        &mut self,
        part: PartId,
        fill: impl FnOnce(&mut Self) -> Option<History>,
    ) -> Option<History> {
        let (header, siblings) = (self.cells.len(), std::mem::take(&mut self.children));
        self.cells.push(part.0);
        self.cells.push(0);
        let exit = fill(self);
        self.cells[header + 1] = self.children;
        if self.children == 0 {
            self.cells.truncate(header);
        }
        self.children = siblings + u32::from(self.children != 0);
        exit
    }

    fn keep(
        &mut self,
        part: PartId,
        stretch: usize,
        to: StateId,
        history: History,
    ) -> Option<History> {
        if self.goes_on[stretch][to.index()] && !self.taken[part.index()].contains(&to) {
            self.taken[part.index()].push(to);
            self.used.push(part);
            self.cells.extend([part.0, to.0]);
            self.threads.push(history);
            self.children += 1;
        }
        self.parts.stretches[stretch].is_final(to).then_some(history)
    }

    fn note(&mut self, history: History, event: Event) -> History {
        self.trail.push((event, history.last));
        History { last: self.trail.len(), ..history }
    }
}
