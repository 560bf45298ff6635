//! The Glush compiler, for build scripts. Everyone else wants the `glush` crate.
//!
//! `Build` turns grammar files into Rust in `$OUT_DIR`. It needs the feature `build`, which is on by
//! default. `Build` and its `Error` are all that this crate promises: what is hidden from these
//! pages serves the macros and the command, and may change in any release.
#![forbid(unsafe_code)]

#[cfg(feature = "grammars")]
#[doc(hidden)]
pub mod ambiguity;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod build;
#[doc(hidden)]
pub mod compare;
#[doc(hidden)]
pub mod emit;
mod expand;
#[doc(hidden)]
pub mod language;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod pipeline;

#[cfg(feature = "build")]
pub use build::{Build, Error};
#[doc(hidden)]
pub use expand::expand;
#[doc(hidden)]
pub use glush_notations::Macro;
