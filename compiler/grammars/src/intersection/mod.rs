//! The intersection of a grammar with a finite automaton.
//!
//! [`saturation`] is a tabling worklist, as are `pushdown/triples.rs` and `lr/yacc_grammar.rs`. They
//! stay apart because each numbers its nonterminals in its own order of discovery, which users see
//! in printed grammars and in the tree that is chosen.

pub mod bar_hillel;
pub mod saturation;
