//! The tree of a grammar with no recursion, from a DFA that remembers where its threads came from.

use alloc::vec::Vec;

use super::arena::Tree;
use super::build::{Builder, Symbol};
use super::frames::out_of_memory;
use crate::alphabet::Alphabet;
use crate::cells::Cells;
use crate::error::Error;
use crate::text::Text;

/// A run goes forward and notes each move. Then it follows the thread that won back to the start.
#[derive(Debug)]
pub struct Trace<'t> {
    /// The class of each letter.
    pub alphabet: Alphabet<'t>,
    /// For each state and class, where its move starts in `links`. At 0 there is none.
    pub moves: Cells<'t>,
    /// The move into the first state.
    pub start: usize,
    /// For each move: the next state, whether the input may end there, and for each thread the one
    /// that it came from and where its events start. Thread 0 wins at the end.
    pub links: Cells<'t>,
    /// Lists that end in 0. The node of rule `i` opens at `2 * i + 1`, and closes at `2 * i + 2`.
    pub events: Cells<'t>,
    /// The rule of the root.
    pub root: usize,
    /// The most bytes that the tree of one input may take.
    pub memory: u64,
}

impl Trace<'_> {
    /// The chosen tree of `input`. `check` describes an input that has none.
    #[inline]
    pub fn parse<'input, R, T: Text + ?Sized>(
        &self,
        rules: &'static [R],
        input: &'input T,
        check: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<Tree<'input, R, T>, Error> {
        let (bytes, unit) = (input.as_ref(), self.alphabet.unit);
        let mut builder = Builder::new(Cells::EMPTY, Cells::EMPTY, self.memory, bytes.len());
        let at = match self.forward(bytes).map(|trail| self.build(trail, &mut builder)) {
            Some(Ok(())) => return Ok(builder.into_tree(rules, input, unit)),
            Some(Err(at)) => at,
            None => check(bytes).map(|()| 0)?,
        };
        Err(out_of_memory(bytes, at, &self.alphabet))
    }

    /// The move that ends at each offset, if the input is in the language and there is room.
    #[inline(always)]
    fn forward(&self, input: &[u8]) -> Option<Vec<u32>> {
        let mut trail = Vec::new();
        if input.len() as u64 >= u32::MAX.into() {
            return None;
        }
        trail.try_reserve_exact(input.len() + 1).ok()?;
        trail.resize(input.len() + 1, 0);
        let (mut link, mut at) = (self.start, 0);
        while link != 0 {
            trail[at] = link as u32;
            if at == input.len() {
                return (self.links.get(link + 1) != 0).then_some(trail);
            }
            let (class, length) = self.alphabet.classify(input, at);
            link = self.moves.get(self.links.get(link) * self.alphabet.classes + class);
            at += length;
        }
        None
    }

    /// Fails with the offset at which the tree grew too large.
    #[inline(always)]
    fn build(&self, mut trail: Vec<u32>, builder: &mut Builder) -> Result<(), usize> {
        let mut thread = 0;
        for cell in trail.iter_mut().rev().filter(|cell| **cell != 0) {
            let pair = *cell as usize + 2 + 2 * thread;
            (thread, *cell) = (self.links.get(pair), self.links.get(pair + 1) as u32);
        }
        let mut open = Vec::new();
        for (at, &first) in trail.iter().enumerate().filter(|entry| *entry.1 != 0) {
            let mut next = first as usize;
            while let Some(event) = self.events.get(next).checked_sub(1) {
                next += 1;
                if event % 2 == 0 {
                    open.push(builder.open(at));
                } else if let Some(symbol) = open.pop() {
                    builder.close(event / 2, symbol, at).map_err(|_| at)?;
                }
            }
        }
        let end = trail.len() - 1;
        builder.close(self.root, Symbol::ROOT, end).map_err(|_| end)
    }
}
