//! LALR(1) tables that keep their conflicts. The passes:
//!
//! 1. [`items`]: the LR(0) items of the augmented grammar, and their FIRST sets.
//! 2. [`automaton`]: the LR(0) states.
//! 3. [`lookahead`]: the terminals that can follow each reduction.
//! 4. [`operators`] and [`yacc`]: the conflicts that precedence resolves. For a file that asks for
//!    LR(1), `split` first copies the states in which LALR(1) would resolve them otherwise.
//! 5. [`actions`]: the table, with a fork for each conflict that is left.
//!
//! There are two precedence systems because they mean different things. Glush's own
//! ([`precedence`](crate::precedence)) is defined on trees, and [`operators`] is only a shortcut for
//! it. Yacc's is defined on the LALR(1) tables, where it can remove words, and a `.y` file must keep
//! that meaning; [`yacc_grammar`] turns such tables back into a grammar. The two share
//! [`Precedence`](crate::precedence::Precedence) and [`Dropped`](operators::Dropped).

pub mod actions;
pub mod automaton;
pub mod items;
pub mod lookahead;
pub mod operators;
mod split;
pub mod table;
pub mod yacc;
pub mod yacc_grammar;
