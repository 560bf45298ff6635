//! The notations of a course: `.cfg` for grammars, `.fa` and `.pda` for automata.

mod spelling;
#[cfg(feature = "theory")]
pub mod write;
