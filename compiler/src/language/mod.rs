//! Resolving: declarations get their regexes parsed and their names looked up, whatever the notation.

#[cfg(feature = "grammars")]
pub mod grammar;
mod items;
mod lexer;
pub(crate) mod lints;
mod model;
mod obstacle;
pub(crate) mod regex;
mod resolve;
mod set;
mod term;

#[cfg(feature = "grammars")]
pub use grammar::{Rule, Rules};
pub use lexer::automaton::{TokenAutomaton, by_rank, shown};
pub use lexer::lexicon::{Command, Layout, Lexicon, Mode, ModeId, Origin, Token, TokenKind};
pub use lexer::nested::{Configuration, Network, Recursion};
pub use lexer::rivals::{ModeAutomaton, Rival, Rivals, is_plain_literal};
pub use model::{Body, Enumeration, Language, NodeKind, Resolved};
pub use obstacle::Obstacle;
#[cfg(feature = "grammars")]
pub use resolve::resolve;
pub use resolve::resolve_assertions;
