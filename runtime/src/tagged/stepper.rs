//! One letter on a tree of threads, in the order of the POSIX rule. The compiler makes the states of
//! a tagged DFA with it, and a [`Simulation`](super::Simulation) runs it on the input.
//!
//! A state is a tree of the parts that are under way, as a derivative is for Sulzmann and Lu (2014).
//! Inside a part, what goes on comes before what has just ended, so the longer child wins. Of two
//! threads at one place, which have the same future, only the first is kept.
//!
//! Recursion on one side does not deepen the tree. A tail call is written beside its caller, and a
//! left call is a leaf that waits for a body which started at the same offset.
//!
//! The functions are `inline` so that only those who call them compile them.

use alloc::vec::Vec;
use core::ops::Range;

use super::event::Event;
use super::parts::{Operator, Parts};
use super::thread_tree::ThreadTree;

/// Past this many steps for one letter, calls are taken to nest without bound.
const MAX_STEPS: usize = 1_000_000;

/// Where a thread came from, and what has happened to it since.
#[derive(Clone, Copy, Debug, Default)]
pub struct History {
    /// A thread of the last tree, counted from 1.
    pub from: u32,
    /// Its last event in the trail, plus one.
    last: u32,
}

#[derive(Clone, Copy, Debug)]
struct Reader {
    at: usize,
    thread: u32,
}

/// A body of a left recursion that is being stepped or entered.
#[derive(Clone, Copy, Debug)]
struct Member {
    source: Source,
    /// Whether its end is being looked for, so that it must not be derived from that end.
    is_open: bool,
}

#[derive(Clone, Copy, Debug)]
enum Source {
    Subtree(Reader),
    Entry(u32, History),
}

/// A place that has a thread, or a call that has been made.
#[derive(Clone, Copy, Debug)]
struct Claim {
    part: u32,
    path: u32,
    state: u32,
    /// The claim before it on the same part, plus one.
    earlier: u32,
}

/// Each step gives the best way in which the whole tree ends there.
#[derive(Debug)]
pub struct Stepper<'t> {
    parts: Parts<'t>,
    /// The threads of [`tree`](Self::tree), in order.
    pub threads: Vec<History>,
    /// The work of the last step.
    pub steps: usize,
    /// A rule whose calls nest too deeply. Once it is set, no result is right.
    pub unbounded: Option<u32>,
    most_repeats: usize,
    old: Vec<u32>,
    class: usize,
    new: ThreadTree,
    depth: usize,
    /// Whether only an end is looked for, and no thread is kept.
    is_dry: bool,
    /// The calls that are open, and the claim of the last.
    calls: Vec<u32>,
    path: u32,
    claims: Vec<Claim>,
    /// For each part, its last claim plus one.
    claimed: Vec<u32>,
    /// The rules that tail calls have entered at this offset, from `first_entered` on.
    entered: Vec<u32>,
    first_entered: usize,
    /// The bodies of the innermost left recursion, from `first_member` on.
    members: Vec<Member>,
    first_member: usize,
    /// Events, each with the one before it.
    trail: Vec<(Event, u32)>,
}

impl<'t> Stepper<'t> {
    /// How deep parts may nest, as a step recurses on them.
    pub const MAX_DEPTH: usize = 400;

    /// It has no tree until it [starts](Self::start). A call may be open `most_repeats` times at once.
    #[inline]
    pub fn new(parts: Parts<'t>, most_repeats: usize) -> Self {
        Self {
            parts,
            threads: Vec::new(),
            steps: 0,
            unbounded: None,
            most_repeats,
            old: Vec::new(),
            class: 0,
            new: ThreadTree::default(),
            depth: 0,
            is_dry: false,
            calls: Vec::new(),
            path: 0,
            claims: Vec::new(),
            claimed: alloc::vec![0; parts.len()],
            entered: Vec::new(),
            first_entered: 0,
            members: Vec::new(),
            first_member: 0,
            trail: Vec::new(),
        }
    }

    /// Before the first letter.
    #[inline]
    pub fn start(&mut self) -> Option<History> {
        self.clear();
        self.enter(self.parts.whole as u32, History::default())
    }

    /// Makes `tree` the one that the following letters are taken on.
    #[inline]
    pub fn load(&mut self, tree: &[u32]) {
        self.old.clear();
        self.old.extend_from_slice(tree);
    }

    /// The same with the tree of the last step.
    #[inline]
    pub fn advance(&mut self) {
        core::mem::swap(&mut self.old, &mut self.new.cells);
    }

    /// Takes a letter of `class`.
    #[inline]
    pub fn take(&mut self, class: usize) -> Option<History> {
        self.clear();
        self.class = class;
        if self.old.is_empty() { None } else { self.step(&mut Reader { at: 0, thread: 0 }) }
    }

    /// The tree before the last step.
    #[inline]
    pub fn loaded(&self) -> &[u32] {
        &self.old
    }

