//! Parse trees, in one flat arena.
//!
//! Nodes lie in postorder, as a parser finds them. Each links to its first child and its next
//! sibling, and a last child lies just before its parent. So every walk needs no stack.

mod arena;
mod build;
mod frames;
mod lines;
mod node;
mod outline;
mod trace;
mod walk;

pub use arena::Tree;
pub use build::Shape;
pub use frames::{Frames, NodeSink, Teller};
pub use node::{Children, Node};
pub use trace::Trace;
pub use walk::{Descendants, Visit, Walk, visit};
