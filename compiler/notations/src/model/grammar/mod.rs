//! The part of the model that only grammars need.

mod conventions;
mod declarations;
mod identifiers;
mod implied_skip;
mod rule;
mod rust;
mod visit;
mod written;

pub use conventions::{
    Completeness, LexerSource, LrType, NameComparison, PreferredTree, Purpose, Spacing, Supply,
    UnitChoice,
};
pub use declarations::Grammar;
pub(crate) use rule::MergeRole;
pub use rule::{Alternative, Hint, Level, Parameter, PrecedenceKind, Rule};
pub use rust::{ContextParameter, Rust, Signature};
pub use written::Written;
