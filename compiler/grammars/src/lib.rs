//! Context-free grammars, in two forms: rules whose right sides are expressions, as users write
//! them, and the plain productions of a [`Cfg`], which the compiler lowers those to.
//!
//! | folder | holds |
//! |---|---|
//! | `analysis` | [`derivable`], [`shortest`], [`least_word`], [`shortlex`] |
//! | `normal_forms` | [`reduce`], [`binary`], [`empty_rules`], [`unit_rules`], [`chomsky`] |
//! | `regular` | [`linear`], [`finite`] |
//! | `intersection` | [`saturation`], [`bar_hillel`] |
//! | [`end_of_input`] | `$` as a symbol, and its elimination |
//! | [`pushdown`], [`lr`], [`ambiguity`] | the automata of the `pda` and `glr` engines, and the search for two trees |
//!
//! A part of `glush-compiler`, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

pub mod ambiguity;
mod analysis;
pub mod cfg;
pub mod end_of_input;
mod intersection;
pub mod lr;
mod normal_forms;
pub mod precedence;
pub mod pushdown;
mod regular;
pub mod rewriting;

pub use analysis::{derivable, least_word, shortest, shortlex};
pub use cfg::{Cfg, Production, Symbol};
pub use intersection::{bar_hillel, saturation};
pub use normal_forms::{binary, chomsky, empty_rules, reduce, unit_rules};
pub use pushdown::{brackets, npda, triples};
pub use regular::{finite, linear};
