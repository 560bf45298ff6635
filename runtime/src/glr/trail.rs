//! Where the brackets on a parser's stack were opened, and where its forks began.
//!
//! Only a run that must describe its error keeps a trail. An opener is found again by its place on
//! the plain stack, or by its level while it is in the graph. So nothing is done when it is closed.

use alloc::vec;
use alloc::vec::Vec;

use super::driver::Driver;
use super::graph::GraphStack;
use super::guide::Guide;
use super::node::NodeId;
use super::tables::Glr;
use crate::alphabet::Unit;
use crate::error::{Error, Limit};
use crate::lexer::Lexeme;
use crate::note::{Note, NoteKind};
use crate::position::Position;

/// Past this many openers the outer half is forgotten, so that a trail needs no share of `memory`.
const MOST_MARKS: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    /// Its place or its level.
    key: u32,
    pub terminal: u32,
    /// Until it is [located](Trail::locate), its line is 0 and its offset counts in the present text.
    pub start: Position,
    pub length: usize,
}

impl Mark {
    #[inline]
    fn new(key: u32, Lexeme { terminal, start, end }: Lexeme) -> Self {
        let position = Position { offset: start, line: 0, column: 0 };
        Self { key, terminal: terminal as u32, start: position, length: end - start }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Trail {
    pub guide: Option<&'static Guide<'static>>,
    plain: Vec<Mark>,
    forked: Vec<Mark>,
    was_forked: bool,
    /// The terminal at which the present forks began.
    fork: Option<Mark>,
}

impl Trail {
    #[inline]
    pub fn new(guide: Option<&'static Guide<'static>>) -> Self {
        Self { guide, plain: Vec::new(), forked: Vec::new(), was_forked: false, fork: None }
    }

    /// To be called after `driver` has taken `lexeme`.
    #[inline(always)]
    pub fn follow(&mut self, driver: &Driver<'_>, lexeme: Lexeme) {
        if self.was_forked != driver.is_forked {
            self.turn(driver, lexeme);
        }
        if self.is_opener(lexeme) {
            match &driver.graph {
                Some(graph) if driver.is_forked => self.follow_forked(graph, lexeme),
                _ => self.put(Mark::new(driver.below as u32, lexeme)),
            }
        }
    }

    #[inline(always)]
    fn is_opener(&self, lexeme: Lexeme) -> bool {
        self.guide.is_some_and(|guide| guide.has(lexeme.terminal, Guide::OPENER))
    }

    /// [`follow`](Self::follow) for a graph, such as that of a trial.
    #[inline]
    pub fn follow_forked(&mut self, graph: &GraphStack, lexeme: Lexeme) {
        if !self.is_opener(lexeme) {
            return;
        } else if self.forked.len() == MOST_MARKS {
            self.keep_live(graph);
        }
        self.forked.push(Mark::new(graph.level, lexeme));
    }

    #[inline]
    fn put(&mut self, mark: Mark) {
        self.forget_from(mark.key);
        if self.plain.len() == MOST_MARKS {
            self.plain.drain(..MOST_MARKS / 2);
        }
        self.plain.push(mark);
    }

    #[inline]
    fn forget_from(&mut self, place: u32) {
        while self.plain.pop_if(|mark| mark.key >= place).is_some() {}
    }

    /// When the graph has become one stack, its openers have places.
    #[inline(never)]
    fn turn(&mut self, driver: &Driver<'_>, lexeme: Lexeme) {
        self.was_forked = driver.is_forked;
        self.fork = driver.is_forked.then(|| Mark::new(0, lexeme));
        let Some(graph) = driver.graph.as_ref().filter(|_| !driver.is_forked) else { return };
        let (mut at, mut place, mut moved) = (graph.heads[0], driver.below as u32, Vec::new());
        while let Some(node) = graph.node(at) {
            // Of the nodes of one level, the lowest is that of the terminal.
            at = graph.edges[node.edges as usize].to;
            if graph.level_of(at) != node.level {
                moved.extend(find(&self.forked, node.level).map(|it| Mark { key: place, ..it }));
            }
            place -= 1;
        }
        self.forked.clear();
        self.forget_from(place + 1);
        moved.into_iter().rev().for_each(|mark| self.put(mark));
    }

    /// Forgets the openers that no stack holds any more.
    #[cold]
    fn keep_live(&mut self, graph: &GraphStack) {
        let (mut is_seen, mut pending) = (vec![false; graph.nodes.len()], graph.heads.clone());
        let mut is_live = vec![false; self.forked.len()];
        while let Some(id) = pending.pop() {
            let Some(node) = graph.node(id) else { continue };
            if core::mem::replace(&mut is_seen[(id.0 - graph.base) as usize], true) {
                continue;
            }
            if let Ok(at) = self.forked.binary_search_by_key(&node.level, |mark| mark.key) {
                is_live[at] = true;
            }
            pending.extend(graph.edges_from(node.edges).map(|edge| edge.to));
        }
        let mut is_live = is_live.into_iter();
        self.forked.retain(|_| is_live.next() == Some(true));
        self.forked.drain(..self.forked.len().saturating_sub(MOST_MARKS / 2));
    }

    /// The opener whose shift made `node`.
    #[inline]
    pub fn opener(&self, graph: &GraphStack, node: NodeId) -> Option<Mark> {
        match graph.node(node) {
            Some(node) => find(&self.forked, node.level),
            None => find(&self.plain, node.0),
        }
    }

    /// Takes over where `driver` last forked, for a run that is not [followed](Self::follow) step by step.
    #[inline]
    pub fn follow_forks(&mut self, driver: &mut Driver<'_>) {
        match driver.forked_at.take() {
            _ if !driver.is_forked => self.fork = None,
            Some((start, end)) => {
                self.fork = Some(Mark::new(0, Lexeme { terminal: 0, start, end }))
            }
            None => {}
        }
    }

    /// Gives lines to the marks in `text`, which starts at `start`, and says where it ends.
    #[inline]
    pub fn locate(&mut self, start: Position, text: &[u8], unit: Unit) -> Position {
        let (mut position, mut at) = (start, 0);
        for marks in [&mut self.plain[..], self.fork.as_mut_slice(), &mut self.forked[..]] {
            let known = marks.iter().rposition(|mark| mark.start.line != 0);
            for mark in &mut marks[known.map_or(0, |known| known + 1)..] {
                let offset = mark.start.offset.clamp(at, text.len());
                (position, at) = (position.after(&text[at..offset], unit), offset);
                mark.start = position;
            }
        }
        position.after(&text[at..], unit)
    }

    /// The rule that keeps `driver` forked, and since where. `here` is the terminal in hand.
    pub fn forks(&self, driver: &Driver<'_>, here: Position) -> Option<Note> {
        let (glr, graph) = (driver.glr, driver.graph.as_ref()?);
        let name = self.guide?.name(glr.end() + 1 + busiest_fork(glr, graph)?);
        let (start, length) = match self.fork {
            Some(mark) => (mark.start, mark.length),
            // A cyclic grammar is forked from the start.
            None => (if glr.is_cyclic() { Position::START } else { here }, 0),
        };
        Some(Note { kind: NoteKind::Fork, name, start, length })
    }

    /// `error` with the rule that forks, if that is why it met a limit.
    #[cold]
    pub fn blame_forks(&self, error: Error, driver: &Driver<'_>) -> Error {
        let is_to_blame =
            error.is_at(Limit::Work) || error.is_at(Limit::Memory) && driver.is_forked;
        match is_to_blame.then(|| self.forks(driver, error.position())).flatten() {
            Some(note) => error.forking(note),
            None => error,
        }
    }

    /// [`forks`](Self::forks), if they have taken more than `steps` of the `work` limit.
    pub fn slow_forks(&self, driver: &Driver<'_>, steps: u64) -> Option<Note> {
        let is_slow = driver.is_forked && driver.glr.work.saturating_sub(driver.work.0) > steps;
        is_slow.then(|| self.forks(driver, Position::START))?
    }
}

#[inline]
fn find(marks: &[Mark], key: u32) -> Option<Mark> {
    marks.binary_search_by_key(&key, |mark| mark.key).ok().map(|at| marks[at])
}

/// Of the nonterminals that some fork reduces to, the one that had the most items in the last step.
fn busiest_fork(glr: &Glr<'_>, graph: &GraphStack) -> Option<usize> {
    let mut items: Vec<usize> = Vec::new();
    for item in &graph.agenda.items {
        let left = glr.lefts.get(item.production as usize);
        items.resize(items.len().max(left + 1), 0);
        items[left] += 1;
    }
    let actions = (0..glr.forks.len()).rev().map(|at| glr.forks.get(at));
    let productions = actions.filter_map(|action| action.checked_sub(glr.first_reduce));
    productions.map(|it| glr.lefts.get(it)).max_by_key(|&left| items.get(left).map_or(0, |&it| it))
}
