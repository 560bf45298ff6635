//! Regexes and context-free grammars, compiled to Rust.
#![no_std]
#![forbid(unsafe_code)]

pub use glush_runtime::{Error, ErrorKind, Expected, Found, Recognizer, Stream, StreamOf};

/// What generated code calls. Not for people: only `v1` is stable, and only for generated code.
#[doc(hidden)]
pub mod __private {
    pub use glush_runtime::v1;
}
