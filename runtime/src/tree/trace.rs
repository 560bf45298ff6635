//! The tree of a `dfa` or `pda` grammar, from an automaton that remembers where its threads came from.

use alloc::vec::Vec;

use super::arena::Tree;
use super::build::Builder;
use super::frames::Frames;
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
    /// For each move: the next state; whether the input may end there; the symbol that it pushes plus
    /// one, or 0; the threads of the frame that it pushes or has popped, or 0; and for each thread the
    /// one that it came from and where its events start. Thread 0 wins at the end. A move to state 0
    /// pops, and then has for each symbol the move that stands for it.
    pub links: Cells<'t>,
    /// Lists, each the number of nodes that it opens, its events and 0. A node of rule `i` opens with
    /// `2 * i + 2`, or with 1 if it is the last in one of its rule, and closes with `2 * i + 3`.
    pub events: Cells<'t>,
    /// The rule of the root.
    pub root: usize,
    /// The most bytes that the tree of one input may take.
    pub memory: u64,
}

/// The cells of a move before its threads.
const HEAD: usize = 4;

impl Trace<'_> {
    /// The chosen tree of `input`. `check` describes an input that has none.
    #[inline(always)]
    pub fn parse<'input, R, T: Text + ?Sized>(
        &self,
        rules: &'static [R],
        input: &'input T,
        check: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<Tree<'input, R, T>, Error> {
        let bytes = input.as_ref();
        let mut frames = Frames::of_tree(bytes, self.memory);
        let trail = self.forward(bytes, &mut frames);
        let is_whole = trail.is_some_and(|trail| self.build(trail, &mut frames));
        frames.verdict(is_whole, bytes, &self.alphabet, check)?;
        frames.into_tree(rules, self.root, input, &self.alphabet)
    }

    /// The move that ends at each offset, if the input is in the language and there is room.
    #[inline(always)]
    fn forward(&self, input: &[u8], frames: &mut Frames<Builder>) -> Option<Vec<u32>> {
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
            if link != 0 && self.links.get(link) == 0 {
                link = self.links.get(link + 1 + frames.pop() as usize);
            } else if let Some(symbol) = self.links.get(link + 2).checked_sub(1) {
                frames.push(symbol as u32, at).then_some(())?;
            }
            at += length;
        }
        None
    }

    /// Says whether there was room for the tree.
    #[inline(always)]
    fn build(&self, mut trail: Vec<u32>, frames: &mut Frames<Builder>) -> bool {
        // A frame can serve several holes of the one under it. The pop tells which of them won.
        let (mut thread, mut holes, mut nodes) = (0, Vec::new(), 1);
        for cell in trail.iter_mut().rev().filter(|cell| **cell != 0) {
            let link = *cell as usize;
            let (is_push, width) = (self.links.get(link + 2) != 0, self.links.get(link + 3));
            if is_push {
                thread += holes.pop().unwrap_or(0) as usize * width;
            }
            let pair = link + HEAD + 2 * thread;
            (thread, *cell) = (self.links.get(pair), self.links.get(pair + 1) as u32);
            if width != 0 && !is_push {
                holes.push(((thread - 1) / width) as u32);
                thread = (thread - 1) % width + 1;
            }
            nodes += self.events.get(*cell as usize);
        }
        frames.expect(nodes);
        for (at, &list) in trail.iter().enumerate().filter(|entry| *entry.1 != 0) {
            for next in list as usize + 1.. {
                let fits = match self.events.get(next) {
                    0 => break,
                    event if event == 1 || event % 2 == 0 => frames.open(at, event == 1),
                    event => frames.close(event / 2 - 1, at),
                };
                if !fits {
                    return false;
                }
            }
        }
        true
    }
}
