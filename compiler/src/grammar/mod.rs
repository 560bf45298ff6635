//! Context-free grammars, in two forms: rules whose right sides are expressions, as users write
//! them, and the plain productions of a [`Cfg`], which [`lower`] makes from those.

pub mod ambiguity;
pub mod brackets;
pub mod cfg;
pub mod chomsky;
pub mod derivable;
pub mod empty_rules;
pub mod linear;
pub mod lower;
pub mod lr;
pub mod npda;
pub mod precedence;
pub mod pushdown;
pub mod reduce;
pub mod rewriting;
pub mod triples;
pub mod unit_rules;

pub use cfg::{Cfg, Production, Symbol};
