//! Many bit sets of one width, in one array.

#[derive(Clone, Debug)]
pub struct BitRows {
    words: usize,
    bits: Vec<u64>,
}

impl BitRows {
    pub fn new(rows: usize, columns: usize) -> Self {
        let words = columns.div_ceil(64);
        Self { words, bits: vec![0; rows * words] }
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..(row + 1) * self.words]
    }

    pub fn insert(&mut self, row: usize, column: usize) {
        self.bits[row * self.words + column / 64] |= 1 << (column % 64);
    }

    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.bits[row * self.words + column / 64] >> (column % 64) & 1 == 1
    }

    /// Adds a row of another table to `row`.
    pub fn add(&mut self, row: usize, more: &[u64]) {
        for (word, more) in self.bits[row * self.words..].iter_mut().zip(more) {
            *word |= more;
        }
    }

    /// Adds row `from` to `row`.
    pub fn add_own(&mut self, row: usize, from: usize) {
        for word in 0..self.words {
            self.bits[row * self.words + word] |= self.bits[from * self.words + word];
        }
    }

    /// The members of a row, in order.
    pub fn members(&self, row: usize) -> Vec<usize> {
        let mut members = Vec::new();
        for (index, mut word) in self.row(row).iter().copied().enumerate() {
            while word != 0 {
                members.push(index * 64 + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        members
    }

    /// Adds to each row all the rows that it reaches by `includes`: the *digraph* algorithm of DeRemer
    /// and Pennello (1982).
    pub fn close_over(&mut self, includes: &[Vec<usize>]) {
        for members in &crate::support::graph::components(includes).members {
            for &member in members {
                self.add_own(members[0], member);
                for &included in &includes[member] {
                    self.add_own(members[0], included);
                }
            }
            members[1..].iter().for_each(|&member| self.add_own(member, members[0]));
        }
    }
}