    /// The tree after it.
    #[inline]
    pub fn tree(&self) -> &[u32] {
        &self.new.cells
    }

    /// What happened in the last step, from the last event to the first.
    #[inline]
    pub fn events(&self, History { mut last, .. }: History) -> impl Iterator<Item = Event> {
        core::iter::from_fn(move || {
            let event;
            (event, last) = self.trail[last.checked_sub(1)? as usize];
            Some(event)
        })
    }

    #[inline]
    fn clear(&mut self) {
        while let Some(claim) = self.claims.pop() {
            self.claimed[claim.part as usize] = 0;
        }
        self.new.cells.clear();
        self.threads.clear();
        self.trail.clear();
        self.steps = 0;
    }

    /// Takes the letter in the next subtree of `reader`, and gives the best way in which that ends.
    #[inline]
    fn step(&mut self, reader: &mut Reader) -> Option<History> {
        let (part, detail) = (self.old[reader.at], self.old[reader.at + 1]);
        (reader.at, self.steps) = (reader.at + 2, self.steps + 1);
        match self.parts.operator(part) {
            Operator::Stretch => {
                reader.thread += 1;
                let to = self.parts.next.get(detail as usize * self.parts.classes + self.class);
                self.keep(part, to as u32, History { from: reader.thread, last: 0 })
            }
            Operator::LeftCall => self.left_call(part),
            Operator::LeftRecursion => {
                let first = self.members.len();
                for _ in 0..detail {
                    self.members.push(Member { source: Source::Subtree(*reader), is_open: false });
                    let (cells, threads) = self.parts.measure(&self.old[reader.at..]);
                    *reader = Reader { at: reader.at + cells, thread: reader.thread + threads };
                }
                self.left_recursion(part, first)
            }
            operator => {
                let outer = self.go_into(part, operator);
                let mut exit = None;
                for _ in 0..detail {
                    let child = self.old[reader.at];
                    if let Some(history) = self.step(reader) {
                        exit = exit.or(self.after(part, child, history));
                    }
                }
                self.come_out(operator, outer);
                exit
            }
        }
    }

    /// Goes on in `part` after its `child` has ended.
    #[inline]
    fn after(&mut self, part: u32, child: u32, history: History) -> Option<History> {
        Some(match self.parts.operator(part) {
            Operator::Sequence => {
                let mut rest = self.parts.children(part);
                rest.find(|&index| self.parts.child(index) == child);
                self.enter_in_turn(rest, history)?
            }
            Operator::Repeat => {
                // A further element that ends at once is empty, which a repeat does not take.
                self.enter(child, history);
                history
            }
            Operator::Node => self.note(history, Event::Close(self.parts.argument(part))),
            Operator::Wrap => self.note(history, Event::Wrap(self.parts.argument(part))),
            Operator::Group => self.note(history, Event::CloseGroup),
            _ => history,
        })
    }

    /// Starts `part`, and gives the best way in which it ends with no letter.
    #[inline]
    fn enter(&mut self, part: u32, history: History) -> Option<History> {
        self.steps += 1;
        let (operator, argument) = (self.parts.operator(part), self.parts.argument(part));
        let history = match operator {
            _ if self.unbounded.is_some() => return None,
            Operator::Stretch => return self.keep(part, argument, history),
            Operator::LeftCall => return self.left_call(part),
            Operator::TailCall => return self.tail_call(part, history),
            Operator::LeftRecursion => {
                let first = self.members.len();
                for index in self.parts.children(part) {
                    let source = Source::Entry(self.parts.child(index), history);
                    self.members.push(Member { source, is_open: false });
                }
                return self.left_recursion(part, first);
            }
            Operator::Node => self.note(history, Event::Open(argument)),
            Operator::LastNode => self.note(history, Event::OpenLast(argument)),
            Operator::Group => self.note(history, Event::OpenGroup),
            _ => history,
        };
        let outer = self.go_into(part, operator);
        let exit = match operator {
            Operator::Sequence => self.enter_in_turn(self.parts.children(part), history),
            Operator::Choice => self
                .parts
                .children(part)
                .fold(None, |exit, index| exit.or(self.enter(self.parts.child(index), history))),
            Operator::Repeat => {
                let exit = self.enter(self.parts.body(part), history);
                if argument == 0 { Some(history) } else { exit }
            }
            Operator::RightRecursion => {
                let outer = core::mem::replace(&mut self.first_entered, self.entered.len());
                let exit = self.enter_rule(part, history);
                self.first_entered = outer;
                exit
            }
            _ => {
                let body = self.parts.body(part);
                self.enter(body, history).and_then(|exit| self.after(part, body, exit))
            }
        };
        self.come_out(operator, outer);
        exit
    }

    #[inline]
    fn enter_in_turn(&mut self, mut children: Range<usize>, history: History) -> Option<History> {
        children.try_fold(history, |history, index| self.enter(self.parts.child(index), history))
    }

