//! A token that recurs as a recursive transition network: an automaton for each rule, some of whose
//! edges call a rule.
//!
//! A left-corner transformation (Rosenkrantz and Lewis, 1970) makes every rule start with a letter.
//! So none is empty or recurs on the left, and a letter makes at most one call.

use glush_automata::finite::nfa::{Edge, FINAL, State};
use glush_automata::finite::{Alphabet, Context, Dfa, Nfa, StateId};
use glush_automata::regex::{Expr, FIRST_MARKER};
use glush_automata::support::{Budget, Exceeded, graph};

use super::definition::{Recursion, marked};

/// The states to return to, outermost first, and then the present state.
pub type Configuration = Vec<u32>;

#[derive(Debug)]
pub struct Network {
    pub alphabet: Alphabet,
    /// Whether the token can be empty, which the states leave out.
    pub is_nullable: bool,
    /// State 0 is dead.
    states: Vec<Node>,
    /// The first state of each rule that is called, and of the token.
    starts: Vec<u32>,
}

#[derive(Debug, Default)]
struct Node {
    /// The next state for each class of letters. It is empty if the state has no edge of any kind.
    next: Vec<u32>,
    /// Each rule that it calls, with the state to return to.
    calls: Vec<(usize, u32)>,
    is_final: bool,
}

impl Network {
    pub fn new(recursion: &Recursion, budget: &mut Budget) -> Result<Self, Exceeded> {
        let exprs: Vec<Expr> = recursion.inlined(budget)?.iter().map(marked).collect();
        let mut context = Context::new(&exprs, budget)?;
        let rules = Rules::new(&exprs, &mut context)?;
        let (mut states, mut starts) = (vec![Node::default()], vec![0; exprs.len()]);
        let mut pending = vec![0];
        while let Some(goal) = pending.pop() {
            if starts[goal] != 0 {
                continue;
            }
            let nfa = rules.left_corner(goal, &mut context)?;
            let (dfa, offset) = (context.minimal(&nfa)?, states.len() as u32 - 1);
            let moved = |state: u32| if state == 0 { 0 } else { state + offset };
            starts[goal] = moved(dfa.start.0);
            for state in StateId::all(dfa.states()).skip(1) {
                let mut node = Node { is_final: dfa.is_final(state), ..Node::default() };
                if dfa.row(state).iter().any(|&to| to != 0) {
                    node.next = dfa.row(state).iter().map(|&to| moved(to)).collect();
                }
                for (to, &called) in node.next.iter_mut().zip(&rules.called) {
                    if let Some(called) = called.filter(|_| *to != 0) {
                        node.calls.push((called, std::mem::take(to)));
                        pending.push(called);
                    }
                }
                states.push(node);
            }
        }
        Ok(Self { alphabet: context.alphabet, is_nullable: rules.is_nullable[0], states, starts })
    }

    pub fn start(&self) -> Vec<Configuration> {
        vec![vec![self.starts[0]]]
    }

    /// Whether one of `set` can end with nothing to return to.
    pub fn can_end(&self, set: &[Configuration]) -> bool {
        set.iter().any(|it| matches!(it[..], [state] if self.states[state as usize].is_final))
    }

    /// The configurations after a letter of `class`, [closed](Self::closed).
    pub fn step(
        &self,
        set: &[Configuration],
        class: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Configuration>, Exceeded> {
        let after = |state: u32| self.states[state as usize].next.get(class).copied().unwrap_or(0);
        let mut next = Vec::new();
        for configuration in set {
            let Some((&state, stack)) = configuration.split_last() else { continue };
            let calls = &self.states[state as usize].calls;
            budget.spend((1 + calls.len()) * (8 + stack.len()))?;
            if after(state) != 0 {
                next.push([stack, &[after(state)]].concat());
            }
            for &(rule, back) in calls {
                match after(self.starts[rule]) {
                    0 => {}
                    // A tail call.
                    to if self.is_end(back) => next.push([stack, &[to]].concat()),
                    to => next.push([stack, &[back, to]].concat()),
                }
            }
        }
        Ok(self.closed(next))
    }

    /// `set` in order, with every return that can be made, and without what can only return.
    pub fn closed(&self, set: Vec<Configuration>) -> Vec<Configuration> {
        let mut closed = Vec::new();
        for mut configuration in set {
            while let Some(&state) = configuration.last() {
                if configuration.len() == 1 || !self.is_end(state) {
                    closed.push(configuration.clone());
                }
                if !self.states[state as usize].is_final {
                    break;
                }
                configuration.pop();
            }
        }
        closed.sort_unstable();
        closed.dedup();
        closed
    }

    fn is_end(&self, state: u32) -> bool {
        self.states[state as usize].next.is_empty()
    }
}

/// The rules as they were written, each as an automaton over letters and the markers of rules.
struct Rules {
    automata: Vec<Dfa>,
    /// For each class, the rule whose marker it is.
    called: Vec<Option<usize>>,
    is_nullable: Vec<bool>,
    /// Whether each matches some text that is not empty.
    has_text: Vec<bool>,
}

impl Rules {
    fn new(exprs: &[Expr], context: &mut Context<'_>) -> Result<Self, Exceeded> {
        let mut rules = Self {
            automata: Vec::new(),
            called: vec![None; context.alphabet.classes()],
            is_nullable: vec![false; exprs.len()],
            has_text: vec![false; exprs.len()],
        };
        for (rule, expr) in exprs.iter().enumerate() {
            rules.automata.push(context.dfa(expr)?);
            rules.called[context.alphabet.class_of(FIRST_MARKER + rule as u32) as usize] =
                Some(rule);
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rule in (0..exprs.len()).rev() {
                let reached = rules.reached(rule, context.budget)?;
                let tags = &rules.automata[rule].tags;
                let ends = |text| (0..tags.len()).any(|at| tags[at] != 0 && reached[2 * at + text]);
                let now = (ends(0), ends(1));
                has_changed |= now != (rules.is_nullable[rule], rules.has_text[rule]);
                (rules.is_nullable[rule], rules.has_text[rule]) = now;
            }
        }
        Ok(rules)
    }

