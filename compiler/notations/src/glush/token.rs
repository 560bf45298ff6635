//! Rust's tokens as one flat list, whether they came from a macro or from a `.glush` file.
//!
//! `flatten` makes the list from a macro's input and `lexer` makes it from text. Both give spans
//! into a text, so one parser and one kind of diagnostic serve both.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::diagnostic::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Ident,
    Punct(char),
    Literal,
    /// A doc comment in a file. In a macro it has already become `#[doc = "…"]`.
    Doc,
    /// An opening bracket, and the index of the token that closes it.
    Open(Delimiter, usize),
    Close,
    /// What follows the last token.
    End,
}

#[derive(Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// In a macro, the user's own token; for an opening bracket, the whole group.
    pub tree: Option<TokenTree>,
}

/// Tokens whose brackets match, ending in [`TokenKind::End`].
#[derive(Debug)]
pub(crate) struct Tokens {
    pub text: Rc<str>,
    pub list: Vec<Token>,
    /// The regex of each `include_words(…)`, by the index of that word.
    pub word_lists: BTreeMap<usize, Result<String, Diagnostic>>,
}

impl Tokens {
    pub fn text(&self, index: usize) -> &str {
        let span = self.list[index].span;
        &self.text[span.start as usize..span.end as usize]
    }

    /// The index after the token at `index`, or after its whole group.
    pub fn after(&self, index: usize) -> usize {
        match self.list[index].kind {
            TokenKind::Open(_, close) => close + 1,
            TokenKind::End => index,
            _ => index + 1,
        }
    }

    /// The tokens of a range that holds whole groups, with the user's spans in a macro.
    /// There are none if the text is not Rust.
    pub fn stream(&self, range: Range<usize>) -> Option<TokenStream> {
        if range.is_empty() {
            return Some(TokenStream::new());
        }
        let (first, last) = (&self.list[range.start], &self.list[range.end - 1]);
        if first.tree.is_none() {
            return self.text[first.span.start as usize..last.span.end as usize].parse().ok();
        }
        std::iter::successors(Some(range.start), |&index| Some(self.after(index)))
            .take_while(|&index| index < range.end)
            .map(|index| self.list[index].tree.clone())
            .collect()
    }

    /// The value of the token at `index`, if it is a well-formed literal.
    pub fn literal(&self, index: usize) -> Option<syn::Lit> {
        let literal = match (&self.list[index].tree, self.list[index].kind) {
            (Some(TokenTree::Literal(literal)), _) => literal.clone(),
            (None, TokenKind::Literal) => self.text(index).parse().ok()?,
            _ => return None,
        };
        Some(syn::Lit::new(literal)).filter(|literal| literal.suffix().is_empty())
    }

    /// The token at `index`, if Rust allows it as the name of an item.
    pub fn ident(&self, index: usize) -> Option<proc_macro2::Ident> {
        syn::parse2(self.stream(index..index + 1)?).ok()
    }
}
