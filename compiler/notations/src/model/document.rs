//! Documents, and the items and assertions in them.

use proc_macro2::TokenStream;

#[cfg(feature = "grammars")]
use super::{Grammar, Rust, Signature};
use super::{ModeDeclaration, Name, Term, TokenDefinition};
use crate::diagnostic::Span;
use crate::options::Options;

/// One macro invocation or file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub items: Vec<Item>,
    pub kind: DocumentKind,
    pub assertions: Vec<Assertion>,
    /// The files that it includes and that have assertions of their own.
    pub asserting_files: Vec<Document>,
    /// What could be read of the broken items. It is checked for further errors.
    pub remains: Vec<Item>,
}

/// How a document came by its items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DocumentKind {
    /// The user declared and named each.
    #[default]
    Items,
    /// A macro was given a bare term. It expands to the value of the one item.
    Expression,
    /// A file holds bare rules. They make one item, which is named after the file.
    Rules,
}

/// A claim about two languages, which the build proves.
#[derive(Clone, Debug)]
pub struct Assertion {
    pub relation: Relation,
    /// Each is an item that is named as it is written.
    pub sides: [Item; 2],
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Within,
    Equal,
    Disjoint,
}

/// A declaration that becomes a Rust item.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: Name,
    /// The name in generated code. In a macro it is the user's own token.
    pub ident: proc_macro2::Ident,
    /// Each whole `#[…]` that carries over, doc comments too.
    pub attributes: Vec<TokenStream>,
    /// Whether it is declared in a macro, rather than in a file.
    pub is_in_macro: bool,
    /// Empty if the item is private.
    pub visibility: TokenStream,
    pub options: Options,
    pub kind: ItemKind,
    /// What a grammar's declaration says of `evaluate`. It is kept for the stub of a broken one.
    #[cfg(feature = "grammars")]
    pub signature: Option<Signature>,
    /// The name and the type of each `pub` rule, for their stubs too.
    #[cfg(feature = "grammars")]
    pub entries: Vec<(Name, Option<Rust>)>,
    /// The variants of an enum. They too are kept for a stub.
    pub variants: Option<Vec<Variant>>,
}

#[cfg(feature = "grammars")]
impl Item {
    pub fn grammar(&self) -> Option<&Grammar> {
        match &self.kind {
            ItemKind::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub ident: proc_macro2::Ident,
    pub attributes: Vec<TokenStream>,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a document has few items")]
pub enum ItemKind {
    Regular(Term),
    #[cfg(feature = "grammars")]
    Grammar(Grammar),
    /// A token for each variant and each `_`, in their order.
    Enum(Vec<TokenDefinition>, Vec<ModeDeclaration>),
    /// A mistake in it was reported. It still gets a stub, so that its uses add no errors.
    Broken,
}
