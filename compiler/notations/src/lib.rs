//! Notations: a reader for each, and the one model that they all give.
//!
//! [`Reader`] is the way in. It gives a [`Document`] and collects the errors.
//!
//! | folder | holds |
//! |---|---|
//! | `model` | what was declared, whatever the notation |
//! | `read` | the entry points; files, encodings and the choice of a notation |
//! | `glush`, `abnf`, `bnf`, `yacc`, `textbook` | one reader each, where its quirks end |
//! | `common` | what readers share |
//! | `merge` | one grammar from the files of an `include` |
//! | `diagnostic` | errors, warnings and spans |
//!
//! With no feature it reads only the input of `regular!` and its lists of words. The feature `grammars`
//! adds rules and their files, `render` adds diagnostics for a terminal, and `command` adds the command's arguments.
//!
//! A part of `glush-compiler`, with no promise of its own: anything here may change in any release.
#![forbid(unsafe_code)]

mod common;
pub mod diagnostic;
mod glush;
mod model;
pub mod options;
mod read;
pub mod unicode;

#[cfg(feature = "grammars")]
mod abnf;
#[cfg(feature = "grammars")]
mod bnf;
#[cfg(feature = "grammars")]
mod merge;
#[cfg(feature = "grammars")]
pub mod textbook;
#[cfg(feature = "grammars")]
mod yacc;

#[cfg(test)]
mod tests;

#[cfg(feature = "grammars")]
pub use merge::lacks_lexer;
#[cfg(feature = "grammars")]
pub use model::LexerDeclarations;
#[cfg(feature = "grammars")]
pub use model::{
    Alternative, Completeness, ContextParameter, Grammar, Hint, Level, LexerSource, LrType,
    NameComparison, Parameter, PrecedenceKind, PreferredTree, Purpose, Rule, Rust, Signature,
    Spacing, Supply, UnitChoice, Written,
};
pub use model::{
    Assertion, Binding, Document, DocumentKind, Item, ItemKind, Meta, Name, Relation, Term,
    TermKind, TokenDefinition, Valuation, Variant, is_conditional,
};
pub use model::{DEFAULT_MODE, Lexing, ModeCommand, ModeDeclaration, Then, TokenSource};
pub use read::{Macro, Reader};
