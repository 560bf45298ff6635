//! The constructions of a course on formal languages that only the `glush` command runs. No macro or
//! build script builds this crate.
//!
//! A part of the command, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

pub mod automata;
pub mod facts;
pub mod grammars;
pub mod notation;
pub mod recover;
pub mod rewritten;
pub mod run;
pub mod sample;
