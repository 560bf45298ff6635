//! Saturation (Book and Otto, 1993): while `A → α` is a production and an automaton reads `α` from
//! `p` to `q`, it gains the transition `p -A→ q`. It then accepts pre* of its old language.
//!
//! A right side is read one symbol at a time and only where it is asked for, as by Earley's parser,
//! so the work is cubic in the states at worst.

use std::collections::BTreeMap;
use std::rc::Rc;

use glush_automata::finite::{Automaton, StateId};
use glush_automata::id;
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Exceeded, Interner};

use crate::{Cfg, Symbol};

id! {
    /// A transition on a nonterminal.
    TripleId
}

id! {
    /// An Earley item: a prefix of a right side, read from one state to another.
    PathId
}

/// `rule` derives a word that leads from `from` to `to`.
#[derive(Debug)]
pub struct Triple {
    pub from: StateId,
    pub rule: RuleId,
    pub to: StateId,
    /// The whole right sides that give it.
    pub paths: Vec<PathId>,
}

#[derive(Debug)]
pub struct Path {
    pub production: usize,
    length: usize,
    from: StateId,
    to: StateId,
    /// Each way to it: a path that is one symbol shorter, and a transition. An empty path has none.
    pub ways: Vec<(PathId, PathEdge)>,
}

#[derive(Clone, Debug)]
pub enum PathEdge {
    Letters(CharSet),
    Triple(TripleId),
}

#[derive(Debug, Default)]
pub struct Saturation {
    pub triples: Vec<Triple>,
    pub paths: Vec<Path>,
}

/// Every transition that leaves the state of an `asked` pair on its nonterminal, and all that those
/// need. The automaton has no ε edges.
pub fn saturate(
    cfg: &Cfg,
    automaton: &Automaton,
    asked: impl IntoIterator<Item = (StateId, RuleId)>,
    budget: &mut Budget,
) -> Result<Saturation, Exceeded> {
    let mut edges = vec![Vec::new(); automaton.states()];
    for transition in &automaton.transitions {
        edges[transition.from.index()].extend(transition.on.as_ref().map(|on| (on, transition.to)));
    }
    let mut work = Saturator {
        cfg,
        by_left: cfg.by_left(),
        edges,
        moves: vec![BTreeMap::new(); automaton.states()],
        found: Saturation::default(),
        path_numbers: Interner::default(),
        triple_numbers: Interner::default(),
        question_numbers: Interner::default(),
        questions: Vec::new(),
        budget,
    };
    for (state, rule) in asked {
        work.ask(state, rule)?;
    }
    let mut done = 0;
    while done < work.found.paths.len() {
        work.extend(PathId::new(done))?;
        done += 1;
    }
    Ok(work.found)
}

/// A tabled goal: the states to which a nonterminal leads from one state, and the paths that wait for them.
#[derive(Default)]
struct Question {
    answers: Vec<TripleId>,
    waiting: Vec<PathId>,
}

type TerminalMoves = Rc<[(CharSet, StateId)]>;

struct Saturator<'w> {
    cfg: &'w Cfg,
    by_left: Vec<Vec<usize>>,
    edges: Vec<Vec<(&'w CharSet, StateId)>>,
    /// For each state, where the letters of a terminal lead.
    moves: Vec<BTreeMap<&'w CharSet, TerminalMoves>>,
    found: Saturation,
    path_numbers: Interner,
    triple_numbers: Interner,
    question_numbers: Interner,
    questions: Vec<Question>,
    budget: &'w mut Budget,
}

impl<'w> Saturator<'w> {
    fn ask(&mut self, state: StateId, rule: RuleId) -> Result<usize, Exceeded> {
        let number = self.question_numbers.intern(&[state.0, rule.0]) as usize;
        if number == self.questions.len() {
            self.questions.push(Question::default());
            for at in 0..self.by_left[rule.index()].len() {
                self.path(self.by_left[rule.index()][at], 0, state, state)?;
            }
        }
        Ok(number)
    }

    fn path(
        &mut self,
        production: usize,
        length: usize,
        from: StateId,
        to: StateId,
    ) -> Result<&mut Path, Exceeded> {
        self.budget.spend(24)?;
        let key = [production as u32, length as u32, from.0, to.0];
        let number = self.path_numbers.intern(&key) as usize;
        if number == self.found.paths.len() {
            self.found.paths.push(Path { production, length, from, to, ways: Vec::new() });
        }
        Ok(&mut self.found.paths[number])
    }

    fn step(&mut self, path: PathId, step: PathEdge, to: StateId) -> Result<(), Exceeded> {
        let Path { production, length, from, .. } = self.found.paths[path.index()];
        self.path(production, length + 1, from, to)?.ways.push((path, step));
        Ok(())
    }

    fn extend(&mut self, path: PathId) -> Result<(), Exceeded> {
        let Path { production, length, to, .. } = self.found.paths[path.index()];
        match self.cfg.productions[production].right.get(length) {
            None => self.complete(path),
            Some(Symbol::Terminal(set)) => {
                self.moves(to, set)?.iter().try_for_each(|(letters, to)| {
                    self.step(path, PathEdge::Letters(letters.clone()), *to)
                })
            }
            Some(&Symbol::Nonterminal(rule)) => {
                let question = self.ask(to, rule)?;
                self.questions[question].waiting.push(path);
                self.questions[question].answers.clone().into_iter().try_for_each(|triple| {
                    self.step(path, PathEdge::Triple(triple), self.found.triples[triple.index()].to)
                })
            }
        }
    }

    fn complete(&mut self, path: PathId) -> Result<(), Exceeded> {
        let Path { production, from, to, .. } = self.found.paths[path.index()];
        let rule = self.cfg.productions[production].left;
        let triple = TripleId(self.triple_numbers.intern(&[from.0, rule.0, to.0]));
        if let Some(known) = self.found.triples.get_mut(triple.index()) {
            known.paths.push(path);
            return Ok(());
        }
        self.found.triples.push(Triple { from, rule, to, paths: vec![path] });
        let question = self.ask(from, rule)?;
        self.questions[question].answers.push(triple);
        let waiting = self.questions[question].waiting.clone();
        waiting.into_iter().try_for_each(|path| self.step(path, PathEdge::Triple(triple), to))
    }

    fn moves(&mut self, state: StateId, terminal: &'w CharSet) -> Result<TerminalMoves, Exceeded> {
        if let Some(known) = self.moves[state.index()].get(terminal) {
            return Ok(known.clone());
        }
        let mut moves = Vec::new();
        for &(on, to) in &self.edges[state.index()] {
            self.budget.spend(2 * (on.ranges().len() + terminal.ranges().len()))?;
            if on.meets(terminal) {
                moves.push((on.intersection(terminal), to));
            }
        }
        Ok(self.moves[state.index()].entry(terminal).or_insert(moves.into()).clone())
    }
}
