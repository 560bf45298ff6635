//! The notation of `regular!`, `grammar!` and `.glush` files, by recursive descent.
//!
//! After a mistake the parser goes on at the next definition, so that each mistake gives one error.

mod actions;
mod assertions;
mod attributes;
mod cursor;
mod items;
mod regex_like;
mod rules;
mod terms;
mod variants;

pub(super) use items::{read, read_overrides};

/// What was read, or the mistake that is still to be reported.
type Parsed<T> = Result<T, crate::diagnostic::Diagnostic>;
