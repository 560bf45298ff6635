//! Choosing an engine for a language, and building its tables.

pub mod arena;
pub mod choose;
pub mod classifier;
#[cfg(feature = "grammars")]
mod closers;
mod compiled;
pub mod counter;
#[cfg(feature = "grammars")]
pub mod cyk;
pub mod dfa;
pub mod direct;
#[cfg(feature = "grammars")]
pub mod evaluation;
#[cfg(feature = "grammars")]
pub mod evaluator;
#[cfg(feature = "grammars")]
pub mod glr;
#[cfg(feature = "grammars")]
pub mod grammar_item;
#[cfg(feature = "grammars")]
mod grammar_search;
#[cfg(feature = "grammars")]
pub mod guide;
pub mod item;
pub mod kernel;
#[cfg(feature = "grammars")]
mod labels;
#[cfg(feature = "grammars")]
pub mod lazy_parser;
#[cfg(feature = "grammars")]
pub mod legible;
pub mod lexer;
#[cfg(feature = "grammars")]
pub mod lr;
pub mod nested;
pub mod nfa;
#[cfg(feature = "grammars")]
pub mod pda;
pub mod prefilter;
mod recognizer;
#[cfg(feature = "grammars")]
pub mod recovery;
#[cfg(feature = "grammars")]
pub mod run;
pub mod scanner;
pub mod search;
pub mod set;
#[cfg(feature = "grammars")]
pub mod shape;
mod size;
pub mod small;
#[cfg(feature = "grammars")]
mod sparse;
pub mod stack;
mod stateful;
#[cfg(feature = "grammars")]
pub mod stretches;
#[cfg(feature = "grammars")]
pub mod tagged;
pub mod tagger;
#[cfg(feature = "grammars")]
pub mod texts;
#[cfg(feature = "grammars")]
pub mod trees;
#[cfg(feature = "grammars")]
pub mod views;
#[cfg(feature = "grammars")]
pub mod walker;
mod words;

pub use arena::Arena;
pub use compiled::Compiled;
pub use recognizer::Machine;
