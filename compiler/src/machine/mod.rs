//! Choosing an engine for a language, and building its tables.

pub mod cells;
pub mod direct;
pub mod form;
