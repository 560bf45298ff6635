//! `complete`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// For a scope that has `GLUSH_PARSER` and `GLUSH_RECOVERY`.
pub fn method(item: &Ident) -> TokenStream {
    with_body(item, quote!(GLUSH_PARSER.complete(&GLUSH_RECOVERY, input.text(), offset)))
}

/// That of an item with a mistake.
pub fn stub(item: &Ident) -> TokenStream {
    let method = with_body(item, quote!(let _ = (input, offset); ::core::unreachable!()));
    quote!(glush_rt::if_alloc! { #method })
}

fn with_body(item: &Ident, body: TokenStream) -> TokenStream {
    quote! {
        impl #item {
            /// What can stand at the byte `offset`, narrowed by a half-typed word. Earlier errors are repaired.
            #[must_use]
            pub fn complete<I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &I,
                offset: ::core::primitive::usize,
            ) -> glush_rt::Completions {
                #body
            }
        }
    }
}
