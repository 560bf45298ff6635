//! The signature and the documentation of `evaluate` and of the methods like it.

use glush_notations::{Item, ItemKind, Signature};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::types::{error_type, or_unit, result_of, result_type};
use crate::emit::recognizer::split_at_prefix;

pub fn method(signature: &Signature, body: TokenStream) -> TokenStream {
    let result = result_type(signature);
    let (name, context) = match signature.context.as_ref().map(|context| &context.value_type) {
        Some(context) => (quote!(evaluate_with), quote!(, context: &mut #context)),
        None => (quote!(evaluate), quote!()),
    };
    let (prefix_name, passed) = match signature.context {
        Some(_) => (quote!(evaluate_prefix_with), quote!(, context)),
        None => (quote!(evaluate_prefix), quote!()),
    };
    let (value, split) = (or_unit(signature.value.as_ref()), split_at_prefix());
    // The parameter has a reserved name, as the user's types are in its scope.
    let with_rest = result_of(quote!((#value, &'input GlushInput::Text)), signature);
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
        /// The value of the longest prefix in the language, and the rest of the input.
        ///
        /// # Errors
        ///
        /// That of `check` if there is no such prefix, a limit that was met, or an action that fails.
        #[allow(private_interfaces, clippy::type_complexity)]
        pub fn #prefix_name<'input, GlushInput: glush_rt::Input + ?::core::marker::Sized>(&self, input: &'input GlushInput #context) -> #with_rest {
            #split
            self.#name(::core::convert::AsRef::<[u8]>::as_ref(text) #passed).map(|value| (value, other))
        }
    }
}

pub fn recovering(signature: &Signature, body: TokenStream) -> TokenStream {
    let (value, error) = (or_unit(signature.value.as_ref()), error_type(signature));
    let (name, context) = match signature.context.as_ref().map(|context| &context.value_type) {
        Some(context) => (quote!(evaluate_recovering_with), quote!(, context: &mut #context)),
        None => (quote!(evaluate_recovering), quote!()),
    };
    quote! {
        /// The value of any input, in which `recover` stands for broken rules, and all its errors.
        ///
        /// There is no value if the start rule stays broken, an action fails or a limit is met.
        #[allow(private_interfaces, clippy::type_complexity)]
        pub fn #name<'input>(&self, input: &'input (impl glush_rt::Input + ?::core::marker::Sized) #context) -> (::core::option::Option<#value>, glush_rt::Vec<#error>) {
            #body
        }
    }
}

/// The method of an item whose tokens come from the user's own lexer.
pub fn on_tokens(signature: &Signature, parameters: TokenStream, body: TokenStream) -> TokenStream {
    let result = result_type(signature);
    let (name, context) = match signature.context.as_ref().map(|context| &context.value_type) {
        Some(context) => (quote!(evaluate_tokens_with), quote!(, context: &mut #context)),
        None => (quote!(evaluate_tokens), quote!()),
    };
    quote! {
        /// The value of the tokens of `text`. Each action of the chosen tree runs once.
        ///
        /// # Errors
        ///
        /// The first that is met: where they leave the language, or where an action fails.
        #[allow(private_interfaces)]
        pub fn #name<'input>(&self, #parameters #context) -> #result {
            #body
        }
    }
}

/// What stands for the method of an item with a mistake.
pub fn stub(item: &Item, name: &Ident) -> TokenStream {
    let body = quote!(::core::unreachable!());
    let methods = match (&item.signature, &item.kind) {
        (Some(signature), _) => {
            TokenStream::from_iter([method(signature, body.clone()), recovering(signature, body)])
        }
        (None, ItemKind::Broken) => quote! {
            fn evaluate<T>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input)) -> ::core::result::Result<T, glush_rt::Error> { #body }
            fn evaluate_with<T, C>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input), _: C) -> ::core::result::Result<T, glush_rt::Error> { #body }
            fn evaluate_recovering<T>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input)) -> (::core::option::Option<T>, glush_rt::Vec<glush_rt::Error>) { #body }
            fn evaluate_recovering_with<T, C>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input), _: C) -> (::core::option::Option<T>, glush_rt::Vec<glush_rt::Error>) { #body }
            fn evaluate_prefix<'input, T, I: ?::core::marker::Sized + glush_rt::Input>(&self, _: &'input I) -> ::core::result::Result<(T, &'input I::Text), glush_rt::Error> { #body }
            fn evaluate_prefix_with<'input, T, I: ?::core::marker::Sized + glush_rt::Input, C>(&self, _: &'input I, _: C) -> ::core::result::Result<(T, &'input I::Text), glush_rt::Error> { #body }
        },
        (None, _) => return TokenStream::new(),
    };
    quote!(glush_rt::if_alloc! { #[allow(unused_variables)] impl #name { #methods } })
}
