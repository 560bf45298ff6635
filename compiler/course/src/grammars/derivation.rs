//! Derivations, and the leftmost and rightmost one of the tree that a parser chose.

use glush_automata::regex::RuleId;
use glush_grammars::Cfg;
use glush_runtime::engines::{Halt, Sink};

/// A symbol of a sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FormSymbol {
    /// A letter, or the marker of a token.
    Letter(u32),
    Nonterminal(RuleId),
}

/// Where a derivation goes on when it has the choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

/// One use of a rule: `inserted` replaces the `removed` symbols from `at` on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivationStep {
    pub at: usize,
    pub removed: usize,
    pub inserted: Vec<FormSymbol>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub start: RuleId,
    pub steps: Vec<DerivationStep>,
}

impl Derivation {
    /// The sentential forms, from the start symbol to the word.
    pub fn forms(&self) -> impl Iterator<Item = Vec<FormSymbol>> + '_ {
        let mut steps = self.steps.iter();
        std::iter::successors(Some(vec![FormSymbol::Nonterminal(self.start)]), move |form| {
            let DerivationStep { at, removed, inserted } = steps.next()?;
            Some([&form[..*at], inserted, &form[at + removed..]].concat())
        })
    }

    /// The number of symbols in all the forms, which can be the square of the word's length.
    pub fn size(&self) -> u64 {
        let lengths = self.steps.iter().scan(1, |length, step| {
            *length = *length + step.inserted.len() - step.removed;
            Some(*length as u64)
        });
        1 + lengths.sum::<u64>()
    }
}

/// Takes a tree from a parser.
pub struct Recorder<'g, L> {
    cfg: &'g Cfg,
    /// Other nonterminals, also those past its end, are left out: their children stand in their place.
    is_shown: Vec<bool>,
    /// The letter for a terminal of the parser's and the bytes that it spans.
    letter: L,
    /// Each node's symbol and children.
    nodes: Vec<(FormSymbol, Vec<usize>)>,
    /// The nodes that have no parent yet, and where those of each symbol on the parser's stack start.
    orphans: Vec<usize>,
    starts: Vec<usize>,
    word: Vec<u32>,
    most_nodes: usize,
}

impl<'g, L> Recorder<'g, L> {
    pub fn new(cfg: &'g Cfg, is_shown: Vec<bool>, memory: u64, letter: L) -> Self {
        let most_nodes = usize::try_from(memory / 128).unwrap_or(usize::MAX);
        let (nodes, orphans, starts, word) = Default::default();
        Self { cfg, is_shown, letter, nodes, orphans, starts, word, most_nodes }
    }

    /// The leaves.
    pub fn word(&self) -> &[u32] {
        &self.word
    }

    /// The derivation of the tree, once the parser has accepted.
    pub fn derivation(&self, order: Order) -> Derivation {
        let mut steps = Vec::new();
        // The form is the letters that are `done`, at one end, and the nodes that are `open`.
        let (mut open, mut done) = (self.orphans.clone(), 0);
        while let Some(node) = open.pop() {
            let (FormSymbol::Nonterminal(_), children) = &self.nodes[node] else {
                done += 1;
                continue;
            };
            let at = if order == Order::Leftmost { done } else { open.len() };
            let inserted = children.iter().map(|&child| self.nodes[child].0).collect();
            steps.push(DerivationStep { at, removed: 1, inserted });
            match order {
                Order::Leftmost => open.extend(children.iter().rev()),
                Order::Rightmost => open.extend(children),
            }
        }
        Derivation { start: self.cfg.start, steps }
    }

    fn push(&mut self, piece: FormSymbol, children: Vec<usize>) -> Result<(), Halt> {
        self.orphans.push(self.nodes.len());
        self.nodes.push((piece, children));
        if self.nodes.len() > self.most_nodes { Err(Halt::Sink) } else { Ok(()) }
    }
}

/// It fails only at the `memory` limit.
impl<L: Fn(usize, std::ops::Range<usize>) -> u32> Sink for Recorder<'_, L> {
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        let letter = (self.letter)(terminal, start..end);
        self.word.push(letter);
        self.starts.push(self.orphans.len());
        self.push(FormSymbol::Letter(letter), Vec::new())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let first = self.starts.drain(self.starts.len() - length..).next();
        let start = first.unwrap_or(self.orphans.len());
        self.starts.push(start);
        let left = self.cfg.productions[production].left;
        if self.is_shown.get(left.index()) != Some(&true) {
            return Ok(());
        }
        let children = self.orphans.split_off(start);
        self.push(FormSymbol::Nonterminal(left), children)
    }
}
