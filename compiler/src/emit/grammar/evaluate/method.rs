//! The signature and the documentation of `evaluate`.

use glush_notations::{Item, ItemKind, Signature};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::types::result_type;

pub fn method(signature: &Signature, body: TokenStream) -> TokenStream {
    let result = result_type(signature);
    let (name, context) = match signature.context.as_ref().map(|context| &context.value_type) {
        Some(context) => (quote!(evaluate_with), quote!(, context: &mut #context)),
        None => (quote!(evaluate), quote!()),
    };
    quote! {
        /// The value of the whole input. Each action of the chosen tree runs once.
        ///
        /// # Errors
        ///
        /// The first that is met: where the input leaves the language, or where an action fails.
        #[allow(private_interfaces)]
        pub fn #name<'input>(&self, input: &'input (impl glush_rt::Input + ?::core::marker::Sized) #context) -> #result {
            #body
        }
    }
}

/// What stands for the method of an item with a mistake.
pub fn stub(item: &Item, name: &Ident) -> TokenStream {
    let body = quote!(::core::unreachable!());
    let methods = match (&item.signature, &item.kind) {
        (Some(signature), _) => method(signature, body),
        (None, ItemKind::Broken) => quote! {
            fn evaluate<T>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input)) -> ::core::result::Result<T, glush_rt::Error> { #body }
            fn evaluate_with<T, C>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input), _: C) -> ::core::result::Result<T, glush_rt::Error> { #body }
        },
        (None, _) => return TokenStream::new(),
    };
    quote!(glush_rt::if_alloc! { #[allow(unused_variables)] impl #name { #methods } })
}
