//! A lexer that remembers, and that hears from the parser: contexts, modes, layout, `then`, tokens that
//! recur, the end of the input and adjacency.
//!
//! It has two automata, each with a start state for every mode and context. The *quick* one names one
//! winner in each final state and may be written as code, as a plain lexer is. Where that winner may
//! not be the answer, the *full* one finds the longest match of every token, and `choice` picks.
//!
//! Token `i` of the grammar is *pattern* `i + 1`. The parser knows most patterns by the same number.

#[cfg(feature = "alloc")]
mod choice;
#[cfg(feature = "alloc")]
mod cut;
#[cfg(feature = "alloc")]
mod gaps;
#[cfg(feature = "alloc")]
mod interface;
#[cfg(feature = "alloc")]
mod layout;
#[cfg(feature = "alloc")]
mod lexing;
#[cfg(feature = "alloc")]
mod matches;
#[cfg(feature = "alloc")]
mod scanner;
#[cfg(feature = "alloc")]
mod source;
mod tables;

#[cfg(feature = "alloc")]
pub use lexing::Stateful;
#[cfg(feature = "alloc")]
pub use scanner::StatefulScanner;
pub use tables::{Contexts, Lists, StatefulLexer};
