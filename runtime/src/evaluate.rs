//! Running the actions of a grammar.
