//! Notations: a reader for each, and the one model that they all give.
//!
//! [`Reader`] is the way in. It picks the notation, follows `include`s and collects the mistakes.
//! Only `files` touches the disk.

mod abnf;
mod bnf;
mod comments;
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
mod patterns;
mod reader;
#[cfg(feature = "theory")]
pub mod regex_writer;
mod select;
mod supplied;
mod term;
mod terminals;
pub mod textbook;
#[cfg(feature = "theory")]
pub mod textbook_regex;
mod token;
mod written;
mod yacc;

#[cfg(test)]
mod tests;

pub use model::*;
pub use reader::{Macro, Reader};
pub(crate) use terminals::lacks_lexer;
