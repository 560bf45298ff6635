//! The `glr` engine: an LR parser whose stack forks where the tables have a conflict.
//!
//! [`Driver`](driver::Driver) runs a plain stack until it meets a conflict, and then a graph-structured one on top
//! of that. As soon as the graph is one stack again, it replays the chosen part of the forest to
//! its [`Sink`] and goes back to the plain stack. So a deterministic grammar never makes a graph,
//! and an ambiguity costs only for as long as it lasts.
//!
//! Even large functions here are `#[inline]`, so that only a crate with a parser compiles them.

mod agenda;
mod ascent;
mod choice;
mod collect;
mod driver;
mod forest;
mod graph;
mod guide;
mod leo;
mod letters;
mod lexemes;
mod lookahead;
mod loops;
mod node;
mod outlook;
mod parser;
mod prefix;
mod prune;
mod recovery;
mod reduce;
mod replay;
mod shortcuts;
mod sink;
mod snapshot;
mod survey;
mod tables;
mod terminals;
mod token_error;
mod tokens;
mod trail;
mod trial;
mod wording;
mod work;

pub use ascent::{Ascent, Code, Scratch};
pub use guide::Guide;
pub use letters::GlrRun;
pub use parser::{Failure, Parser};
pub use recovery::Recover;
pub use recovery::{MOST_ERRORS, Piece, PieceKind, Recovery, Repaired};
pub use sink::{Halt, Sink};
pub use tables::{Glr, Sparse};
pub use terminals::{Terminals, Vocabulary};
pub use tokens::TokenSession;
