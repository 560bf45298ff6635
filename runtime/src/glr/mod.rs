//! The `glr` engine: an LR parser whose stack forks where the tables have a conflict.
//!
//! [`Driver`] runs a plain stack until it meets a conflict, and then a graph-structured one on top
//! of that. As soon as the graph is one stack again, it replays the chosen part of the forest to
//! its [`Sink`] and goes back to the plain stack. So a deterministic grammar never makes a graph,
//! and an ambiguity costs only for as long as it lasts.

mod ascent;
mod choice;
mod collect;
mod driver;
mod forest;
mod graph;
mod letters;
mod parser;
mod prune;
mod sink;
mod tables;
mod tokens;

pub use ascent::{Ascent, Code, Scratch};
pub use driver::Driver;
pub use letters::GlrRun;
pub use parser::{Failure, Parser, Terminals};
pub use sink::{Halt, Sink};
pub use tables::{Glr, Sparse};
pub use tokens::TokenSession;
