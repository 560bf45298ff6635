//! The suffixes of left-sentential forms: what a leftmost derivation has still to derive.
//!
//! Each is a stack of symbols, hash-consed so that equal stacks have one id. Each carries its FIRST and
//! LAST sets and its least length, by which the search prunes.
//!
//! The accessors are always inlined and index slices, not vectors. Macros run unoptimised, where those
//! calls would be a tenth of the work on the grammar of C.

use std::collections::BTreeSet;

use glush_automata::finite::Alphabet;
use glush_automata::regex::CharSet;
use glush_automata::support::{Budget, Exceeded, Interner, graph};

use crate::shortest::{ENDLESS, Shortest};
use crate::{Cfg, Symbol};

/// A stack. Equal stacks have the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StackId(pub u32);

pub const EMPTY: StackId = StackId(0);

/// What is known of the words of some symbols. The sets have a bit for each class of letters, and
/// past 128 classes they share bits, so only an empty intersection proves anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    /// The length of the shortest word.
    pub length: u32,
    pub first: u128,
    pub last: u128,
    pub anywhere: u128,
}

impl Bounds {
    /// Of `self` followed by `next`.
    #[inline(always)]
    fn then(&self, next: &Self) -> Self {
        Self {
            length: self.length.saturating_add(next.length),
            first: if self.length == 0 { self.first | next.first } else { self.first },
            last: if next.length == 0 { self.last | next.last } else { next.last },
            anywhere: self.anywhere | next.anywhere,
        }
    }

    /// Whether the two could have a word in common.
    #[inline(always)]
    pub fn may_meet(&self, other: &Self) -> bool {
        (self.length == 0 && other.length == 0)
            || (self.first & other.first != 0 && self.last & other.last != 0)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Stack {
    /// The symbol on top.
    pub head: u32,
    pub tail: StackId,
    pub bounds: Bounds,
}

/// Symbols are numbers here: the nonterminals, and then the distinct terminals.
pub struct Stacks {
    nonterminals: usize,
    terminals: Vec<CharSet>,
    rights: Vec<Vec<u32>>,
    /// The bounds of each symbol.
    symbols: Vec<Bounds>,
    /// A topological order of the left-corner relation: no symbol is lower than one that can start it.
    pub heights: Vec<usize>,
    stacks: Vec<Stack>,
    numbers: Interner,
}

impl Stacks {
    pub fn new(cfg: &Cfg, shortest: &Shortest, budget: &mut Budget) -> Result<Self, Exceeded> {
        let nonterminals = cfg.nonterminals();
        let mut distinct = BTreeSet::new();
        distinct.extend(cfg.terminals().cloned());
        let mut alphabet = Alphabet::of_sets(&distinct, budget)?;
        let terminals: Vec<CharSet> = distinct.into_iter().collect();
        let mut symbols: Vec<Bounds> = shortest
            .words
            .iter()
            .map(|word| Bounds { length: word.0, ..Bounds::default() })
            .collect();
        for set in &terminals {
            let label = alphabet.label(set);
            let bits = alphabet.classes_of(label).iter().fold(0, |bits, it| bits | 1 << (it % 128));
            symbols.push(Bounds { length: 1, first: bits, last: bits, anywhere: bits });
        }
        let number = |symbol: &Symbol| match symbol {
            Symbol::Terminal(set) => {
                (nonterminals + terminals.partition_point(|it| it < set)) as u32
            }
            Symbol::Nonterminal(rule) => rule.0,
        };
        let rights =
            cfg.productions.iter().map(|it| it.right.iter().map(number).collect()).collect();
        let mut stacks = Self {
            nonterminals,
            terminals,
            rights,
            symbols,
            heights: Vec::new(),
            stacks: vec![Stack::default()],
            numbers: Interner::default(),
        };
        stacks.numbers.intern(&[]);
        stacks.spread_bounds(cfg);
        Ok(stacks)
    }

    /// Computes the `first`, `last` and `anywhere` sets of each nonterminal.
    fn spread_bounds(&mut self, cfg: &Cfg) {
        let mut edges = [(); 3].map(|()| vec![Vec::new(); self.symbols.len()]);
        for (production, right) in cfg.productions.iter().zip(&self.rights) {
            let length = |&symbol: &u32| self.symbols[symbol as usize].length;
            if right.iter().any(|symbol| length(symbol) == ENDLESS) {
                continue;
            }
            let first =
                right.iter().position(|it| length(it) != 0).map_or(right.len(), |at| at + 1);
            let last = right.iter().rposition(|it| length(it) != 0).unwrap_or(0);
            for (edges, part) in edges.iter_mut().zip([&right[..first], &right[last..], right]) {
                edges[production.left.index()].extend(part.iter().map(|&it| it as usize));
            }
        }
        let sets: [fn(&mut Bounds) -> &mut u128; 3] =
            [|it| &mut it.first, |it| &mut it.last, |it| &mut it.anywhere];
        for (edges, set) in edges.iter().zip(sets) {
            let components = graph::components(edges);
            for members in &components.members {
                let reached = members.iter().flat_map(|&member| &edges[member]).chain(members);
                let bits = reached.fold(0, |bits, &symbol| bits | *set(&mut self.symbols[symbol]));
                members.iter().for_each(|&member| *set(&mut self.symbols[member]) = bits);
            }
            if self.heights.is_empty() {
                self.heights = components.of;
            }
        }
    }

    #[inline(always)]
    pub fn get(&self, stack: StackId) -> &Stack {
        &self.stacks.as_slice()[stack.0 as usize]
    }

    #[inline(always)]
    pub fn bounds_of(&self, symbol: u32) -> &Bounds {
        &self.symbols.as_slice()[symbol as usize]
    }

    /// The letters of `symbol`, if it is a terminal.
    #[inline(always)]
    pub fn terminal(&self, symbol: u32) -> Option<&CharSet> {
        (symbol as usize).checked_sub(self.nonterminals).map(|index| &self.terminals[index])
    }

    pub fn push(&mut self, head: u32, tail: StackId) -> StackId {
        let stack = StackId(self.numbers.intern(&[head, tail.0]));
        if stack.0 as usize == self.stacks.len() {
            let bounds = self.bounds_of(head).then(&self.get(tail).bounds);
            self.stacks.push(Stack { head, tail, bounds });
        }
        stack
    }

    /// The right side of `production` on top of `tail`.
    pub fn push_right(
        &mut self,
        production: usize,
        mut tail: StackId,
        budget: &mut Budget,
    ) -> Result<StackId, Exceeded> {
        let mut position = self.rights[production].len();
        budget.spend(32 * position + 8)?;
        while position > 0 {
            position -= 1;
            tail = self.push(self.rights[production][position], tail);
        }
        Ok(tail)
    }

    /// The bounds of the stack `top` on top of `tail`.
    #[inline(always)]
    pub fn joined(&self, top: StackId, tail: StackId) -> Bounds {
        self.get(top).bounds.then(&self.get(tail).bounds)
    }
}
