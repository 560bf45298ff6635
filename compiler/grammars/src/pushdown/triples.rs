//! From a pushdown automaton to a grammar, by triples.
//!
//! The nonterminal `[p X q]`, named `X_p_q`, derives what can be read from `p` to `q` while `X` is
//! taken off the stack. The textbook guesses every state within a long push at once, which is
//! exponential. Here the rest of a push has triples of its own:
//!
//! ```text
//! [p X q]   → a [r β q]          for a move  p a X -> r β
//! [p X β q] → [p X r] [r β q]
//! ```
//!
//! A triple is made only once it is known to derive a word, and kept only if the start reaches it.
//! For acceptance by final state, each final state may go to a new one that empties the stack.

use std::collections::{BTreeMap, VecDeque};

use glush_automata::finite::StateId;
use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Interner, Limit};

use crate::npda::{Acceptance, Move, Npda, StackSymbol};
use crate::{Cfg, Production, Symbol, reduce};

/// The steps that a production or a goal counts for.
const COST: usize = 60;

/// A grammar with the language of `npda` and only useful nonterminals, but for an empty language.
pub fn grammar(npda: &Npda, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let drain = StateId::new(npda.states.len());
    let mut moves = npda.moves.clone();
    let accepting: Vec<StateId> = match &npda.acceptance {
        Acceptance::EmptyStack => StateId::all(npda.states.len()).collect(),
        Acceptance::FinalState(finals) => {
            let accepting: Vec<_> = finals.iter().copied().chain([drain]).collect();
            for &from in &accepting {
                budget.spend(COST * npda.stack_symbols.len())?;
                let pops = StackSymbol::all(npda.stack_symbols.len());
                moves.extend(pops.map(|pop| Move { from, on: None, pop, to: drain, push: vec![] }));
            }
            accepting
        }
    };
    moves.sort_unstable_by(|a, b| (a.from, a.pop, a).cmp(&(b.from, b.pop, b)));
    moves.dedup();

    let cfg = Cfg { names: vec!["S".to_owned()], productions: Vec::new(), start: RuleId(0) };
    let (words, word_numbers, goals, goal_numbers, pending) = Default::default();
    let mut triples = Triples { npda, cfg, words, word_numbers, goals, goal_numbers, pending };
    let bottom = triples.word(npda.bottom, None);
    let whole = triples.goal(npda.start, bottom);
    while let Some(task) = triples.pending.pop_front() {
        match task {
            Task::Open(goal) => triples.open(goal, &moves, budget)?,
            Task::Resume(waiter, end, triple) => triples.resume(waiter, end, triple, budget)?,
        }
    }
    for end in accepting {
        if let Some(&triple) = triples.goals[whole].ends.get(&end) {
            triples.cfg.add(RuleId(0), vec![Symbol::Nonterminal(triple)]);
        }
    }
    let cfg = compacted(&reduce::reduce(&triples.cfg));
    budget.allow(Limit::Size, cfg.productions.iter().map(|it| it.right.len() as u64).sum())?;
    Ok(cfg)
}

/// A stack word: its top, and the number of the rest.
type Word = (StackSymbol, Option<usize>);

/// To take a word off the stack, starting in a state.
struct Goal {
    from: StateId,
    word: usize,
    /// The triple for each state in which that can end.
    ends: BTreeMap<StateId, RuleId>,
    waiters: Vec<Waiter>,
}

/// A production of `goal` that waits for a triple.
#[derive(Clone)]
struct Waiter {
    goal: usize,
    before: Option<Symbol>,
    /// The word that is still to be taken off after that triple.
    after: Option<usize>,
}

enum Task {
    Open(usize),
    Resume(Waiter, StateId, RuleId),
}

struct Triples<'n> {
    npda: &'n Npda,
    cfg: Cfg,
    words: Vec<Word>,
    word_numbers: Interner,
    goals: Vec<Goal>,
    goal_numbers: Interner,
    pending: VecDeque<Task>,
}

