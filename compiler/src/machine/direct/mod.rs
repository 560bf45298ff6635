//! Planning a direct-coded machine: the state is the place in the program, not a number in a table.
//!
//! A table makes every byte wait for the load before it. Code lets the processor predict the
//! next state, compare a keyword at once and skip a loop 16 bytes at a time. Rust has no `goto`,
//! so [`state_code`] says what each state reads, and [`layout`] nests the states in labelled blocks and
//! loops. Neither knows what a move does besides moving; [`pushdown`] supplies that for a `pda`.
//! A lexer has no such effects, and [`parser`] lays an LR automaton out in the same way.

pub mod layout;
pub mod lexer;
mod machine;
mod order;
#[cfg(feature = "grammars")]
pub mod parser;
mod plan;
#[cfg(feature = "grammars")]
pub mod pushdown;
pub mod state_code;

pub use machine::{Machine, Move, StateId};
pub use plan::Plan;
#[cfg(feature = "grammars")]
pub use pushdown::fits;
