//! One module for each command.

pub mod compare;
pub mod completions;
pub mod derive;
pub mod find;
pub mod generate;
pub mod info;
pub mod lex;
pub mod man;
pub mod matching;
pub mod parse;
pub mod pre;
pub mod sample;
pub mod show;
