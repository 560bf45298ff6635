//! What every construction uses: limits on its work, typed ids, bit sets and graphs.

mod bits;
mod budget;
pub mod graph;
mod id;
mod intern;
mod limits;
mod named;
pub mod stack;

pub use bits::BitRows;
pub use budget::{Budget, Exceeded};
pub use intern::Interner;
pub use limits::{Limit, Limits};
