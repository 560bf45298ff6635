//! The Glush compiler, for build scripts. Everyone else wants the `glush` crate.
//!
//! `Build` turns grammar files into Rust in `$OUT_DIR`. It needs the feature `build`, which is on by
//! default. `Build` and its `Error` are all that this crate promises: what is hidden from these
//! pages, and the feature `theory`, serve the macros and the command, and may change in any release.
#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "theory"), allow(dead_code, unused_imports))]

#[cfg(feature = "build")]
mod build;
mod id;

#[cfg(feature = "build")]
pub use build::{Build, Error};

// The macros are built on these two, and the command on all passes. They are no promise to anyone
// else. Where the passes are private, rustc leaves out what only the command needs.
#[cfg(not(feature = "theory"))]
use passes::*;
#[cfg(feature = "theory")]
#[doc(hidden)]
pub use passes::*;
#[doc(hidden)]
pub use passes::{expand::expand, syntax::Macro};

#[doc(hidden)]
#[path = "."]
mod passes {
    pub mod ambiguity;
    pub mod bits;
    pub mod budget;
    pub mod charset;
    pub mod compare;
    pub mod diagnostic;
    pub mod emit;
    pub mod expand;
    pub mod expr;
    #[cfg(feature = "theory")]
    pub mod facts;
    pub mod grammar;
    pub mod graph;
    pub mod guard;
    pub mod intern;
    pub mod language;
    pub mod machine;
    pub mod options;
    #[cfg(feature = "build")]
    pub mod output;
    pub mod pipeline;
    pub mod regular;
    #[cfg(feature = "theory")]
    pub mod sample;
    #[cfg(feature = "build")]
    pub mod stack;
    pub mod syntax;
    pub mod word;
}
