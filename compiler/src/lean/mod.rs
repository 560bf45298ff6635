//! Maps, sorting and collecting that are quick to compile.
//!
//! Every user of the macros builds this crate. The standard library's versions are compiled anew for
//! each type and closure, and would be most of its code. Here the work is done by functions that are
//! not generic, behind thin typed wrappers.

mod gather;
mod map;
mod order;
mod ranking;
mod set;

pub use gather::{AddAll, Gather};
pub use map::Map;
pub use order::Order;
pub use set::Set;
