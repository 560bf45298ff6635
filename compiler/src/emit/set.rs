//! The methods of an enum with the option `set`, and their tables.

use glush_notations::Variant;
use glush_notations::options::{Method, Options};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::search;
use super::tables::Const;
use crate::machine::set::SetMachine;

pub fn set(
    name: &Ident,
    variants: &[Variant],
    machine: &SetMachine<'_>,
    options: &Options,
) -> TokenStream {
    let (patterns, searcher) = (machine.patterns, machine.searcher.as_ref());
    let (classes, unfiltered) = (Const(patterns.classes), Const(&patterns.unfiltered));
    let (members, filters) =
        (patterns.members.iter().map(Const), patterns.filters.iter().map(Const));
    let statics = searcher.map(search::statics);
    let tables = [quote!(GLUSH_PATTERNS), quote!(GLUSH_FINDER), quote!(GLUSH_REACH)];
    let methods = methods(name, variants, options, &tables);
    quote! {
        static GLUSH_PATTERNS: glush_rt::Patterns =
            glush_rt::table::patterns(&#classes, &[#(#members),*], &[#(#filters),*], #unfiltered);
        #statics
        #methods
    }
}

/// The methods of a set with a mistake.
pub fn stub(name: &Ident, variants: &[Variant]) -> TokenStream {
    let tables = [quote!(Patterns), quote!(Finder), quote!(Reach)].map(|it| search::absent(&it));
    methods(name, variants, &Options::default(), &tables)
}

fn methods(
    name: &Ident,
    variants: &[Variant],
    options: &Options,
    [patterns, finder, reach]: &[TokenStream; 3],
) -> TokenStream {
    let generics = quote!(I: glush_rt::Input + ?::core::marker::Sized);
    let matches = options.wants(Method::Matches).then(|| {
        quote! {
            /// The variants that match somewhere in `text`.
            #[inline]
            pub fn matches(text: impl ::core::convert::AsRef<[u8]>) -> glush_rt::Set<Self> {
                #patterns.variants(text.as_ref())
            }
        }
    });
    let is_match = options.wants(Method::IsMatch).then(|| {
        quote! {
            /// Whether any variant matches somewhere in `text`.
            #[inline]
            #[must_use]
            pub fn is_match(text: impl ::core::convert::AsRef<[u8]>) -> bool {
                #patterns.is_match::<Self>(text.as_ref())
            }
        }
    });
    let find = options.wants(Method::Find).then(|| quote! {
        /// The leftmost match of any variant. Of those that start there, the first variant wins.
        #[must_use]
        pub fn find<#generics>(text: &I) -> ::core::option::Option<glush_rt::SetMatch<'_, Self, I::Text>> {
            Self::find_at(text, 0)
        }
        /// The same from the offset `start` on. Assertions still see the text before it.
        #[must_use]
        pub fn find_at<#generics>(text: &I, start: usize)
            -> ::core::option::Option<glush_rt::SetMatch<'_, Self, I::Text>>
        {
            #finder.find_at(glush_rt::Input::text(text), start).map(|value| #patterns.tell(value))
        }
    });
    let find_iter = options.wants(Method::FindIter).then(|| {
        quote! {
            /// All matches that do not overlap, from left to right, each with its variant.
            pub fn find_iter<#generics>(text: &I) -> glush_rt::SetMatches<'_, Self, I::Text> {
                #patterns.tell_each(#finder.find_iter(glush_rt::Input::text(text)))
            }
        }
    });
    let find_in = options.wants(Method::FindIn).then(|| quote! {
        glush_rt::if_std! {
            impl #name {
                /// The matches of `find_iter` in what a reader gives. It holds only what an open match needs.
                pub fn find_in<R: glush_rt::BufRead>(input: R) -> glush_rt::ReadMatches<R, Self> {
                    #reach.find_variants_in(&#finder, &#patterns, input)
                }
            }
        }
    });
    let (words, idents) = (variants.len().div_ceil(64), variants.iter().map(|it| &it.ident));
    let words = Const(&words);
    // An enum with no variants has no cast.
    let index = if variants.is_empty() { quote!(0) } else { quote!(self as usize) };
    quote! {
        impl glush_rt::Variant for #name {
            type Words = [u64; #words];
            const NO_WORDS: [u64; #words] = [0; #words];
            const VARIANTS: &'static [Self] = &[#(Self::#idents),*];
            #[inline]
            fn variant_index(self) -> usize {
                #index
            }
        }
        impl #name { #matches #is_match #find #find_iter }
        #find_in
    }
}
