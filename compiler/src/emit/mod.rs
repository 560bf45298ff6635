//! Machines as Rust. Generated code names the runtime's `v1` module `glush_rt`.

mod captures;
pub mod direct;
mod enums;
mod evaluate;
pub mod item;
pub mod kernel;
pub mod lexer;
pub mod namesakes;
mod parser;
mod recognizer;
pub mod search;
pub mod tables;
mod text;
mod tree;
