//! Generated code takes other paths than the tables that the command runs, so it is tested too.
//! What is public is for `fuzz/`.

#[cfg(test)]
mod answers;
pub mod evaluated;
#[cfg(test)]
mod grammars;
#[cfg(test)]
#[allow(dead_code, unused_imports, clippy::all)]
mod lexers;
#[cfg(test)]
mod names;
mod nodes;
#[cfg_attr(not(test), allow(dead_code, reason = "the tests use the rest"))]
mod samples;
