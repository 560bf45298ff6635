//! The part of the notation that `regular!` lacks.

mod actions;
mod item;
mod label;
mod lexer;
mod parameters;
mod rules;

pub(super) use item::grammar;
#[cfg(feature = "command")]
pub(crate) use item::overrides;
