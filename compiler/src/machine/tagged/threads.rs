//! The subset construction over trees of threads, with a stack for recursion.
//!
//! When all the threads of a state are inside one recursive rule, and alike there, the rest of the
//! tree goes on the stack, with a hole for each use of that rule. It comes back with the first letter
//! on which the rule can end.

use glush_automata::support::{Budget, Interner};

use super::parts::{Part, Parts};
use super::step::{Stepped, Stepper};
use crate::language::{Obstacle, Rules};
use crate::machine::tagger::threads::{POP, Threads};

/// In a stack symbol, where the tree of the next frame goes.
const HOLE: u32 = u32::MAX;

impl Threads {
    pub fn of(parts: Parts, rules: &Rules, budget: &mut Budget) -> Result<Self, Obstacle> {
        let classes = parts.alphabet.classes();
        let [mut states, mut links, symbols] = std::array::from_fn(|_| Interner::default());
        states.intern(&[HOLE]);
        links.intern(&[0; 4]);
        let stepper = Stepper::new(&parts);
        let mut builder = Builder { parts: &parts, rules, budget, stepper, states, links, symbols };
        let first = builder.stepper.start();
        let (start, mut moves) = (builder.link(first, Cause::Start)?, vec![0; classes]);
        // For each way to leave a frame: its tree, its letter, and the symbols that have been tried.
        let mut exits: Vec<(Vec<u32>, u32, usize)> = Vec::new();
        let mut returns: Vec<Vec<(u32, u32)>> = Vec::new();
        while moves.len() < builder.states.len() * classes {
            let tree = builder.states.get(moves.len() / classes).to_vec();
            for class in 0..classes as u32 {
                let stepped = builder.stepper.take(&tree, class);
                moves.push(if stepped.ends && tree[0] != parts.whole.0 {
                    exits.push((tree.clone(), class, 0));
                    returns.push(Vec::new());
                    builder.links.intern(&[POP, exits.len() as u32 - 1])
                } else {
                    builder.link(stepped, Cause::Letter)?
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
        let has_frames = !builder.symbols.is_empty();
        let (links, events) = (builder.links, builder.stepper.events);
        let has_stack = has_frames || parts.parts.iter().any(|it| matches!(it, Part::LastNode(_)));
        Ok(Self { alphabet: parts.alphabet, moves, start, links, events, returns, has_stack })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Start,
    Letter,
    Pop { threads: u32 },
}

struct Builder<'b> {
    parts: &'b Parts,
    rules: &'b Rules,
    budget: &'b mut Budget,
    stepper: Stepper<'b>,
    states: Interner,
    links: Interner,
    /// Each is the root of the frame above it, and then a tree with holes.
    symbols: Interner,
}

impl Builder<'_> {
    fn link(&mut self, stepped: Stepped, cause: Cause) -> Result<u32, Obstacle> {
        self.budget.spend(8 * std::mem::take(&mut self.stepper.steps))?;
        self.budget.allow_states(self.states.len() + self.symbols.len())?;
        if let Some(rule) = self.stepper.unbounded {
            let name = &self.rules.rules[rule].name.text;
            return Err(Obstacle::Shape(format!("no brackets frame the recursion of `{name}`")));
        }
        let Stepped { tree, ends, threads } = stepped;
        if threads.is_empty() {
            return Ok(0);
        }
        let head = match (cause == Cause::Letter && !ends).then(|| self.frame(&tree)).flatten() {
            Some((inner, outer)) => {
                let holes = outer.iter().filter(|&&cell| cell == HOLE).count() as u32;
                [self.states.intern(inner), 0, self.symbols.intern(&outer), holes]
            }
            None => {
                let popped = if let Cause::Pop { threads } = cause { threads } else { 0 };
                [self.states.intern(&tree), ends.into(), popped, 0]
            }
        };
        Ok(self.links.intern(&[&head[..], &threads].concat()))
    }

    /// The one subtree in which all threads of `tree` are, and the symbol for the rest of it.
    fn frame<'t>(&self, tree: &'t [u32]) -> Option<(&'t [u32], Vec<u32>)> {
        let (mut inner, mut outer, mut at) = (None, vec![0], 0);
        while at < tree.len() {
            outer.extend(&tree[at..at + 2]);
            at += 2;
            match self.parts.parts[tree[at - 2] as usize] {
                Part::Stretch(_) => return None,
                Part::Call(rule) if self.parts.callees[&rule].is_framed => {
                    let subtree = &tree[at..][..self.length(&tree[at..])];
                    if *inner.get_or_insert(subtree) != subtree {
                        return None;
                    }
                    outer.push(HOLE);
                    at += subtree.len();
                }
                _ => {}
            }
        }
        outer[0] = inner?[0];
        Some((inner?, outer))
    }

    /// The cells of the first tree in `cells`.
    fn length(&self, cells: &[u32]) -> usize {
        let (mut at, mut open) = (0, 1);
        while open > 0 {
            let is_leaf = matches!(self.parts.parts[cells[at] as usize], Part::Stretch(_));
            open = open - 1 + if is_leaf { 0 } else { cells[at + 1] };
            at += 2;
        }
        at
    }

    /// What follows when a letter of `class` can end the frame `inner`, if `symbol` can be under that.
    fn pop(
        &mut self,
        symbol: usize,
        inner: &[u32],
        class: u32,
    ) -> Result<Option<(u32, u32)>, Obstacle> {
        let outer = self.symbols.get(symbol);
        if outer[0] != inner[0] {
            return Ok(None);
        }
        let pieces: Vec<&[u32]> = outer[1..].split(|&cell| cell == HOLE).collect();
        let stepped = self.stepper.take(&pieces.join(inner), class);
        let is_leaf = |&&part: &&u32| matches!(self.parts.parts[part as usize], Part::Stretch(_));
        let threads = inner.iter().step_by(2).filter(is_leaf).count() as u32;
        Ok(Some((symbol as u32, self.link(stepped, Cause::Pop { threads })?)))
    }
}
