//! Error recovery: from any input to terminals that the parser takes, and an error for each repair.
//!
//! It starts only after a parse has failed. A recognizer reads the input again, and at each error
//! [`search`] finds the one edit after which it reads furthest. The terminals that result are then
//! given to a sink as those of a right input would be. Steps are counted, not seconds, so the result
//! is the same on every run.

mod complete;
mod continuation;
mod describe;
mod edit;
mod judge;
mod open;
mod reading;
mod repaired;
mod repairer;
mod salvage;
mod search;
mod tables;
mod words;

pub use repaired::{Piece, PieceKind, Repaired};
pub use repairer::MOST_ERRORS;
pub use salvage::Recover;
pub use tables::Recovery;
