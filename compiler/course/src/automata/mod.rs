//! Constructions on finite automata and regexes.

pub mod affixes;
pub mod algebra;
pub mod completion;
pub mod elimination;
pub mod moore;
pub mod reversal;
pub mod simplify;
pub mod thompson;
