//! Keeping generated code right where an item has a name that the code itself uses.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{captures, tree};
use crate::lean::{Gather, Set};
use crate::syntax::Item;

const PRIMITIVES: [&str; 7] = ["str", "bool", "u8", "u16", "u32", "u64", "usize"];

/// The names of a document's items, as far as they can get in the way.
pub struct Namesakes<'d> {
    names: Set<&'d str>,
    /// The unit structs that are named like variables.
    values: Vec<&'d Item>,
}

impl<'d> Namesakes<'d> {
    pub fn new(items: &'d [Item]) -> Self {
        let is_value = |item: &&Item| {
            item.variants.is_none() && item.name.text.starts_with(char::is_lowercase)
        };
        Self {
            names: items.iter().map(|item| item.name.text.as_str()).gather(),
            values: items.iter().filter(is_value).gather(),
        }
    }

    /// The `code` of `item`, which ends in the block of its private parts.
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
        for name in PRIMITIVES.iter().filter(|name| self.names.contains(*name)) {
            code = replace(code, &|ident, is_use| {
                (is_use && ident == name).then(|| quote!(::core::primitive::#ident))
            });
        }
        if self.values.is_empty() { code } else { self.hide_values(item, code) }
    }

    /// No variable can take the name of a unit struct, but it can take that of a function.
    fn hide_values(&self, item: &Item, code: TokenStream) -> TokenStream {
        let rules = item.grammar().into_iter().flat_map(|grammar| &grammar.rules);
        let actions = rules.flat_map(|rule| &rule.alternatives).flat_map(|it| &it.action);
        let actions: String = actions.map(|action| action.tokens.to_string() + " ").gather();
        let wanted: Set<&str> =
            actions.split(|letter: char| !letter.is_alphanumeric() && letter != '_').gather();
        let hidden = self.values.iter().filter(|it| !wanted.contains(it.name.text.as_str()));
        let hidden = hidden.map(|item| &item.ident);
        let mut tokens: Vec<TokenTree> = code.into_iter().gather();
        if let [.., TokenTree::Group(block), _] = &mut tokens[..] {
            let contents = block.stream();
            let contents = quote!(#(#[allow(non_snake_case)] fn #hidden() {})* #contents);
            *block = Group::new(block.delimiter(), contents);
        }
        tokens.into_iter().collect()
    }
}

/// Puts what `new` gives in the place of each identifier. It is told whether that may be a use,
/// and so is not the subject of a declaration or an `impl`, a member or a variant.
fn replace(code: TokenStream, new: &dyn Fn(&Ident, bool) -> Option<TokenStream>) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().gather();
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
                    || is_mark(tokens.get(at + 1), ':', Spacing::Alone);
                new(ident, !is_member && !is_word(before(1), &["struct", "enum", "impl", "for"]))
            }
            _ => None,
        };
        code.extend(replaced.unwrap_or_else(|| token.clone().into()));
    }
    code
}
