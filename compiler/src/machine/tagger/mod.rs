//! Tagged automata of one pass, for the nodes of a grammar and the groups of a regex alike.
//!
//! Whoever builds the [`threads`] puts them in order, by the POSIX rule or by Perl's.

mod allocation;
mod code;
mod registers;
pub mod threads;

pub use allocation::Sharing;
pub use code::Code;
pub use registers::{ActionId, Place, Step, Tagger};
