//! One module for each command.

mod conflicts;
pub mod find;
pub mod generate;
pub mod info;
pub mod lex;
pub mod matching;
pub mod parse;
pub mod show;
