//! Context-free grammars, in two forms: rules whose right sides are expressions, as users write
//! them, and the plain productions of a [`Cfg`], which [`lower`] makes from those.
//!
//! A part of `glush-compiler`, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

pub mod ambiguity;
pub mod bar_hillel;
pub mod brackets;
pub mod cfg;
pub mod chomsky;
pub mod derivable;
pub mod empty_rules;
pub mod finite;
pub mod least_word;
pub mod linear;
pub mod lower;
pub mod lr;
pub mod npda;
pub mod precedence;
pub mod pushdown;
pub mod reduce;
pub mod rewriting;
pub mod saturation;
pub mod shortest;
pub mod shortlex;
pub mod triples;
pub mod unit_rules;

pub use cfg::{Cfg, Production, Symbol};
