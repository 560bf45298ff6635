//! The notation of `regular!`, `grammar!` and `.glush` files, by recursive descent.
//!
//! After a mistake the parser goes on at the next definition, so that each mistake gives one error.

mod assertions;
mod attributes;
mod bindings;
pub(crate) mod cursor;
mod errors;
pub(crate) mod flatten;
#[cfg(feature = "grammars")]
mod grammar;
mod items;
#[cfg(feature = "grammars")]
pub(crate) mod lexer;
mod lexing;
mod regex_like;
mod terms;
pub(crate) mod token;
mod variants;
mod word_lists;

#[cfg(feature = "command")]
pub(crate) use grammar::overrides;
pub(crate) use items::read;

/// What was read, or the mistake that is still to be reported.
type Parsed<T> = Result<T, crate::diagnostic::Diagnostic>;
