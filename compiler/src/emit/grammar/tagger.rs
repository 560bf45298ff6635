//! `glush_visit` and `glush_walk`, which run the states of a tagger or else walk a tree.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::direct::blocks::allowed;
use crate::emit::direct::tagger::{Output, letters, states};
use crate::machine::tagger::Code;

fn function(rule: &Ident, body: TokenStream) -> TokenStream {
    let allowed = allowed();
    quote! {
        #allowed
        fn glush_visit(
            input: &[u8],
            mut sink: impl ::core::ops::FnMut(#rule, ::core::ops::Range<usize>),
        ) -> ::core::result::Result<(), glush_rt::Error> {
            #body
        }
    }
}

/// For a scope that has `glush_parse`.
pub fn by_tree(rule: &Ident) -> TokenStream {
    function(rule, quote!(glush_parse(input).map(|value| glush_rt::visit(&value, sink))))
}

/// For a scope that has `glush_walk` and `glush_check`.
pub fn by_pushdown(rule: &Ident, variants: &[Ident], memory: u64) -> TokenStream {
    let body = quote! {
        let mut values = glush_rt::Frames::new(glush_rt::Teller::new(&[#(#rule::#variants),*], sink), #memory);
        let outcome = glush_walk(input, &mut values);
        values.verdict(outcome, input, &GLUSH_TAGGED_LETTERS, glush_check)
    };
    function(rule, body)
}

/// For a scope that has `glush_check`.
pub fn by_registers(code: &Code<'_>, rule: &Ident, variants: &[Ident]) -> TokenStream {
    let states =
        states(code, Output::Visitor(rule, variants), quote!(::core::result::Result::Ok(())));
    let (letters, function) = (letters(code), function(rule, quote!(#states glush_check(input))));
    quote!(#letters #function)
}

/// `glush_walk`, which tells a `Frames` of each step, and says whether it took the whole input.
pub fn walk(code: &Code<'_>) -> TokenStream {
    let states = states(code, Output::Frames, quote!(true));
    let (letters, allowed) = (letters(code), allowed());
    quote! {
        #letters
        #allowed
        fn glush_walk(input: &[u8], stack: &mut glush_rt::Frames<impl glush_rt::NodeSink>) -> bool {
            #states
            false
        }
    }
}
