//! Machines as Rust. Generated code names the runtime's `v1` module `glush_rt`.

mod captures;
pub mod direct;
mod enums;
mod evaluate;
pub mod form;
pub mod item;
pub mod lexer;
pub mod namesakes;
mod parser;
mod prefilter;
mod recognizer;
pub mod search;
pub mod spell;
mod text;
mod tree;
