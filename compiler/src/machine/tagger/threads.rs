//! A DFA whose states are lists of threads, and whose moves say where each thread came from.

use glush_automata::finite::Alphabet;
use glush_automata::support::Interner;

/// The first cell of a link that pops.
pub const POP: u32 = u32::MAX;

/// Thread 0 of every state is the one that wins if the input ends there.
#[derive(Debug)]
pub struct Threads {
    pub alphabet: Alphabet,
    /// For each state and class, its link. State 0 is dead, and so is link 0.
    pub moves: Vec<u32>,
    /// The link into the first state.
    pub start: u32,
    /// Each is the cells of a [`Link`] in order, with `popped` for the symbol if it pushes none.
    pub links: Interner,
    /// Lists of the cells of [`Event`](glush_runtime::engines::Event)s. List 0 is empty.
    pub events: Interner,
    /// For each way to leave a frame: each symbol that may be under it, and the link that follows.
    pub returns: Vec<Vec<(u32, u32)>>,
}

/// One move of [`Threads`] that does not pop, or what follows a pop.
#[derive(Clone, Copy)]
pub struct Link<'t> {
    pub to: usize,
    pub is_final: bool,
    /// The symbol, and its number of holes.
    pub push: Option<(u32, usize)>,
    /// The threads of the frame that has been popped, or 0.
    pub popped: usize,
    /// For each thread, where it came from and its events. Those of a frame that is pushed, or that
    /// has been popped, are counted once for each hole.
    pub threads: &'t [[u32; 2]],
}

impl Threads {
    pub fn links(&self) -> usize {
        self.links.len()
    }

    /// The index into `returns`, if this link pops.
    pub fn exit(&self, link: u32) -> Option<usize> {
        let cells = self.links.get(link as usize);
        (cells[0] == POP).then(|| cells[1] as usize)
    }

    pub fn link(&self, number: u32) -> Link<'_> {
        let cells = self.links.get(number as usize);
        Link {
            to: cells[0] as usize,
            is_final: cells[1] != 0,
            push: (cells[3] != 0).then_some((cells[2], cells[3] as usize)),
            popped: if cells[3] == 0 { cells[2] as usize } else { 0 },
            threads: cells[4..].as_chunks().0,
        }
    }
}
