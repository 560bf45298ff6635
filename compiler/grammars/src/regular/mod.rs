//! Grammars with no self-embedding, whose languages are regular: from their rules to a DFA.

pub mod finite;
pub mod linear;
