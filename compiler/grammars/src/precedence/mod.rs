//! Precedence, as a filter on trees that keeps the language but for `nonassoc` chains.
//!
//! Each pass copies nonterminals and never inlines one, so a tree of its grammar is a tree of the
//! user's under other names.
//!
//! 1. `optional`: an optional head or tail becomes a production with it and one without.
//! 2. `dangling`: which production gets a tail, such as an `else`, that two could take.
//! 3. `operators`: which productions compete for an operand, and a production for each level.
//! 4. `settle`: a copy of each rule for each context, with only the productions allowed there.
//!
//! The tables can often do without the last ([`lr::operators`](super::lr::operators)).

mod dangling;
mod level;
mod operators;
mod optional;
mod ranked;
mod settle;
mod split;

pub use level::{Associativity, Declared, Precedence, Winner};
pub use ranked::Ranked;
pub use settle::Settled;
pub use split::Operator;
