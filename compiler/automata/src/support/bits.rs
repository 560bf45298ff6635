//! Many bit sets of one width, in one array.
//!
//! Rows are indexed by hand and inlined. Macros run unoptimised, where iterators and calls here would be
//! a tenth of the work on PostgreSQL's grammar.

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

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..(row + 1) * self.words]
    }

    #[inline(always)]
    pub fn insert(&mut self, row: usize, column: usize) {
        self.bits.as_mut_slice()[row * self.words + column / 64] |= 1 << (column % 64);
    }

    #[inline(always)]
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.bits.as_slice()[row * self.words + column / 64] >> (column % 64) & 1 == 1
    }

    /// Adds a row of another table to `row`.
    #[inline(always)]
    pub fn add(&mut self, row: usize, more: &[u64]) {
        let (bits, mut word) = (self.bits.as_mut_slice(), 0);
        while word < more.len() {
            bits[row * self.words + word] |= more[word];
            word += 1;
        }
    }

    /// Adds row `from` to `row`.
    #[inline(always)]
    pub fn add_own(&mut self, row: usize, from: usize) {
        let (bits, mut word) = (self.bits.as_mut_slice(), 0);
        while word < self.words {
            bits[row * self.words + word] |= bits[from * self.words + word];
            word += 1;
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
                if member != members[0] {
                    self.add_own(members[0], member);
                }
                for &included in &includes[member] {
                    self.add_own(members[0], included);
                }
            }
            members[1..].iter().for_each(|&member| self.add_own(member, members[0]));
        }
    }
}