    /// Whether an edge on `class` can take no text, and whether it can take some.
    fn takes(&self, class: usize) -> (bool, bool) {
        self.called[class].map_or((false, true), |it| (self.is_nullable[it], self.has_text[it]))
    }

    /// For each state of `rule`, whether it is reached by no text, and then whether by some.
    fn reached(&self, rule: usize, budget: &mut Budget) -> Result<Vec<bool>, Exceeded> {
        let dfa = &self.automata[rule];
        budget.spend(8 * dfa.next.len())?;
        let mut successors = vec![Vec::new(); 2 * dfa.states()];
        for (cell, &to) in dfa.next.iter().enumerate().filter(|it| *it.1 != 0) {
            let (from, to) = (2 * (cell / dfa.classes), 2 * to as usize);
            let (nothing, text) = self.takes(cell % dfa.classes);
            successors[from].extend(nothing.then_some(to));
            successors[from].extend(text.then_some(to + 1));
            successors[from + 1].extend((nothing || text).then_some(to + 1));
        }
        Ok(graph::reachable(&successors, [2 * dfa.start.index()]))
    }

    /// The automaton of the texts of `goal` that are not empty. It starts inside any rule that `goal`
    /// can start with, and from the end of that goes on in a rule that starts with that one.
    fn left_corner(&self, goal: usize, context: &mut Context<'_>) -> Result<Nfa, Exceeded> {
        let mut nfa = Nfa::default();
        let start = nfa.add_state();
        nfa.starts.push(start);
        // For each rule that is a left corner: the states after it, and its own final states.
        let mut after = vec![Vec::new(); self.automata.len()];
        let (mut corners, mut finals) = (vec![goal], Vec::new());
        while let Some(&rule) = corners.get(finals.len()) {
            let (dfa, offset) = (&self.automata[rule], nfa.states.len());
            let reached = self.reached(rule, context.budget)?;
            nfa.states.resize(offset + dfa.states(), State::default());
            for (cell, &to) in dfa.next.iter().enumerate().filter(|it| *it.1 != 0) {
                let (from, class) = (cell / dfa.classes, cell % dfa.classes);
                let to = StateId::new(offset + to as usize);
                let edge = Edge { label: context.alphabet.label_of_classes(&[class as u32]), to };
                let (nothing, text) = self.takes(class);
                nfa.states[offset + from].epsilon.extend(nothing.then_some(to));
                nfa.states[offset + from].edges.extend(text.then_some(edge));
                match self.called[class] {
                    _ if !reached[2 * from] => {}
                    None => nfa.states[start.index()].edges.push(edge),
                    Some(corner) => {
                        if after[corner].is_empty() && corner != goal {
                            corners.push(corner);
                        }
                        after[corner].push(to);
                    }
                }
            }
            let own = (0..dfa.states()).filter(|&state| dfa.tags[state] != 0);
            finals.push(own.map(|state| offset + state).collect::<Vec<_>>());
        }
        for (&rule, finals) in corners.iter().zip(finals) {
            for state in finals {
                context.budget.spend(after[rule].len())?;
                nfa.states[state].epsilon.extend(&after[rule]);
                nfa.states[state].tag = if rule == goal { FINAL } else { 0 };
            }
        }
        Ok(nfa)
    }
}