impl Triples<'_> {
    fn word(&mut self, top: StackSymbol, rest: Option<usize>) -> usize {
        let key = [top.0, rest.map_or(0, |rest| rest as u32 + 1)];
        let number = self.word_numbers.intern(&key) as usize;
        if number == self.words.len() {
            self.words.push((top, rest));
        }
        number
    }

    fn goal(&mut self, from: StateId, word: usize) -> usize {
        let number = self.goal_numbers.intern(&[from.0, word as u32]) as usize;
        if number == self.goals.len() {
            self.pending.push_back(Task::Open(number));
            self.goals.push(Goal { from, word, ends: BTreeMap::new(), waiters: Vec::new() });
        }
        number
    }

    /// `moves` are sorted by the state that they leave, and then by what they pop.
    fn open(&mut self, goal: usize, moves: &[Move], budget: &mut Budget) -> Result<(), Exceeded> {
        let (from, (top, rest)) = (self.goals[goal].from, self.words[self.goals[goal].word]);
        if rest.is_some() {
            let top = self.word(top, None);
            return self.wait(from, top, Waiter { goal, before: None, after: rest }, budget);
        }
        let own = &moves[moves.partition_point(|step| (step.from, step.pop) < (from, top))..];
        for step in own.iter().take_while(|step| (step.from, step.pop) == (from, top)) {
            budget.spend(1 + step.push.len())?;
            let before = step.on.clone().map(Symbol::Terminal);
            match step.push.iter().rfold(None, |rest, &top| Some(self.word(top, rest))) {
                Some(word) => {
                    self.wait(step.to, word, Waiter { goal, before, after: None }, budget)
                }
                None => self.produce(goal, step.to, before.into_iter().collect(), budget),
            }?;
        }
        Ok(())
    }

    fn wait(
        &mut self,
        from: StateId,
        word: usize,
        waiter: Waiter,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let goal = self.goal(from, word);
        let Goal { ends, waiters, .. } = &mut self.goals[goal];
        budget.spend(COST * (1 + ends.len()))?;
        self.pending.extend(ends.iter().map(|(&end, &it)| Task::Resume(waiter.clone(), end, it)));
        waiters.push(waiter);
        Ok(())
    }

    fn resume(
        &mut self,
        waiter: Waiter,
        end: StateId,
        triple: RuleId,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let (Waiter { goal, before, after }, triple) = (waiter, Symbol::Nonterminal(triple));
        match after {
            Some(rest) => {
                self.wait(end, rest, Waiter { goal, before: Some(triple), after: None }, budget)
            }
            None => self.produce(goal, end, before.into_iter().chain([triple]).collect(), budget),
        }
    }

    fn produce(
        &mut self,
        goal: usize,
        end: StateId,
        right: Vec<Symbol>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        if !self.goals[goal].ends.contains_key(&end) {
            let triple = RuleId::new(self.cfg.nonterminals());
            self.cfg.names.push(self.name(&self.goals[goal], end));
            let Goal { ends, waiters, .. } = &mut self.goals[goal];
            ends.insert(end, triple);
            budget.spend(COST * waiters.len())?;
            self.pending.extend(waiters.iter().map(|it| Task::Resume(it.clone(), end, triple)));
        }
        self.cfg.add(self.goals[goal].ends[&end], right);
        Ok(())
    }

    /// Of a long word, only the top few symbols are named.
    fn name(&self, goal: &Goal, end: StateId) -> String {
        let state =
            |state: StateId| self.npda.states.get(state.index()).map_or("end", String::as_str);
        let words = std::iter::successors(Some(goal.word), |&word| self.words[word].1);
        let tops =
            words.take(4).map(|it| self.npda.stack_symbols[self.words[it].0.index()].as_str());
        format!("{}_{}_{}", tops.collect::<String>(), state(goal.from), state(end))
    }
}

/// A reduced grammar without its unused nonterminals, the others in the order of first use.
fn compacted(reduced: &Cfg) -> Cfg {
    let by_left = reduced.by_left();
    let mut numbers = vec![None; reduced.nonterminals()];
    numbers[reduced.start.index()] = Some(RuleId(0));
    let (mut order, mut productions, mut done) = (vec![reduced.start], Vec::new(), 0);
    while let Some(&old) = order.get(done) {
        for &production in &by_left[old.index()] {
            let mut right = reduced.productions[production].right.clone();
            for symbol in &mut right {
                let Symbol::Nonterminal(rule) = symbol else { continue };
                *rule = *numbers[rule.index()].get_or_insert_with(|| {
                    order.push(*rule);
                    RuleId::new(order.len() - 1)
                });
            }
            productions.push(Production { left: RuleId::new(done), right });
        }
        done += 1;
    }
    let names = order.iter().map(|old| reduced.names[old.index()].clone()).collect();
    Cfg { names, productions, start: RuleId(0) }
}
