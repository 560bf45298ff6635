//! Parse trees, in one flat arena.
//!
//! Nodes lie in postorder, as a parser finds them. Each links to its first child and its next
//! sibling, and a last child lies just before its parent. So every walk needs no stack.

mod arena;
mod build;
mod lines;
mod lossless;
mod node;
mod outline;
mod records;
mod recover;
mod tagged;
mod walk;
mod weave;

pub use arena::Tree;
pub use build::Shape;
pub use lossless::with_letters;
pub use node::{Children, Node};
pub use tagged::{TreeFrames, tree_by};
pub use walk::{Descendants, Visit, Walk, visit};
