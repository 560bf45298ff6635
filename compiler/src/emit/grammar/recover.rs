//! `parse_recovering`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tree;
use crate::emit::names::Names;
use crate::language::NodeKind;
use crate::machine::trees::Recovering;

/// For a scope that has `glush_parse`, `GLUSH_PARSER` and `GLUSH_RECOVERY`.
pub fn parse_recovering(
    names: &Names,
    Recovering { shape, root }: &Recovering<'_>,
    filler: Option<NodeKind>,
    variants: &[Ident],
) -> TokenStream {
    // This one hides that of the grammar, or of other tables.
    let shape = shape.as_ref().map(|shape| tree::shape(shape, None, &names.rule_enum, variants));
    let root = root.0;
    let (recover, kinds) = match filler {
        Some(NodeKind(filler)) => (quote!(recover_lossless), quote!((#root, #filler))),
        None => (quote!(recover), quote!(#root)),
    };
    let body = quote! {
        #shape
        match glush_parse(text) {
            ::core::result::Result::Ok(value) => (value, glush_rt::Vec::new()),
            ::core::result::Result::Err(error) => {
                GLUSH_SHAPE.#recover(GLUSH_PARSER, &GLUSH_RECOVERY, #kinds, text, error)
            }
        }
    };
    method(names, body)
}

/// That of an item with a mistake.
pub fn stub(names: &Names) -> TokenStream {
    let method = method(names, quote!(let _ = text; ::core::unreachable!()));
    quote!(glush_rt::if_alloc! { #method })
}

fn method(Names { item, rule_enum: rule, .. }: &Names, body: TokenStream) -> TokenStream {
    quote! {
        impl #item {
            /// A tree of any input, and every error with its repair. A right input has none, and gets
            /// the tree of `parse`.
            #[must_use]
            pub fn parse_recovering<'input, I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &'input I,
            ) -> (glush_rt::Tree<'input, #rule, I::Text>, glush_rt::Vec<glush_rt::Error>) {
                let text = input.text();
                #body
            }
        }
    }
}
