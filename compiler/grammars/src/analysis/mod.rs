//! Facts about a grammar: what each nonterminal derives, and the first words of the language.
//!
//! [`derivable`], [`shortest`] and [`least_word`] all count down the nonterminals that a production
//! waits for. They differ in what is taken next, which is the rest of each: the textbook's rounds,
//! the least length, and the least word.

pub mod derivable;
pub mod least_word;
pub mod shortest;
pub mod shortlex;
