//! Where tables live while the compiler works on an item.
//!
//! The compiler builds the very types that the runtime runs, so the command can run them as they
//! are and `emit` only has to spell them. They borrow their bytes: from statics in generated code,
//! and here from an [`Arena`], which frees them all at once.

use bumpalo::Bump;
use glush_runtime::engines::Cells;

/// The memory of some tables, those of rejected trials included.
#[derive(Debug, Default)]
pub struct Arena(Bump);

impl Arena {
    /// Moves a table in.
    pub fn keep<T>(&self, table: T) -> &T {
        const { assert!(!std::mem::needs_drop::<T>(), "an arena runs no destructor") };
        self.0.alloc(table)
    }

    pub fn keep_slice<T: Copy>(&self, items: &[T]) -> &[T] {
        self.0.alloc_slice_copy(items)
    }

    /// Moves some tables in.
    pub fn keep_all<T>(&self, tables: Vec<T>) -> &[T] {
        const { assert!(!std::mem::needs_drop::<T>(), "an arena runs no destructor") };
        self.0.alloc_slice_fill_iter(tables)
    }

    pub fn keep_names(&self, names: &[&str]) -> &[&str] {
        let names: Vec<&str> = names.iter().map(|name| &*self.0.alloc_str(name)).collect();
        self.keep_slice(&names)
    }

    /// The narrowest table that holds `values`.
    pub fn pack(&self, values: &[u32]) -> Cells<'_> {
        let largest = values.iter().copied().max().unwrap_or(0);
        let (width, read): (usize, fn(_) -> _) = match largest {
            0..=0xFF => (1, Cells::u8),
            0x100..=0xFFFF => (2, Cells::u16),
            _ => (4, Cells::u32),
        };
        let mut bytes = Vec::with_capacity(values.len() * width);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        read(self.keep_slice(&bytes))
    }

    /// Packs lists end to end. The first table has where each list starts, and where the last ends,
    /// counted in entries of `stride` cells.
    pub fn pack_lists(&self, lists: &[Vec<u32>], stride: usize) -> (Cells<'_>, Cells<'_>) {
        let mut starts = vec![0];
        let mut cells = Vec::new();
        for list in lists {
            cells.extend_from_slice(list);
            starts.push((cells.len() / stride) as u32);
        }
        (self.pack(&starts), self.pack(&cells))
    }
}
