//! One letter on the threads of a state, in the order of the POSIX rule.
//!
//! A state is a tree of the parts that are under way, as a derivative is for Sulzmann and Lu (2014).
//! Inside a part, what goes on comes before what has just ended, so the longer child wins. Of two
//! threads at one place, which have the same future, only the first is kept.
//!
//! The tree is written in preorder: each part, and then its number of children or, for a stretch,
//! the state of its automaton.

use glush_automata::finite::{Dfa, StateId};
use glush_automata::support::Interner;

use super::parts::{Part, PartId, Parts};
use crate::machine::tagger::threads::{Event, OPEN_LAST};

/// Past these, calls are taken to nest without bound: the same one, any, and the steps of one letter.
const MAX_REPEATS: usize = 2;
const MAX_CALLS: usize = 12;
const MAX_STEPS: usize = 100_000;

/// Where a letter leads.
#[derive(Debug, Default)]
pub struct Stepped {
    pub tree: Vec<u32>,
    /// Whether the root can end here.
    pub ends: bool,
    /// For the way in which it ends and then for each stretch of `tree`: the thread that it came
    /// from, counted from 1, and the number of its list of events.
    pub threads: Vec<u32>,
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

struct Reader<'s> {
    cells: &'s [u32],
    at: usize,
    thread: u32,
    class: u32,
}

pub struct Stepper<'p> {
    parts: &'p Parts,
    /// The lists of [`Event`]s that follow a letter. List 0 is empty.
    pub events: Interner,
    /// Since the caller last took them.
    pub steps: usize,
    /// A rule whose calls nest too deeply. Once it is set, no result is right.
    pub unbounded: Option<usize>,
    /// For each stretch and each of its states, whether a letter can follow.
    goes_on: Vec<Vec<bool>>,
    /// The tree that is being made, and its threads.
    cells: Vec<u32>,
    threads: Vec<History>,
    /// The calls that are open, and the number of that list in `paths` plus one.
    calls: Vec<u32>,
    path: u32,
    paths: Interner,
    /// For each part, the paths and states in which it has a thread, and the parts that have any.
    taken: Vec<Vec<(u32, StateId)>>,
    used: Vec<PartId>,
    /// Events, each with the one before it.
    trail: Vec<(Event, usize)>,
    /// How many subtrees have been kept at the present level.
    children: u32,
}

impl<'p> Stepper<'p> {
    pub fn new(parts: &'p Parts) -> Self {
        let goes_on = |dfa: &Dfa| {
            dfa.next.chunks(dfa.classes).map(|row| row.iter().any(|&to| to != 0)).collect()
        };
        let mut events = Interner::default();
        events.intern(&[]);
        Self {
            parts,
            events,
            steps: 0,
            unbounded: None,
            goes_on: parts.stretches.iter().map(goes_on).collect(),
            cells: Vec::new(),
            threads: Vec::new(),
            calls: Vec::new(),
            path: 0,
            paths: Interner::default(),
            taken: vec![Vec::new(); parts.parts.len()],
            used: Vec::new(),
            trail: Vec::new(),
            children: 0,
        }
    }

    /// Before the first letter.
    pub fn start(&mut self) -> Stepped {
        let exit = self.enter(self.parts.whole, 0.into());
        self.finish(exit)
    }

    pub fn take(&mut self, tree: &[u32], class: u32) -> Stepped {
        let mut reader = Reader { cells: tree, at: 0, thread: 0, class };
        let exit = if tree.is_empty() { None } else { self.step(&mut reader) };
        self.steps += tree.len() / 4;
        self.finish(exit)
    }

    fn finish(&mut self, exit: Option<History>) -> Stepped {
        let mut threads = Vec::new();
        let is_alive = exit.is_some() || !self.threads.is_empty();
        let ending = is_alive.then(|| exit.unwrap_or(0.into()));
        for History { from, mut last } in ending.into_iter().chain(self.threads.drain(..)) {
            let mut events = Vec::new();
            while last != 0 {
                events.push(self.trail[last - 1].0);
                last = self.trail[last - 1].1;
            }
            events.reverse();
            self.steps += 2 + events.len();
            threads.extend([from, self.events.intern(&events)]);
        }
        while let Some(part) = self.used.pop() {
            self.taken[part.index()].clear();
        }
        self.trail.clear();
        Stepped { tree: std::mem::take(&mut self.cells), ends: exit.is_some(), threads }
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
            Part::Node(kind, _) => Some(self.note(history, 2 * kind.0 + 3)),
            Part::Choice(_) | Part::Stretch(_) | Part::Call(_) | Part::LastNode(_) => Some(history),
        }
    }

    /// Starts `part`, and gives the best way in which it ends with no letter.
    fn enter(&mut self, part: PartId, history: History) -> Option<History> {
        self.steps += 1;
        match self.parts.parts[part.index()] {
            _ if self.unbounded.is_some() => None,
            Part::Call(rule) => {
                self.inside(part, |this| this.enter(this.parts.callees[&rule].body, history))
            }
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
            Part::LastNode(call) => {
                let opened = self.note(history, OPEN_LAST);
                self.inside(part, |this| this.enter(call, opened))
            }
            Part::Node(kind, body) => {
                let opened = self.note(history, 2 * kind.0 + 2);
                let exit = self.inside(part, |this| this.enter(body, opened))?;
                Some(self.note(exit, 2 * kind.0 + 3))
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
        let exit = match self.parts.parts[part.index()] {
            Part::Call(rule) => self.called(part, rule, fill),
            _ => fill(self),
        };
        self.cells[header + 1] = self.children;
        if self.children == 0 {
            self.cells.truncate(header);
        } else if let Part::Call(rule) = self.parts.parts[part.index()] {
            self.drop_tail_call(header, rule);
        }
        self.children = siblings + u32::from(self.children != 0);
        exit
    }

    /// Runs `fill` with `call` on the path that tells one place from another.
    fn called(
        &mut self,
        call: PartId,
        rule: usize,
        fill: impl FnOnce(&mut Self) -> Option<History>,
    ) -> Option<History> {
        let repeats = self.calls.iter().filter(|&&it| it == call.0).count();
        if repeats >= MAX_REPEATS || self.calls.len() >= MAX_CALLS || self.steps > MAX_STEPS {
            self.unbounded = Some(rule);
        }
        self.calls.push(call.0);
        let outer = std::mem::replace(&mut self.path, self.paths.intern(&self.calls) + 1);
        let exit = fill(self);
        self.calls.pop();
        self.path = outer;
        exit
    }

    /// If all that is left of the call at `header` is a last call of the same rule, that takes its
    /// place: the two end together, and no node closes between them.
    fn drop_tail_call(&mut self, header: usize, rule: usize) {
        let mut at = header;
        while let [part, 1, child, ..] = self.cells[at..] {
            match self.parts.parts[part as usize] {
                Part::Sequence(ref children) if children.last() == Some(&PartId(child)) => {}
                Part::Choice(_) | Part::Call(_) | Part::LastNode(_) => {}
                _ => return,
            }
            at += 2;
            if matches!(self.parts.parts[child as usize], Part::Call(inner) if inner == rule) {
                self.cells.drain(header + 2..at + 2);
                return;
            }
        }
    }

    fn keep(
        &mut self,
        part: PartId,
        stretch: usize,
        to: StateId,
        history: History,
    ) -> Option<History> {
        if self.goes_on[stretch][to.index()] && !self.taken[part.index()].contains(&(self.path, to))
        {
            self.taken[part.index()].push((self.path, to));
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
