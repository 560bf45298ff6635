//! Grammars: rules, tokens, precedence and actions, and the plain productions that they stand for.

pub mod actions;
mod adjacent;
mod bindings;
mod boolean;
mod brackets;
mod conversions;
mod ends;
mod import;
mod instance;
mod instantiate;
mod item;
mod label;
mod lexer_lines;
mod lexing;
pub mod lower;
pub mod nodes;
mod precedence;
mod recover;
mod resolve;
mod restriction;
pub mod rules;
mod scannerless;
mod searched;
pub mod shape;
pub mod stretches;
mod tokens;
mod unranked;
pub mod value;
pub mod value_type;
mod warnings;
mod written;
mod yacc_precedence;

pub(super) use item::{language, of_enumeration, of_term};
pub(super) use resolve::free_names;
pub use rules::{Rule, Rules};
pub use warnings::warnings;
