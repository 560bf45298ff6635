//! Machines as Rust. Nothing is built here, and no token of the user's is changed.
//!
//! Generated code calls the runtime's `v2` module `glush_rt`.

mod captures;
mod constants;
mod direct;
mod enums;
#[cfg(feature = "grammars")]
mod grammar;
mod group_fields;
pub mod item;
mod kernel;
pub mod lexer;
pub mod names;
mod recognizer;
pub mod scope;
mod search;
mod set;
mod stateful;
mod tables;
mod text;
