//! Tokens that recur, as `comment = "{" (comment | r"[^{}]")* "}"` does.
//!
//! The lexer's automaton holds only a *trigger* for one: a few texts, one of which starts each of its
//! matches. Where that matches, a pushdown automaton finds the rest.

mod definition;
mod network;
mod split;
mod trigger;
mod variants;

pub use definition::Recursion;
pub use network::{Configuration, Network};
#[cfg(feature = "grammars")]
pub use split::split;
pub use variants::Variants;
