//! The lexer: maximal munch (the longest match at each place), in linear time and with no heap.
//!
//! Nearly every token ends where its automaton gets stuck, and [`Scanner::scan`] does only those,
//! so it remembers nothing as it reads. The rest goes to [`tokenizer`]: falling back to a shorter
//! token, bad text, and a token that a chunk ends inside.

#[cfg(feature = "alloc")]
mod begun;
mod doomed;
#[cfg(feature = "alloc")]
mod inside;
mod lexemes;
pub(crate) mod nested;
#[cfg(feature = "alloc")]
pub(crate) mod outside;
mod scanner;
mod source;
mod stateful;
mod tables;
mod tokenizer;
pub(crate) mod tokens;

#[cfg(feature = "alloc")]
pub use begun::{Begun, Indents};
#[cfg(feature = "alloc")]
pub use inside::Inside;
pub use lexemes::Lexemes;
#[cfg(feature = "alloc")]
pub use scanner::TableScanner;
pub use scanner::{AnyScanner, Lexeme, Scanner};
#[cfg(feature = "alloc")]
pub use source::{Buffer, Closing, TokenSource, Trouble, Viable};
pub use source::{Lexing, StaticLexing};
pub use stateful::{Contexts, Lists, StatefulLexer};
#[cfg(feature = "alloc")]
pub use stateful::{Stateful, StatefulScanner};
pub use tables::Lexer;
