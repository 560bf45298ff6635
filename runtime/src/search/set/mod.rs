//! Many patterns at once: which of them match a text, and which one a match belongs to.
//!
//! One automaton for all would have the product of their states. So each *member* has a small one
//! of its own, and one pass of a [`ShiftOr`] over the text says which of those to run, and where.

mod found;
mod member;
mod patterns;
mod shift_or;
mod variants;

pub use found::{SetMatch, SetMatches};
pub use member::Member;
pub use patterns::Patterns;
pub use shift_or::ShiftOr;
pub use variants::{Set, SetIter, Variant};
