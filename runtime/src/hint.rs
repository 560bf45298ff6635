//! Hints for the optimiser.

/// Keeps the branch that calls it out of the way of the others. The one in `core` needs Rust 1.95.
#[cold]
#[inline]
pub fn cold_path() {}
