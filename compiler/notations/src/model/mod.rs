//! What a user declared, in any notation, with the span of each part. Names are not yet resolved.
//!
//! A [`Document`] holds [`Item`]s, and an item holds [`Term`]s. The model says what is meant and
//! never which notation said it, so later passes need no change when a reader is added.

mod attribute;
mod document;
#[cfg(feature = "grammars")]
mod grammar;
mod lexing;
mod term;
mod then;

pub use attribute::{Meta, is_conditional};
pub use document::{Assertion, Document, DocumentKind, Item, ItemKind, Relation, Variant};
#[cfg(feature = "grammars")]
pub(crate) use grammar::MergeRole;
#[cfg(feature = "grammars")]
pub use grammar::{
    Alternative, Completeness, ContextParameter, Grammar, Hint, Level, LexerSource, LrType,
    NameComparison, Parameter, PrecedenceKind, PreferredTree, Purpose, Rule, Rust, Signature,
    Spacing, Supply, UnitChoice, Written,
};
#[cfg(feature = "grammars")]
pub use lexing::LexerDeclarations;
pub use lexing::{
    DEFAULT_MODE, Lexing, ModeCommand, ModeDeclaration, Then, TokenDefinition, TokenSource,
};
pub use term::{Binding, Name, Term, TermKind, Valuation};
