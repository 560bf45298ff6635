//! Keeping generated code right where an item, or anything beside it, has a name that the code itself uses.

use std::collections::BTreeSet;

use glush_notations::Item;
use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{captures, tree};

/// The types that generated code spells by their bare names. `str` is not one, as users import
/// the module of that name for their own types.
const PRIMITIVES: [&str; 6] = ["bool", "u8", "u16", "u32", "u64", "usize"];

/// An import that hides, in a block of `item`, whatever outside has the name of a primitive type.
pub fn primitives(item: &Item) -> TokenStream {
    let names = PRIMITIVES.iter().filter(|name| item.name.text != **name);
    let names = names.map(|name| format_ident!("{name}"));
    quote!(use ::core::primitive::{#(#names),*};)
}

/// The names of a document's items, as far as they can get in the way.
pub struct Namesakes<'d> {
    names: BTreeSet<&'d str>,
}

impl<'d> Namesakes<'d> {
    pub fn new(items: &'d [Item]) -> Self {
        Self { names: items.iter().map(|item| item.name.text.as_str()).collect() }
    }

    /// The `code` of `item`, with the clashes settled that no import can.
    pub fn avoid(&self, item: &Item, mut code: TokenStream) -> TokenStream {
        for own in [tree::enum_name(&item.ident), captures::type_name(&item.ident)] {
            let mut free = own.clone();
            while self.names.contains(free.to_string().as_str()) {
                free = format_ident!("{free}_");
            }
            if free != own {
                code = replace(code, &|ident, _| (*ident == own).then(|| quote!(#free)));
            }
        }
        let own = PRIMITIVES.into_iter().find(|name| item.name.text == *name);
        for name in own.into_iter().chain(self.names.contains("str").then_some("str")) {
            code = replace(code, &|ident, is_use| {
                (is_use && ident == name).then(|| quote!(::core::primitive::#ident))
            });
        }
        code
    }
}

/// Puts what `new` gives in the place of each identifier. It is told whether that may be a use,
/// and so is not the subject of a declaration or an `impl`, a member, a variant or the start of a path.
fn replace(code: TokenStream, new: &dyn Fn(&Ident, bool) -> Option<TokenStream>) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let is_mark = |token: Option<&TokenTree>, mark: char, spacing: Spacing| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == mark && it.spacing() == spacing);
    let is_word = |token: Option<&TokenTree>, words: &[&str]| matches!(token, Some(TokenTree::Ident(it)) if words.iter().any(|word| it == word));
    let mut code = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let before = |steps: usize| tokens.get(at.wrapping_sub(steps));
        let replaced = match token {
            TokenTree::Group(group) if !is_word(before(2), &["enum"]) => {
                let mut inner = Group::new(group.delimiter(), replace(group.stream(), new));
                inner.set_span(group.span());
                Some(quote!(#inner))
            }
            TokenTree::Ident(ident) => {
                let is_member = is_mark(before(2), ':', Spacing::Joint)
                    || is_mark(before(1), '.', Spacing::Alone)
                    || is_mark(tokens.get(at + 1), ':', Spacing::Alone)
                    || is_mark(tokens.get(at + 1), ':', Spacing::Joint);
                new(ident, !is_member && !is_word(before(1), &["struct", "enum", "impl", "for"]))
            }
            _ => None,
        };
        code.extend(replaced.unwrap_or_else(|| token.clone().into()));
    }
    code
}
