//! Transformations that keep a grammar's language, up to Chomsky normal form.

pub mod binary;
pub mod chomsky;
pub mod empty_rules;
pub mod reduce;
pub mod unit_rules;
