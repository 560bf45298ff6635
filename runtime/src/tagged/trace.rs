//! The nodes of a `dfa` or `pda` grammar, from an automaton that remembers where its threads came from.

use alloc::vec::Vec;

use super::event::Event;
use super::frames::{Frames, NodeSink};
use crate::alphabet::Alphabet;
use crate::cells::Cells;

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
    /// Lists, each the number of nodes that it makes, its [`Event`]s and 0. An `Open` of kind
    /// `n` stands for `n + 1` of any kind.
    pub events: Cells<'t>,
}

/// The cells of a move before its threads.
const HEAD: usize = 4;

impl Trace<'_> {
    /// Tells `frames` of the nodes of `input`, and says whether it took all of it.
    #[inline(always)]
    pub fn walk<const NEAR: usize>(
        &self,
        input: &[u8],
        frames: &mut Frames<impl NodeSink, NEAR>,
    ) -> bool {
        self.forward(input, frames).is_some_and(|trail| self.tell(trail, frames))
    }

    /// The move that ends at each offset, if the input is in the language and there is room.
    #[inline(always)]
    fn forward<const NEAR: usize>(
        &self,
        input: &[u8],
        frames: &mut Frames<impl NodeSink, NEAR>,
    ) -> Option<Vec<u32>> {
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

    #[inline(always)]
    fn tell<const NEAR: usize>(
        &self,
        mut trail: Vec<u32>,
        frames: &mut Frames<impl NodeSink, NEAR>,
    ) -> bool {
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
        frames.sink.expect(nodes);
        for (at, &list) in trail.iter().enumerate().filter(|entry| *entry.1 != 0) {
            for next in list as usize + 1.. {
                match self.events.get(next) {
                    0 => break,
                    cell if frames.tell(Event::of_cell(cell as u32), cell as u32 / 4, at) => {}
                    _ => return false,
                }
            }
        }
        true
    }
}