    /// Gives the path outside `part`. A path is the calls that tell one place from another.
    #[inline]
    fn go_into(&mut self, part: u32, operator: Operator) -> u32 {
        let outer = self.path;
        self.new.enter(part);
        self.depth += 1;
        if matches!(operator, Operator::Call | Operator::FramedCall) {
            let repeats = self.calls.iter().filter(|&&it| it == part).count();
            self.guard(self.parts.argument(part), repeats >= self.most_repeats);
            self.calls.push(part);
            self.path = self.claim(part, 0).0;
        }
        outer
    }

    #[inline]
    fn come_out(&mut self, operator: Operator, outer: u32) {
        self.new.leave();
        (self.depth, self.path) = (self.depth - 1, outer);
        if matches!(operator, Operator::Call | Operator::FramedCall) {
            self.calls.pop();
        }
    }

    #[inline]
    fn guard(&mut self, rule: u32, is_repeated: bool) {
        if is_repeated || self.depth > Self::MAX_DEPTH || self.steps > MAX_STEPS {
            self.unbounded.get_or_insert(rule);
        }
    }

    #[inline]
    fn tail_call(&mut self, call: u32, history: History) -> Option<History> {
        // No rule derives itself over the same span.
        if self.entered[self.first_entered..].contains(&self.parts.argument(call)) {
            return None;
        }
        let parts = &self.parts;
        let caller = self.new.suspend(|part| parts.operator(part) == Operator::RightRecursion);
        let exit = self.enter_rule(call, history);
        self.new.resume(caller);
        exit
    }

    #[inline]
    fn enter_rule(&mut self, call: u32, history: History) -> Option<History> {
        self.guard(self.parts.argument(call), false);
        self.entered.push(self.parts.argument(call));
        self.depth += 1;
        let exit = self.enter(self.parts.body(call), history);
        self.depth -= 1;
        self.entered.pop();
        exit
    }

    /// Runs the bodies from `first` on, and gives the end of the one that `part` wants.
    #[inline]
    fn left_recursion(&mut self, part: u32, first: usize) -> Option<History> {
        let outer = core::mem::replace(&mut self.first_member, first);
        if !self.is_dry {
            let (mark, threads) = (self.new.mark(), self.threads.len());
            self.go_into(part, Operator::LeftRecursion);
            for member in first..self.members.len() {
                self.run(member);
            }
            self.come_out(Operator::LeftRecursion, self.path);
            if self.threads.len() == threads {
                self.new.take_back(mark);
            }
        }
        let exit = self.end_of_member(part);
        self.members.truncate(first);
        self.first_member = outer;
        exit
    }

    #[inline]
    fn left_call(&mut self, call: u32) -> Option<History> {
        if !self.is_dry {
            self.new.leaf(call, 0);
        }
        self.end_of_member(call)
    }

    /// The best way in which the body that `part` names ends here.
    #[inline]
    fn end_of_member(&mut self, part: u32) -> Option<History> {
        let member = self.first_member + self.parts.argument(part) as usize;
        self.guard(self.calls.last().map_or(0, |&call| self.parts.argument(call)), false);
        if self.unbounded.is_some() || self.members[member].is_open {
            return None;
        }
        self.members[member].is_open = true;
        let was_dry = core::mem::replace(&mut self.is_dry, true);
        let exit = self.run(member);
        (self.members[member].is_open, self.is_dry) = (false, was_dry);
        exit
    }

    #[inline]
    fn run(&mut self, member: usize) -> Option<History> {
        match self.members[member].source {
            Source::Subtree(mut reader) => self.step(&mut reader),
            Source::Entry(body, history) => self.enter(body, history),
        }
    }

    #[inline]
    fn keep(&mut self, stretch: u32, state: u32, history: History) -> Option<History> {
        let flags = self.parts.flags.get(state as usize);
        if flags & 2 != 0 && !self.is_dry && self.claim(stretch, state).1 {
            self.new.leaf(stretch, state);
            self.threads.push(history);
        }
        if flags & 1 != 0 { Some(history) } else { None }
    }

    /// The number of this place on the present path, from 1, and whether it is new.
    #[inline]
    fn claim(&mut self, part: u32, state: u32) -> (u32, bool) {
        let (path, earlier) = (self.path, self.claimed[part as usize]);
        let mut number = earlier;
        while number != 0 {
            let claim = self.claims[number as usize - 1];
            if claim.path == path && claim.state == state {
                return (number, false);
            }
            number = claim.earlier;
        }
        self.claims.push(Claim { part, path, state, earlier });
        self.claimed[part as usize] = self.claims.len() as u32;
        (self.claims.len() as u32, true)
    }

    #[inline]
    fn note(&mut self, history: History, event: Event) -> History {
        self.trail.push((event, history.last));
        History { last: self.trail.len() as u32, ..history }
    }
}
