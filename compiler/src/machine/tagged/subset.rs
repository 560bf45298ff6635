//! The subset construction over trees of threads, with a stack for recursion.
//!
//! When all the threads of a state are inside one recursive rule, and alike there, the rest of the
//! tree goes on the stack, with a hole for each use of that rule. It comes back with the first letter
//! on which the rule can end.

use glush_automata::support::{Budget, Interner};

use glush_runtime::engines::{self as runtime, Event, HOLE, History, Operator, Stepper};

use super::parts::{PartId, Parts};
use crate::language::{Obstacle, Rules};
use crate::machine::arena::Arena;
use crate::machine::tagger::threads::{POP, Threads};

/// A call that is open more often than this at once is taken to nest without bound.
const MAX_REPEATS: usize = 2;

/// `is_framed` says of each part whether it is a call that gets a frame.
pub fn threads(
    parts: &Parts,
    is_framed: &[bool],
    rules: &Rules,
    budget: &mut Budget,
) -> Result<Threads, Obstacle> {
    let (classes, arena) = (parts.alphabet.classes(), Arena::default());
    let [mut states, mut links, symbols, mut events] = std::array::from_fn(|_| Interner::default());
    states.intern(&[HOLE]);
    links.intern(&[0; 4]);
    events.intern(&[]);
    let tables = parts.tables(is_framed, &arena);
    let stepper = Stepper::new(tables, MAX_REPEATS);
    let mut builder =
        Builder { parts, tables, rules, budget, stepper, states, links, symbols, events };
    let exit = builder.stepper.start();
    let (start, mut moves) = (builder.link(exit, Cause::Start)?, vec![0; classes]);
    // For each way to leave a frame: its tree, its letter, and the symbols that have been tried.
    let mut exits: Vec<(Vec<u32>, usize, usize)> = Vec::new();
    let mut returns: Vec<Vec<(u32, u32)>> = Vec::new();
    while moves.len() < builder.states.len() * classes {
        let tree = builder.states.get(moves.len() / classes).to_vec();
        builder.stepper.load(&tree);
        let first = moves.len();
        for (class, alike) in builder.alike(&tree).into_iter().enumerate() {
            if alike < class {
                moves.push(moves[first + alike]);
                continue;
            }
            let exit = builder.stepper.take(class);
            moves.push(if exit.is_some() && tree[0] != parts.whole.0 {
                exits.push((tree.clone(), class, 0));
                returns.push(Vec::new());
                builder.links.intern(&[POP, exits.len() as u32 - 1])
            } else {
                builder.link(exit, Cause::Letter)?
            });
        }
        if moves.len() == builder.states.len() * classes {
            for ((tree, class, tried), returns) in exits.iter_mut().zip(&mut returns) {
                for symbol in std::mem::replace(tried, builder.symbols.len())..*tried {
                    returns.extend(builder.pop(symbol, tree, *class)?);
                }
            }
        }
    }
    let Builder { links, events, .. } = builder;
    Ok(Threads { alphabet: parts.alphabet.clone(), moves, start, links, events, returns })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Start,
    Letter,
    Pop { threads: u32 },
}

struct Builder<'b> {
    parts: &'b Parts,
    tables: runtime::Parts<'b>,
    rules: &'b Rules,
    budget: &'b mut Budget,
    stepper: Stepper<'b>,
    states: Interner,
    links: Interner,
    /// Each is the root of the frame above it, and then a tree with holes.
    symbols: Interner,
    events: Interner,
}

impl Builder<'_> {
    /// For each class, the first on which every thread of `tree` does the same.
    fn alike(&self, tree: &[u32]) -> Vec<usize> {
        let is_thread = |cells: &&[u32]| self.parts[PartId(cells[0])].operator == Operator::Stretch;
        let mut states: Vec<usize> =
            tree.chunks(2).filter(is_thread).map(|it| it[1] as usize).collect();
        states.sort_unstable();
        states.dedup();
        let runtime::Parts { next, classes, .. } = self.tables;
        let (mut columns, mut firsts, mut column) = (Interner::default(), Vec::new(), Vec::new());
        let first = |class: usize| {
            column.clear();
            column.extend(states.iter().map(|state| next.get(state * classes + class) as u32));
            let number = columns.intern(&column) as usize;
            firsts.extend((number == firsts.len()).then_some(class));
            firsts[number]
        };
        (0..classes).map(first).collect()
    }

    /// The link for the last step, whose `exit` is the way in which the tree ends.
    fn link(&mut self, exit: Option<History>, cause: Cause) -> Result<u32, Obstacle> {
        self.budget.spend(8 * (self.stepper.steps + 2 * self.stepper.threads.len()))?;
        self.budget.allow_states(self.states.len() + self.symbols.len())?;
        if let Some(rule) = self.stepper.unbounded {
            let name = &self.rules.rules[rule as usize].name.text;
            return Err(Obstacle::Shape(format!("no brackets frame the recursion of `{name}`")));
        }
        let (tree, ends) = (self.stepper.tree(), exit.is_some());
        if tree.is_empty() && !ends {
            return Ok(0);
        }
        let (mut threads, mut events) = (Vec::new(), Vec::new());
        for &thread in std::iter::once(&exit.unwrap_or_default()).chain(&self.stepper.threads) {
            events.clear();
            events.extend(self.stepper.events(thread).map(Event::cell));
            events.reverse();
            self.budget.spend(8 * events.len())?;
            threads.extend([thread.from, self.events.intern(&events)]);
        }
        let head =
            match (cause == Cause::Letter && !ends).then(|| self.tables.frame(tree)).flatten() {
                Some((inner, outer)) => {
                    let holes = outer.iter().filter(|&&cell| cell == HOLE).count() as u32;
                    [
                        self.states.intern(inner),
                        0,
                        self.symbols.intern(&[&inner[..1], &outer].concat()),
                        holes,
                    ]
                }
                None => {
                    let popped = if let Cause::Pop { threads } = cause { threads } else { 0 };
                    [self.states.intern(tree), ends.into(), popped, 0]
                }
            };
        Ok(self.links.intern(&[&head[..], &threads].concat()))
    }

    /// What follows when a letter of `class` can end the frame `inner`, if `symbol` can be under that.
    fn pop(
        &mut self,
        symbol: usize,
        inner: &[u32],
        class: usize,
    ) -> Result<Option<(u32, u32)>, Obstacle> {
        let outer = self.symbols.get(symbol);
        if outer[0] != inner[0] {
            return Ok(None);
        }
        self.stepper.load(&runtime::Parts::fill(&outer[1..], inner));
        let (exit, threads) = (self.stepper.take(class), self.tables.measure(inner).1);
        Ok(Some((symbol as u32, self.link(exit, Cause::Pop { threads })?)))
    }
}
