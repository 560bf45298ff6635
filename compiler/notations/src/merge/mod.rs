//! Makes one list of rules from several, so that every name still means what its author meant.
//!
//! Two files often use one name for different rules. A rule that loses its name in a merge stays
//! as `owner::name`, which no user can spell, and the references of its own file follow it.

mod extract;
mod include;
mod lexical;
mod originals;
mod patterns;
mod replace;
mod rules;
mod select;
mod supply;
mod terminals;

pub(crate) use include::{Include, combine};
pub use terminals::lacks_lexer;
