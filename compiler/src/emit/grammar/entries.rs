//! The item of a `pub` rule. Its block lies in that of its grammar, and so sees the tables, the lexer
//! and the sink there. What it has of its own hides the grammar's.

use glush_notations::{Item, ItemKind, Meta, Name, Signature};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::scope::Scope;
use crate::emit::tables::Const;
use crate::machine::glr::Parser;

/// What each entry point would be, had it been declared.
pub fn items(Scope { item, names, .. }: Scope<'_>) -> Vec<Item> {
    let is_shared = |attribute: &&TokenStream| {
        let is = |name| !Meta::named(name, std::slice::from_ref(*attribute)).is_empty();
        is("cfg") || is("deprecated") || is("allow")
    };
    let entries = item.entries.iter().zip(&names.entries).map(|((rule, value), names)| {
        let summary = format!(" The language of the rule `{}` of `{}`.", rule.text, item.name.text);
        let shared = item.attributes.iter().filter(is_shared).cloned();
        let signature = |it: &Signature| Signature { value: value.clone(), ..it.clone() };
        Item {
            name: Name { text: names.item.to_string(), span: rule.span },
            ident: names.item.clone(),
            attributes: [quote!(#[doc = #summary])].into_iter().chain(shared).collect(),
            is_in_macro: item.is_in_macro,
            visibility: item.visibility.clone(),
            options: item.options.clone(),
            kind: ItemKind::Broken,
            signature: item.signature.as_ref().map(signature),
            entries: Vec::new(),
            variants: None,
        }
    });
    entries.collect()
}

/// A `GLUSH_PARSER` of the same type as the grammar's, so that its code is compiled once.
pub fn parser(parser: &Parser<'_>) -> TokenStream {
    let (state, start) = (parser.glr.start() as u32, Const(&parser.glr.gotos.mask_of));
    quote! {
        static GLUSH_ENTRY: glush_rt::Glr = glush_rt::table::entry_point(&GLUSH_GLR, #start);
        const GLUSH_PARSER: GlushParser = glush_parser(&GLUSH_ENTRY, #state);
    }
}
