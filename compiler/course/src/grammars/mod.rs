//! Constructions on grammars, and searches for derivations.

pub mod derivation;
pub mod greibach;
pub mod meter;
pub mod one_sided;
pub mod pre_star;
pub mod sentential;
pub mod stages;
pub mod top_down;
pub mod tree_count;
