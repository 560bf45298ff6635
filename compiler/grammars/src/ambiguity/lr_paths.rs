//! Paths through an LR automaton: the shortest way to each state, and from a stack to the end.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded};

use crate::Symbol;
use crate::lr::items::Next;
use crate::lr::table::Table;
use crate::shortest::{ENDLESS, Shortest};

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Shift(u32),
    Reduce(usize),
}

impl Action {
    /// A number that is not 0, and differs for each action.
    pub fn code(self) -> u32 {
        match self {
            Self::Shift(to) => 2 * to + 1,
            Self::Reduce(production) => 2 * production as u32 + 2,
        }
    }
}

pub struct Paths<'t> {
    pub table: &'t Table,
    shortest: Shortest,
    predecessors: Vec<Vec<u32>>,
    /// For each state, the fewest terminals that lead to it, and the state before it on that way.
    ways: Vec<(u32, u32)>,
    /// For each state, the kernel item that reaches deepest: its symbols behind, and its least rest.
    deepest: Vec<(usize, u32)>,
}

impl<'t> Paths<'t> {
    pub fn new(table: &'t Table) -> Self {
        let (cfg, states) = (&table.settled.cfg, table.lr0.states());
        let mut paths = Self {
            table,
            shortest: Shortest::new(cfg, &cfg.by_left()),
            predecessors: vec![Vec::new(); states],
            ways: vec![(ENDLESS, 0); states],
            deepest: Vec::new(),
        };
        paths.deepest = Vec::from_iter((0..states).map(|state| {
            let each = table.lr0.kernels.get(state).iter().map(|&item| {
                (table.items.dot(item) as usize, paths.shortest.length(paths.rest(item)))
            });
            each.max_by_key(|it| (it.0, Reverse(it.1))).unwrap_or_default()
        }));
        let mut ready = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((distance, state, from))) = ready.pop() {
            if paths.is_reachable(state) || distance == ENDLESS {
                continue;
            }
            paths.ways[state as usize] = (distance, from);
            let shifts = (0..table.items.terminals).filter_map(|it| paths.shift(state, it));
            let gotos = table.lr0.gotos[state as usize].iter().map(|it| it.1);
            for to in Vec::from_iter(shifts.chain(gotos)) {
                if paths.predecessors[to as usize].last() != Some(&state) {
                    paths.predecessors[to as usize].push(state);
                    ready.push(Reverse((distance.saturating_add(paths.length(to)), to, state)));
                }
            }
        }
        paths
    }

    pub fn is_reachable(&self, state: u32) -> bool {
        self.distance(state) != ENDLESS
    }

    pub fn distance(&self, state: u32) -> u32 {
        self.ways[state as usize].0
    }

    pub fn predecessors(&self, state: u32) -> &[u32] {
        &self.predecessors[state as usize]
    }

    pub fn row(&self, state: u32) -> &'t [u32] {
        let terminals = self.table.items.terminals;
        &self.table.actions.cells[state as usize * terminals..][..terminals]
    }

    pub fn actions(&self, state: u32, terminal: usize) -> Vec<Action> {
        let table = &self.table.actions;
        let action = |&cell: &u32| match cell.checked_sub(table.first_reduce) {
            Some(production) => Action::Reduce(production as usize),
            None => Action::Shift(cell),
        };
        match self.row(state)[terminal] {
            0 => Vec::new(),
            cell if cell < table.first_fork => vec![action(&cell)],
            cell => {
                table.forks.get((cell - table.first_fork) as usize).iter().map(action).collect()
            }
        }
    }

    fn shift(&self, state: u32, terminal: usize) -> Option<u32> {
        let table = &self.table.actions;
        let cell = self.row(state)[terminal];
        let first =
            cell.checked_sub(table.first_fork).map_or(cell, |it| table.forks.get(it as usize)[0]);
        (first != 0 && first < table.first_reduce).then_some(first)
    }

    fn goto(&self, state: u32, rule: u32) -> Option<u32> {
        self.table.lr0.gotos[state as usize].iter().find(|it| it.0 == rule).map(|it| it.1)
    }

    /// Reduces `stack`, unless it is too short for that.
    pub fn reduce(&self, stack: &mut Vec<u32>, production: usize) -> bool {
        let items = &self.table.items;
        let below = stack.len().checked_sub(items.length(production) as usize + 1);
        let to = below.and_then(|below| self.goto(stack[below], items.lefts[production]));
        let Some((below, to)) = below.zip(to) else { return false };
        stack.truncate(below + 1);
        stack.push(to);
        true
    }

    /// The symbols after the dot, without the end of the input.
    fn rest(&self, item: u32) -> &'t [Symbol] {
        let Table { items, settled, .. } = self.table;
        let production = settled.cfg.productions.get(items.production_of[item as usize] as usize);
        production.map_or(&[], |it| &it.right[items.dot(item) as usize..])
    }

    /// The nonterminal by which `state` is entered, if it is not entered by a terminal.
    fn entered_by(&self, state: u32) -> Option<RuleId> {
        match self.table.items.next[self.table.lr0.kernels.get(state as usize)[0] as usize - 1] {
            Next::Nonterminal(rule) => Some(RuleId(rule)),
            _ => None,
        }
    }

    /// The fewest terminals of the symbol by which `state` is entered. It is not the start.
    pub fn length(&self, state: u32) -> u32 {
        if state == 0 {
            0
        } else {
            self.entered_by(state).map_or(1, |it| self.shortest.words[it.index()].0)
        }
    }

    /// About how many terminals finish the productions that are open on `stack`.
    pub fn unfinished(&self, stack: &[u32]) -> u32 {
        let (mut top, mut sum) = (stack.len() - 1, 0u32);
        while top > 0 {
            let (behind, rest) = self.deepest[stack[top] as usize];
            (top, sum) = (top.saturating_sub(behind.max(1)), sum.saturating_add(rest));
        }
        sum
    }

    /// A whole input: a shortest one that leads to the stack `before`, given from the top down, then
    /// `read`, which leads to the stack `after`, and then a shortest ending. `None` if that has none.
    pub fn word(
        &self,
        before: &[u32],
        read: &[usize],
        after: &[u32],
        budget: &mut Budget,
    ) -> Result<Option<Vec<usize>>, Exceeded> {
        let above = |state: &u32| (*state != 0).then(|| self.ways[*state as usize].1);
        let mut way: Vec<u32> = std::iter::successors(Some(after[0]), above).skip(1).collect();
        way.reverse();
        let states: Vec<u32> = way.iter().chain(before.iter().rev()).copied().collect();
        let mut word = Vec::new();
        for step in states.windows(2) {
            let is_taken = |terminal: &usize| self.shift(step[0], *terminal) == Some(step[1]);
            match self.entered_by(step[1]) {
                Some(rule) => self.spell(&[Symbol::Nonterminal(rule)], &mut word, budget)?,
                None => word.extend((0..self.table.items.terminals).find(is_taken)),
            }
        }
        word.extend(read);
        let Some(ending) = self.ending(&[&way[..], after].concat(), budget)? else {
            return Ok(None);
        };
        ending.iter().try_for_each(|&item| self.spell(self.rest(item), &mut word, budget))?;
        word.retain(|&terminal| terminal + 1 != self.table.items.terminals);
        Ok(Some(word))
    }

    /// The items whose rests finish `stack` with the fewest terminals, by Dijkstra's algorithm.
    fn ending(&self, stack: &[u32], budget: &mut Budget) -> Result<Option<Vec<u32>>, Exceeded> {
        let (items, mut seen) = (&self.table.items, BTreeSet::new());
        let top = stack.len() - 1;
        let mut ready = vec![(0, top, stack[top], Vec::new())];
        while let Some(least) = (0..ready.len()).min_by_key(|&it| ready[it].0) {
            budget.spend(64 + ready.len())?;
            let (length, height, state, finished) = ready.swap_remove(least);
            if !seen.insert((height, state)) {
                continue;
            }
            for &item in self.table.lr0.kernels.get(state as usize) {
                if items.left_of(item) as usize + 1 == items.nonterminals() {
                    return Ok(Some(finished));
                }
                let below = height - items.dot(item) as usize;
                let length = self.shortest.length(self.rest(item)).saturating_add(length);
                let to = self.goto(stack[below], items.left_of(item));
                ready.extend(
                    to.map(|to| (length, below + 1, to, [&finished[..], &[item]].concat())),
                );
            }
        }
        Ok(None)
    }

    /// Adds the shortest word of `symbols`.
    fn spell(
        &self,
        symbols: &[Symbol],
        word: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let mut pending: Vec<&Symbol> = symbols.iter().rev().collect();
        while let Some(symbol) = pending.pop() {
            budget.spend(64 + self.table.classes.len())?;
            match symbol {
                Symbol::Terminal(set) => {
                    // Of a wide set, a letter that prints.
                    let inside = |it: &usize| {
                        self.table.classes[*it].first().is_some_and(|it| set.contains(it))
                    };
                    let classes = (0..self.table.classes.len()).filter(inside);
                    word.extend(
                        classes.min_by_key(|&it| self.table.classes[it].last() < Some(0x21)),
                    );
                }
                Symbol::Nonterminal(rule) => {
                    let production = self.shortest.words[rule.index()].1;
                    pending
                        .extend(self.table.settled.cfg.productions[production].right.iter().rev());
                }
            }
        }
        Ok(())
    }
}
