//! Tagged automata, which tell where the nodes of a `dfa` or `pda` grammar lie, with no parser.
//!
//! States as code, a [`Trace`] and a [`Simulation`] all *walk* an input, and tell the same [`Event`]s
//! to [`Frames`]. Its sink builds a tree, calls a visitor or runs actions.

mod event;
mod frames;
#[cfg(feature = "alloc")]
mod log;
#[cfg(feature = "alloc")]
mod parts;
#[cfg(feature = "alloc")]
mod replay;
#[cfg(feature = "alloc")]
mod simulation;
#[cfg(feature = "alloc")]
mod stepper;
#[cfg(feature = "alloc")]
mod thread_tree;
#[cfg(feature = "alloc")]
mod trace;

pub use event::Event;
pub use frames::{Frames, NodeSink, Teller};
#[cfg(feature = "alloc")]
pub use {
    parts::{HOLE, Operator, Parts},
    replay::{Productions, Replay},
    simulation::Simulation,
    stepper::{History, Stepper},
    trace::Trace,
};
