//! The Glush compiler. Build scripts use [`Build`]; everyone else wants the `glush` crate.
#![forbid(unsafe_code)]

#[cfg(feature = "build")]
mod build;
mod id;

#[cfg(feature = "build")]
pub use build::{Build, Error};

// The command and the macros are built on these modules. They are no promise to anyone else.
#[doc(hidden)]
pub mod ambiguity;
#[doc(hidden)]
pub mod bits;
#[doc(hidden)]
pub mod budget;
#[doc(hidden)]
pub mod charset;
#[doc(hidden)]
pub mod compare;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod expand;
#[doc(hidden)]
pub mod expr;
#[cfg(feature = "theory")]
#[doc(hidden)]
pub mod facts;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod intern;
#[doc(hidden)]
pub mod language;
#[doc(hidden)]
pub mod lean;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod options;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod regular;
#[cfg(feature = "theory")]
#[doc(hidden)]
pub mod sample;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod stack;
#[doc(hidden)]
pub mod syntax;
