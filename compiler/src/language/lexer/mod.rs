//! The tokens of enums and grammars, and the automaton that tells them apart.

pub mod automaton;
pub mod enums;
mod keyword;
mod lazy;
pub mod lexicon;
pub mod modes;
pub mod nested;
pub mod rivals;
pub mod swallowed;
