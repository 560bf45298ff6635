//! Context-free grammars, in two forms: rules whose right sides are expressions, as users write
//! them, and the plain productions of a [`Cfg`], which [`lower`] makes from those.

pub mod ambiguity;
pub mod bar_hillel;
pub mod brackets;
pub mod cfg;
pub mod chomsky;
pub mod derivable;
#[cfg(feature = "theory")]
pub mod derivation;
pub mod empty_rules;
pub mod finite;
#[cfg(feature = "theory")]
pub mod greibach;
pub mod least_word;
pub mod linear;
pub mod lower;
pub mod lr;
pub mod npda;
#[cfg(feature = "theory")]
pub mod one_sided;
#[cfg(feature = "theory")]
pub mod pre_star;
pub mod precedence;
pub mod pushdown;
pub mod reduce;
pub mod rewriting;
pub mod saturation;
#[cfg(feature = "theory")]
pub mod sentential;
pub mod shortest;
pub mod shortlex;
pub mod stages;
#[cfg(feature = "theory")]
pub mod top_down;
#[cfg(feature = "theory")]
pub mod tree_count;
pub mod triples;
pub mod unit_rules;

pub use cfg::{Cfg, Production, Symbol};
