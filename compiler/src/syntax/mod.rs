//! Notations: a reader for each, and the one model that they all give.

mod model;

pub use model::*;
