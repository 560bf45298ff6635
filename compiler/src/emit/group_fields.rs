//! `fields` and `fields_prefix` of a regular item: its captures on the whole input.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::Names;
use super::recognizer::split_at_prefix;
use crate::machine::search::{Decides, Searcher};

/// For a scope that has the searcher and the recognizer. `check` is the body of that method.
pub fn methods(
    Names { item, captures, .. }: &Names,
    searcher: &Searcher<'_>,
    check: &TokenStream,
) -> TokenStream {
    let check = quote!(#check?;);
    let groups = match &searcher.group_code {
        Some(code) => {
            let is_wrong =
                (code.decides == Decides::Nothing).then(|| quote!(|| !glush_accepts(input)));
            quote! {
                let (groups, passed) = GLUSH_CAPTURER.whole_by(text, glush_groups);
                if !passed #is_wrong { #check }
            }
        }
        None => quote! {
            if !glush_accepts(input) { #check }
            let groups = GLUSH_CAPTURER.whole(text);
        },
    };
    let generics = quote!(<'t, I: glush_rt::Input + ?::core::marker::Sized>);
    let split = split_at_prefix();
    quote! {
        #[inline]
        fn glush_fields<T: glush_rt::Text + ?::core::marker::Sized>(
            text: &T,
        ) -> ::core::result::Result<#captures<'_, T>, glush_rt::Error> {
            let input: &[u8] = ::core::convert::AsRef::as_ref(text);
            #groups
            ::core::result::Result::Ok(glush_captures(groups))
        }
        impl #item {
            /// The groups of the whole input.
            ///
            /// # Errors
            ///
            /// Where the input leaves the language, and what could have come there.
            #[inline]
            pub fn fields #generics(&self, input: &'t I) -> ::core::result::Result<#captures<'t, I::Text>, glush_rt::Error> {
                glush_fields(input.text())
            }
            /// The groups of the longest prefix in the language, and the rest of the input.
            ///
            /// # Errors
            ///
            /// That of `fields` if there is no such prefix.
            pub fn fields_prefix #generics(&self, input: &'t I)
                -> ::core::result::Result<(#captures<'t, I::Text>, &'t I::Text), glush_rt::Error>
            {
                #split
                ::core::result::Result::Ok((glush_fields(text)?, other))
            }
        }
    }
}
