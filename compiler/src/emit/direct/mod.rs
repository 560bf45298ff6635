//! Writing a machine as code, to the plan that [`crate::machine::direct`] made.

pub mod blocks;
pub mod lexer;
pub mod states;
pub mod tagger;
