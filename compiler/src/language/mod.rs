//! Resolving: declarations get their regexes parsed and their names looked up, whatever the notation.

pub mod grammar;
mod items;
mod lexer;
mod model;
mod obstacle;
mod regex;
mod resolve;
mod term;

pub use grammar::{Rule, Rules};
pub use lexer::automaton::TokenAutomaton;
pub use lexer::lexicon::{Lexicon, Token, TokenKind};
pub use model::{Body, Enumeration, Language, Resolved};
pub use obstacle::Obstacle;
pub use resolve::{resolve, resolve_assertions};
