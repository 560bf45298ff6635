//! The `dfa` engine's kernels: inner loops, each with a table laid out for it.
//!
//! A plain table waits on one load a byte and then tests for the dead state. Each kernel is the
//! same machine over bytes, laid out so that it waits less, and runs a block of input with no test
//! at all. Only the state after the block is looked at.
//!
//! All kernels of a machine number their states as its [`Dfa`](crate::dfa::Dfa) does. Higher numbers
//! are a kernel's own: it is inside a character, or it knows only ASCII and has met something else.
//! After a block that ends there or in the dead state, the plain table reads that block again.

mod characters;
mod dispatch;
mod loops;
mod packing;
mod pair_vectors;
mod pairs;
mod shared;
mod shifts;
mod shuffles;
mod speculative;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod speculative_pairs;
mod stencil;
mod utf8_remap;
mod valid_utf8;

pub use dispatch::{Kernel, Kernels};
pub use loops::Loops;
pub use packing::Packing;
pub use pair_vectors::PairVectors;
pub use pairs::Pairs;
pub use shifts::Shifts;
pub use shuffles::Shuffles;
pub use speculative::Speculative;
pub use stencil::Stencil;
