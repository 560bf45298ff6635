//! Writing a tree of threads in preorder: each part, and then its number of children or, for a
//! stretch, the state of its automaton. A part is written only once a leaf comes inside it.

use alloc::vec::Vec;

#[derive(Debug, Default)]
pub(super) struct ThreadTree {
    pub cells: Vec<u32>,
    /// The parts around the next leaf, each with where its number of children is, once it is written.
    around: Vec<(u32, usize)>,
    /// How many of those are written.
    written: usize,
}

/// How far a [`ThreadTree`] had come.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    cells: usize,
    written: usize,
}

impl ThreadTree {
    #[inline]
    pub fn enter(&mut self, part: u32) {
        self.around.push((part, 0));
    }

    #[inline]
    pub fn leave(&mut self) {
        self.around.pop();
        if self.written > self.around.len() {
            self.written -= 1;
        }
    }

    #[inline]
    pub fn leaf(&mut self, part: u32, detail: u32) {
        while self.written < self.around.len() {
            self.write(self.around[self.written].0, 0);
            self.around[self.written].1 = self.cells.len() - 1;
            self.written += 1;
        }
        self.write(part, detail);
    }

    #[inline]
    fn write(&mut self, part: u32, detail: u32) {
        if self.written != 0 {
            self.cells[self.around[self.written - 1].1] += 1;
        }
        self.cells.push(part);
        self.cells.push(detail);
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { cells: self.cells.len(), written: self.written }
    }

    /// Takes back the one subtree that came after `mark`.
    #[inline]
    pub fn take_back(&mut self, mark: Mark) {
        if self.cells.len() != mark.cells && mark.written != 0 {
            self.cells[self.around[mark.written - 1].1] -= 1;
        }
        self.cells.truncate(mark.cells);
        self.written = mark.written;
    }

    /// Leaves the parts inside the innermost one that `stays`, and gives them.
    #[inline]
    pub fn suspend(&mut self, stays: impl Fn(u32) -> bool) -> (Mark, Vec<(u32, usize)>) {
        let kept = self.around.iter().rposition(|it| stays(it.0)).map_or(0, |last| last + 1);
        let suspended = (self.mark(), self.around.split_off(kept));
        self.written = self.written.min(kept);
        suspended
    }

    /// Goes on in those parts. If anything came in between, they are written again.
    #[inline]
    pub fn resume(&mut self, (mark, parts): (Mark, Vec<(u32, usize)>)) {
        self.around.extend(parts);
        if self.cells.len() == mark.cells {
            self.written = mark.written;
        }
    }
}
