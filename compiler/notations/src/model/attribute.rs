//! Rust's attributes, read as tokens. Their text will not do, as rustc wraps and spaces it at will.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// What stands in `#[…]`, or one of those that a `cfg_attr` there holds.
#[derive(Clone, Debug)]
pub struct Meta {
    /// The predicate of each `cfg_attr` round it.
    pub conditions: Vec<TokenStream>,
    /// The last name of its path.
    pub name: String,
    /// What follows the path: a list in brackets, `= value`, or nothing.
    pub rest: Vec<TokenTree>,
}

impl Meta {
    /// Those of `attributes` that are called `name`, in order.
    pub fn named(name: &str, attributes: &[TokenStream]) -> Vec<Self> {
        let mut found = Vec::new();
        for attribute in attributes {
            if let Some(TokenTree::Group(brackets)) = trees(attribute.clone()).last() {
                collect(name, &trees(brackets.stream()), &[], &mut found);
            }
        }
        found
    }

    /// The last name of each path in its list: `Debug` for `derive(core::fmt::Debug)`.
    pub fn listed(&self) -> Vec<String> {
        self.list().split(is_comma).map(|element| path(element).0).collect()
    }

    fn list(&self) -> Vec<TokenTree> {
        match &self.rest[..] {
            [TokenTree::Group(list)] => trees(list.stream()),
            _ => Vec::new(),
        }
    }
}

/// Whether a `cfg` is among the attributes, if only within a `cfg_attr`.
pub fn is_conditional(attributes: &[TokenStream]) -> bool {
    !Meta::named("cfg", attributes).is_empty()
}

fn collect(wanted: &str, tokens: &[TokenTree], conditions: &[TokenStream], found: &mut Vec<Meta>) {
    let (name, rest) = path(tokens);
    let mut meta = Meta { conditions: conditions.to_vec(), name, rest: rest.to_vec() };
    if meta.name == "cfg_attr" {
        let list = meta.list();
        let mut elements = list.split(is_comma);
        meta.conditions.push(elements.next().unwrap_or_default().iter().cloned().collect());
        elements.for_each(|inner| collect(wanted, inner, &meta.conditions, found));
    } else if meta.name == wanted {
        found.push(meta);
    }
}

/// The last name of the path that `tokens` start with, and what follows the path.
fn path(mut tokens: &[TokenTree]) -> (String, &[TokenTree]) {
    let mut name = String::new();
    while let [first, rest @ ..] = tokens {
        match first {
            TokenTree::Ident(ident) => name = ident.to_string().replace("r#", ""),
            TokenTree::Punct(punct) if punct.as_char() == ':' => {}
            _ => break,
        }
        tokens = rest;
    }
    (name, tokens)
}

fn is_comma(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ',')
}

/// The tokens, out of the invisible groups that `macro_rules!` puts round its fragments.
fn trees(stream: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.append(&mut trees(group.stream()));
            }
            tree => flat.push(tree),
        }
    }
    flat
}
