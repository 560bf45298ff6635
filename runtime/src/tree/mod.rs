//! Parse trees, in one flat arena.
//!
//! Nodes lie in postorder, as a parser finds them. Each links to its first child and its next
//! sibling, and a last child lies just before its parent. So every walk needs no stack.

mod arena;
mod binder;
mod bindings;
mod build;
mod lines;
mod lossless;
mod node;
mod outline;
mod records;
mod recover;
mod tagged;
mod view;
mod viewed;
mod walk;
mod weave;

pub use arena::Tree;
pub use binder::Marks;
pub use build::Shape;
pub use lossless::with_letters;
pub use node::{Children, Node};
pub use tagged::{TreeFrames, tree_by};
pub use view::{Fragment, case_of, labelled, node_of, required};
pub use viewed::Viewed;
pub use walk::{Descendants, Visit, Walk, visit};
