//! The Glush compiler.
#![forbid(unsafe_code)]

// The command and the macros are built on these modules. They are no promise to anyone else.
#[doc(hidden)]
pub mod charset;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod syntax;

mod id;
