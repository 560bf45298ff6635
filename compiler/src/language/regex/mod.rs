//! Regexes in the `regex` crate's syntax, over characters or bytes.

pub mod advice;
pub mod closure;
pub mod minimal;
pub mod octets;
pub mod pattern;
mod prefixes;
pub mod program;
