//! Compressing an LR table by row displacement (Tarjan and Yao, 1979).

use glush_automata::support::Interner;
use glush_runtime::engines::{Cells, Sparse};

use super::arena::Arena;

/// A table of no more cells than this is stored whole, which is quicker to read.
const WHOLE_CELLS: usize = 16 << 10;
/// The gaps that a row tries before it goes to the end of the array.
const GAPS_TRIED: usize = 200;

/// What the cells that a row does not list must give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blanks {
    Zero,
    /// They are never read.
    Anything,
}

/// Packs `rows`, each of which lists (column, cell) in order.
pub fn compress<'t>(
    rows: &[Vec<(u32, u32)>],
    columns: usize,
    blanks: Blanks,
    arena: &'t Arena,
) -> Sparse<'t> {
    if rows.len() * columns > WHOLE_CELLS {
        return displaced(rows, columns, blanks, arena);
    }
    let mut cells = vec![0; rows.len() * columns];
    for (row, listed) in cells.chunks_mut(columns).zip(rows) {
        listed.iter().for_each(|&(column, cell)| row[column as usize] = cell);
    }
    let none = Cells::EMPTY;
    let values = arena.pack(&cells);
    Sparse {
        columns,
        starts: none,
        defaults: none,
        owners: none,
        values,
        mask_of: none,
        masks: none,
    }
}

fn displaced<'t>(
    rows: &[Vec<(u32, u32)>],
    columns: usize,
    blanks: Blanks,
    arena: &'t Arena,
) -> Sparse<'t> {
    let (mut defaults, mut shapes, mut mask_of) = (Vec::new(), Vec::new(), Vec::new());
    let (mut distinct, mut masks) = (Interner::default(), Interner::default());
    let mut counts = Vec::new();
    for row in rows {
        let default = most_common(row, &mut counts);
        let (mut others, mut mask) = (Vec::new(), vec![0; columns.div_ceil(8)]);
        for &(column, cell) in row {
            if cell == default {
                mask[column as usize / 8] |= 1 << (column % 8);
            } else {
                others.extend([column, cell]);
            }
        }
        defaults.push(default);
        shapes.push(distinct.intern(&others));
        if blanks == Blanks::Zero {
            mask_of.push(masks.intern(&mask));
        }
    }
    let mut longest_first: Vec<usize> = (0..distinct.len()).collect();
    longest_first.sort_by_key(|&shape| std::cmp::Reverse(distinct.get(shape).len()));
    let mut comb = Comb { columns, ..Comb::default() };
    let mut starts = vec![0; distinct.len()];
    for shape in longest_first {
        starts[shape] = comb.place(distinct.get(shape).as_chunks().0);
    }
    let masks: Vec<u32> = (0..masks.len()).flat_map(|mask| masks.get(mask).to_vec()).collect();
    Sparse {
        columns,
        starts: arena.pack(&shapes.iter().map(|&shape| starts[shape as usize]).collect::<Vec<_>>()),
        defaults: arena.pack(&defaults),
        owners: arena.pack(&comb.owners),
        values: arena.pack(&comb.values),
        mask_of: arena.pack(&mask_of),
        masks: arena.pack(&masks),
    }
}

/// `counts` is all zeros, before and after.
fn most_common(row: &[(u32, u32)], counts: &mut Vec<u32>) -> u32 {
    let (mut best, mut most) = (0, 0);
    for &(_, cell) in row {
        if counts.len() <= cell as usize {
            counts.resize(cell as usize + 1, 0);
        }
        let count = &mut counts[cell as usize];
        *count += 1;
        if *count > most {
            (best, most) = (cell, *count);
        }
    }
    for &(_, cell) in row {
        counts[cell as usize] = 0;
    }
    best
}

/// The array in which the rows lie.
#[derive(Default)]
struct Comb {
    columns: usize,
    owners: Vec<u32>,
    values: Vec<u32>,
    is_start: Vec<bool>,
    /// Where the search for a gap starts. It moves on when a row has found nothing there.
    first_gap: usize,
    /// One past the last cell in use.
    end: usize,
}

impl Comb {
    fn place(&mut self, row: &[[u32; 2]]) -> u32 {
        let (first, last) = match row {
            [] => (0, 0),
            _ => (row[0][0] as usize, row[row.len() - 1][0] as usize),
        };
        let (mut start, mut tried) = (self.first_gap.saturating_sub(first), 0);
        while !self.fits(row, start) {
            (start, tried) = (start + 1, tried + 1);
            if tried == GAPS_TRIED {
                self.first_gap += usize::from(row.len() <= 2) * GAPS_TRIED;
                start = start.max(self.end.saturating_sub(last + 1));
            }
        }
        let length = self.owners.len().max(start + self.columns);
        self.owners.resize(length, 0);
        self.values.resize(length, 0);
        self.is_start.resize(length, false);
        self.is_start[start] = true;
        for &[column, cell] in row {
            self.owners[start + column as usize] = column + 1;
            self.values[start + column as usize] = cell;
        }
        self.end = self.end.max(start + last + 1);
        start as u32
    }

    fn fits(&self, row: &[[u32; 2]], start: usize) -> bool {
        let is_free = |&[column, _]: &[u32; 2]| {
            self.owners.get(start + column as usize).is_none_or(|&owner| owner == 0)
        };
        row.iter().all(is_free) && self.is_start.get(start) != Some(&true)
    }
}

#[cfg(test)]
mod tests {
    use glush_test_support::Rng;

    use super::*;

    #[test]
    fn every_cell_reads_back() {
        for seed in 0..200 {
            let rng = &mut Rng::new(seed);
            let (columns, density) = (1 + rng.below(40), 1 + rng.below(12));
            let mut cell = |_| if rng.below(density) == 0 { 1 + rng.below(3) as u32 } else { 0 };
            let table: Vec<Vec<u32>> =
                (0..80).map(|_| (0..columns).map(&mut cell).collect()).collect();
            let listed = |row: &Vec<u32>| (0..).zip(row.clone()).filter(|it| it.1 != 0).collect();
            let rows: Vec<_> = table.iter().map(listed).collect();
            for blanks in [Blanks::Zero, Blanks::Anything] {
                let arena = Arena::default();
                let sparse = displaced(&rows, columns, blanks, &arena);
                for (row, column) in (0..80 * columns).map(|at| (at / columns, at % columns)) {
                    let cell = table[row][column] as usize;
                    assert!(sparse.get(row, column) == cell || cell == 0 && blanks != Blanks::Zero);
                }
            }
        }
    }
}
