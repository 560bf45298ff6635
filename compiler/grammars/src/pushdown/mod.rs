//! Pushdown automata.
//!
//! The `pda` engine's is deterministic: [`brackets`] turns recursion into calls, and [`determinise`]
//! and [`minimise`] make a [`Pushdown`] of those. The textbook's is an [`npda`], which [`triples`]
//! turns into a grammar.

pub mod brackets;
mod determinise;
mod dpda;
mod minimise;
pub mod npda;
pub mod triples;

pub use determinise::{Failure, determinise};
pub use dpda::{Action, Pushdown};
pub use minimise::minimise;
