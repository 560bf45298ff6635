//! Notations: a reader for each, and the one model that they all give.
//!
//! [`Reader`] is the way in. It picks the notation, follows `include`s and collects the mistakes.
//! Only `files` touches the disk.
//!
//! A part of `glush-compiler`, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

mod abnf;
mod bnf;
mod comments;
pub mod diagnostic;
mod dispatch;
mod encoding;
mod files;
mod flatten;
mod glush;
mod include;
mod lexer;
mod limits;
mod merge;
mod model;
mod notation;
pub mod options;
mod patterns;
mod reader;
mod select;
mod supplied;
mod term;
mod terminals;
pub mod textbook;
mod token;
pub mod unicode;
mod written;
mod yacc;

#[cfg(test)]
mod tests;

pub use model::*;
pub use reader::{Macro, Reader};
pub use terminals::lacks_lexer;
