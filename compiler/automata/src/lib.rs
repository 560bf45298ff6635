//! Regular languages: character sets, regexes, NFAs and DFAs. It knows no notation and no Rust syntax.
//!
//! A part of `glush-compiler`, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

pub mod finite;
pub mod regex;
pub mod support;
