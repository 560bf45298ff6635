//! LALR(1) tables that keep their conflicts. The passes:
//!
//! 1. [`items`]: the grammar in numbers, with a new start rule and its FIRST sets.
//! 2. [`automaton`]: the LR(0) states. A terminal is a set of classes, so this is a subset construction.
//! 3. [`lookahead`]: the terminals on which each reduction can be right.
//! 4. [`operators`]: the conflicts that precedence settles, and [`ranks`]: those that yacc's does.
//! 5. [`actions`]: the table, with a fork for each conflict that is left.
//!
//! [`surviving`] turns tables that yacc's precedence has thinned back into a grammar.

pub mod actions;
pub mod automaton;
pub mod items;
pub mod lookahead;
pub mod operators;
pub mod yacc;
pub mod yacc_grammar;
