//! Packing numbers into the runtime's tables.
//!
//! The compiler builds the very types that the runtime runs, so the command can run them as they
//! are and `emit` only has to spell them. In generated code they are `'static`, so here they are
//! leaked: pack only the tables that are kept.

use glush_runtime::v1::Cells;

/// The narrowest table that holds `values`.
pub fn pack(values: &[u32]) -> Cells {
    let largest = values.iter().copied().max().unwrap_or(0);
    let (width, read): (usize, fn(&'static [u8]) -> Cells) = match largest {
        0..=0xFF => (1, Cells::u8),
        0x100..=0xFFFF => (2, Cells::u16),
        _ => (4, Cells::u32),
    };
    let mut bytes = vec![0; values.len() * width];
    let (cells, mut at) = (bytes.as_mut_slice(), 0);
    while at < cells.len() {
        cells[at] = (values[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    read(bytes.leak())
}

/// Packs lists end to end. The first table has where each list starts, and where the last ends,
/// counted in entries of `stride` cells.
pub fn pack_lists(lists: &[Vec<u32>], stride: usize) -> (Cells, Cells) {
    let mut starts = vec![0];
    let mut cells = Vec::new();
    for list in lists {
        cells.extend_from_slice(list);
        starts.push((cells.len() / stride) as u32);
    }
    (pack(&starts), pack(&cells))
}

/// Gives a table the lifetime that it has in generated code.
pub fn keep<T>(table: T) -> &'static T {
    Box::leak(Box::new(table))
}
