//! The user's Rust in a grammar: types, actions and the signature of `evaluate`.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::diagnostic::Span;

/// What `evaluate` takes and gives.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// The type of the start rule.
    pub value: Option<Rust>,
    pub error: Option<Rust>,
    pub context: Option<ContextParameter>,
}

/// A type or a block. In a macro the tokens are the user's own.
#[derive(Clone, Debug)]
pub struct Rust {
    pub tokens: TokenStream,
    pub span: Span,
}

/// Compares the spelling and ignores the span.
impl PartialEq for Rust {
    fn eq(&self, other: &Self) -> bool {
        self.spelling() == other.spelling()
    }
}

impl ToTokens for Rust {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Rust {
    /// The tokens, with no white space.
    pub fn spelling(&self) -> String {
        self.tokens.to_string().split_whitespace().collect()
    }
}

/// The argument that every action gets.
#[derive(Clone, Debug)]
pub struct ContextParameter {
    pub ident: proc_macro2::Ident,
    pub value_type: Rust,
}
