//! The compiler's tables on the runtime's engines, against naive oracles, the cases and the corpus.

mod abnf;
mod ambiguity;
mod bnf_files;
mod booleans;
mod cases;
mod choice;
mod comparisons;
mod conversions;
mod corpus;
mod derivations;
mod engines;
mod harness;
mod lexer;
mod limits;
mod nfa;
mod normal_forms;
mod prefilters;
mod regular;
mod sample;
mod search;
mod sentential;
mod textbook_files;
mod token_grammars;
mod tokens;
mod trees;
mod yacc;
