//! Choosing an engine for a language, and building its tables.

pub mod arena;
pub mod choose;
pub mod classifier;
mod compiled;
pub mod cyk;
pub mod dfa;
pub mod direct;
pub mod evaluator;
pub mod glr;
pub mod grammar_item;
pub mod item;
pub mod kernel;
pub mod lexer;
pub mod lr;
pub mod nfa;
pub mod pda;
pub mod prefilter;
mod recognizer;
mod run;
pub mod scanner;
pub mod search;
mod size;
pub mod small;
mod sparse;
pub mod tree;

pub use arena::Arena;
pub use compiled::Compiled;
pub use recognizer::Machine;
pub use run::AnySession;
