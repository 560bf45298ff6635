//! The type of an item's captures: a struct with a field for each named group.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{Names, field_idents};
use super::scope::Scope;
use super::tables::Const;
use crate::machine::search::groups::Group;

struct Field<'g> {
    ident: Ident,
    number: Literal,
    group: &'g Group,
}

fn fields(groups: &[Group]) -> Vec<Field<'_>> {
    let named = (1usize..).zip(groups).filter_map(|(at, it)| Some(((at, it), it.name.as_deref()?)));
    let (groups, names): (Vec<_>, Vec<_>) = named.unzip();
    let field = |((number, group), ident)| Field {
        ident,
        number: Literal::usize_unsuffixed(number),
        group,
    };
    groups.into_iter().zip(field_idents(&names)).map(field).collect()
}

/// The declaration that stands beside the item.
pub fn declaration(scope: Scope<'_>, groups: &[Group]) -> TokenStream {
    let Scope { item, names: Names { captures: name, .. }, glush } = scope;
    let (visibility, conditions, count) =
        (&item.visibility, scope.conditions(), Const(&(groups.len() + 1)));
    let doc = format!(" The groups of a match of `{}`.", item.name.text);
    let allowed = scope.allowed();
    let attributes = quote! {
        #[doc = #doc]
        #conditions
        #[allow(non_camel_case_types, non_snake_case, #allowed)]
    };
    let numbered = quote!(#glush::Groups<'t, #count, T>);
    let fields = fields(groups).into_iter().map(|Field { ident, number, group }| {
        let doc = format!(" The text of group {number}.");
        match group.is_required {
            true => quote!(#[doc = #doc] pub #ident: &'t T),
            false => quote!(#[doc = #doc] pub #ident: ::core::option::Option<&'t T>),
        }
    });
    match fields.collect::<Vec<_>>()[..] {
        [] => {
            quote!(#attributes #visibility type #name<'t, T = ::core::primitive::str> = #numbered;)
        }
        ref fields => quote! {
            #attributes
            #visibility struct #name<'t, T: ?::core::marker::Sized = ::core::primitive::str> { #(#fields,)* __groups: #numbered }
        },
    }
}

/// `fn glush_captures`, which makes the type from its `Groups`, and its traits.
pub fn conversions(name: &Ident, groups: &[Group]) -> TokenStream {
    let (count, fields) = (Const(&(groups.len() + 1)), fields(groups));
    let generics = quote!(<'t, T: glush_rt::Text + ?::core::marker::Sized>);
    let (own, numbered) = (quote!(#name<'t, T>), quote!(glush_rt::Groups<'t, #count, T>));
    if fields.is_empty() {
        return quote!(fn glush_captures #generics(groups: #numbered) -> #numbered { groups });
    }
    let values = fields.iter().map(|Field { ident, number, group }| match group.is_required {
        true => quote!(#ident: groups.required(#number)),
        false => quote!(#ident: groups.optional(#number)),
    });
    quote! {
        fn glush_captures #generics(groups: #numbered) -> #own {
            #name { #(#values,)* __groups: groups }
        }
        impl #generics ::core::ops::Deref for #own {
            type Target = #numbered;
            fn deref(&self) -> &Self::Target {
                &self.__groups
            }
        }
        impl #generics ::core::fmt::Debug for #own {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.__groups, f)
            }
        }
        impl #generics ::core::clone::Clone for #own {
            fn clone(&self) -> Self {
                *self
            }
        }
        impl #generics ::core::marker::Copy for #own {}
        impl #generics ::core::cmp::PartialEq for #own {
            fn eq(&self, other: &Self) -> bool {
                self.__groups == other.__groups
            }
        }
        impl #generics ::core::cmp::Eq for #own {}
    }
}
