//! One module for each command.

pub mod generate;
pub mod info;
pub mod matching;
pub mod parse;
