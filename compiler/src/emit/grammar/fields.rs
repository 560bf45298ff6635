//! `visit` and `fields`, and the struct that `fields` gives.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::names::{Names, field_idents};
use crate::emit::recognizer::split_at_prefix;
use crate::emit::scope::Scope;
use crate::emit::text::code_span;
use crate::language::grammar::nodes::Field;

fn idents(fields: &[Field]) -> Vec<Ident> {
    field_idents(&fields.iter().map(|field| field.name.as_str()).collect::<Vec<_>>())
}

/// The struct, which stands beside the item.
pub fn declaration(scope: Scope<'_>, fields: &[Field]) -> TokenStream {
    let (item, name, conditions) = (scope.item, &scope.names.fields, scope.conditions());
    let (visibility, allowed) = (&item.visibility, scope.allowed());
    let summary = format!(" The text of each node that `{}` has at most once.", item.name.text);
    let members = fields.iter().zip(idents(fields)).map(|(field, ident)| {
        let doc = format!(" The text of {}.", code_span(&field.name));
        match field.is_required {
            true => quote!(#[doc = #doc] pub #ident: &'t T),
            false => quote!(#[doc = #doc] pub #ident: ::core::option::Option<&'t T>),
        }
    });
    quote! {
        #[doc = #summary]
        #conditions
        #[derive(Debug, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types, non_snake_case, #allowed)]
        #visibility struct #name<'t, T: ?::core::marker::Sized = ::core::primitive::str> { #(#members,)* }
    }
}

/// The traits of the struct that a derive would bound too tightly.
pub fn copy(Names { fields: name, .. }: &Names) -> TokenStream {
    let generics = quote!(<T: ?::core::marker::Sized>);
    quote! {
        impl #generics ::core::clone::Clone for #name<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }
        impl #generics ::core::marker::Copy for #name<'_, T> {}
    }
}

/// `visit`, for a scope that has `glush_visit`.
pub fn visit(Names { item, rule_enum: rule, .. }: &Names) -> TokenStream {
    quote! {
        impl #item {
            /// Calls `sink` with each listed node but the root, as it ends. That may be before an error.
            ///
            /// # Errors
            ///
            /// Where the input leaves the language, or a limit that was met.
            #[inline]
            pub fn visit(
                &self,
                input: impl ::core::convert::AsRef<[u8]>,
                sink: impl ::core::ops::FnMut(#rule, ::core::ops::Range<usize>),
            ) -> ::core::result::Result<(), glush_rt::Error> {
                glush_visit(input.as_ref(), sink)
            }
        }
    }
}

/// `fields` and `fields_prefix`, for the same scope.
pub fn fields(names: &Names, fields: &[Field], variants: &[Ident]) -> TokenStream {
    let Names { item, rule_enum: rule, fields: name, .. } = names;
    let numbers: Vec<_> = (0..fields.len()).map(Literal::usize_unsuffixed).collect();
    let variants = fields.iter().map(|field| &variants[field.kind.index()]);
    let members =
        fields.iter().zip(idents(fields)).zip(&numbers).map(|((field, ident), number)| match field
            .is_required
        {
            true => quote!(#ident: values.required(#number, text)),
            false => quote!(#ident: values.optional(#number, text)),
        });
    let count = Literal::usize_unsuffixed(fields.len());
    let split = split_at_prefix();
    quote! {
        #[inline]
        #[allow(unreachable_patterns)]
        fn glush_fields<T: glush_rt::Text + ?::core::marker::Sized>(
            text: &T,
        ) -> ::core::result::Result<#name<'_, T>, glush_rt::Error> {
            let mut values = glush_rt::Spans::<#count>::new();
            glush_visit(::core::convert::AsRef::as_ref(text), |symbol, value| match symbol {
                #(#rule::#variants => values.set(#numbers, value),)*
                _ => {}
            })?;
            ::core::result::Result::Ok(#name { #(#members,)* })
        }
        impl #item {
            /// The text of each listed node that cannot occur twice.
            ///
            /// # Errors
            ///
            /// Where the input leaves the language, or a limit that was met.
            #[inline]
            pub fn fields<'input, I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &'input I,
            ) -> ::core::result::Result<#name<'input, I::Text>, glush_rt::Error> {
                glush_fields(input.text())
            }
            /// The fields of the longest prefix in the language, and the rest of the input.
            ///
            /// # Errors
            ///
            /// That of `fields` if there is no such prefix, or a limit that was met.
            #[allow(clippy::type_complexity)]
            pub fn fields_prefix<'input, I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &'input I,
            ) -> ::core::result::Result<(#name<'input, I::Text>, &'input I::Text), glush_rt::Error> {
                #split
                ::core::result::Result::Ok((glush_fields(text)?, other))
            }
        }
    }
}
