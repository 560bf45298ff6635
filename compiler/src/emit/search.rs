//! The methods of a regular item that search, and their tables.

use glush_notations::options::{Method, Options};
use glush_runtime::v1::{Classes, OnePass, Program, SearchDfa};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::captures;
use super::spell::{Spell, spell_struct};
use crate::machine::search::Searcher;

spell_struct!(Classes { alphabet, sides });
spell_struct!(SearchDfa { next, starts, last_idle, first_matched, first_sure });
spell_struct!(Program { steps rows(|_| 4), start, letters, lookaheads, guards, longest });
spell_struct!(OnePass { starts, moves, actions });

/// The methods that need a [`Searcher`].
pub const METHODS: [Method; 7] = [
    Method::IsMatch,
    Method::Find,
    Method::FindIter,
    Method::Split,
    Method::Captures,
    Method::CapturesIter,
    Method::ReplaceAll,
];

/// Each table that is in use, with the name of its static and of its type.
fn tables(searcher: &Searcher) -> Vec<(&'static str, &'static str, &'static dyn Spell)> {
    fn erased(table: Option<&'static impl Spell>) -> Option<&'static dyn Spell> {
        Some(table?)
    }
    let Searcher { finder, capturer, .. } = searcher;
    let program = finder.program.or(capturer.and_then(|capturer| capturer.program));
    let tables = [
        ("CLASSES", "Classes", erased(Some(finder.classes))),
        ("PREFILTER", "Prefilter", erased(finder.prefilter)),
        ("FORWARD", "SearchDfa", erased(finder.forward)),
        ("BACKWARD", "SearchDfa", erased(finder.backward)),
        ("ANCHORED", "SearchDfa", erased(finder.anchored)),
        ("PROGRAM", "Program", erased(program)),
        ("ONE_PASS", "OnePass", erased(capturer.and_then(|capturer| capturer.one_pass))),
    ];
    tables.into_iter().filter_map(|(name, kind, table)| Some((name, kind, table?))).collect()
}

fn statics(searcher: &Searcher) -> TokenStream {
    let mut code = TokenStream::new();
    for (name, kind, table) in tables(searcher) {
        let (name, kind, table) =
            (format_ident!("GLUSH_{name}"), format_ident!("{kind}"), table.spell());
        code.extend(quote!(static #name: glush_rt::#kind = #table;));
    }
    let link = |is_used: bool, name: &str| {
        let name = format_ident!("GLUSH_{name}");
        if is_used {
            quote!(::core::option::Option::Some(&#name))
        } else {
            quote!(::core::option::Option::None)
        }
    };
    let finder = searcher.finder;
    let prefilter = link(finder.prefilter.is_some(), "PREFILTER");
    let forward = link(finder.forward.is_some(), "FORWARD");
    let backward = link(finder.backward.is_some(), "BACKWARD");
    let anchored = link(finder.anchored.is_some(), "ANCHORED");
    let program = link(finder.program.is_some(), "PROGRAM");
    code.extend(quote! {
        static GLUSH_FINDER: glush_rt::Finder = glush_rt::Finder {
            classes: &GLUSH_CLASSES, prefilter: #prefilter, forward: #forward, backward: #backward,
            anchored: #anchored, program: #program
        };
    });
    if let Some(capturer) = searcher.capturer {
        let (names, backtrack_bytes) = (capturer.names, capturer.backtrack_bytes.spell());
        let one_pass = link(capturer.one_pass.is_some(), "ONE_PASS");
        let program = link(capturer.program.is_some(), "PROGRAM");
        code.extend(quote! {
            static GLUSH_CAPTURER: glush_rt::Capturer = glush_rt::Capturer {
                finder: &GLUSH_FINDER, names: &[#(#names),*], one_pass: #one_pass, program: #program,
                backtrack_bytes: #backtrack_bytes
            };
        });
    }
    code
}

/// The tables and methods of `name`.
pub fn search(name: &Ident, searcher: &Searcher, options: &Options) -> TokenStream {
    let statics = statics(searcher);
    let conversions = searcher.capturer.map(|_| captures::conversions(name, &searcher.groups));
    let methods = methods(name, options, &quote!(GLUSH_FINDER), &quote!(GLUSH_CAPTURER));
    quote!(#statics #conversions #methods)
}

/// The methods of an item with a mistake.
pub fn stub(name: &Ident) -> TokenStream {
    let capturer = quote!((|| -> &'static glush_rt::Capturer { ::core::unreachable!() })());
    let mut code = captures::conversions(name, &[]);
    code.extend(methods(name, &Options::default(), &quote!(#capturer.finder), &capturer));
    code
}

fn methods(
    name: &Ident,
    options: &Options,
    finder: &TokenStream,
    capturer: &TokenStream,
) -> TokenStream {
    let captures = captures::type_name(name);
    let generics = quote!('t, I: glush_rt::Input + ?::core::marker::Sized);
    let found = quote!(::core::option::Option<glush_rt::Match<'t, I::Text>>);
    let method = |method: Method| match method {
        Method::IsMatch => quote! {
            /// Whether some part of `text` is in the language.
            #[inline]
            #[must_use]
            pub fn is_match(&self, text: impl ::core::convert::AsRef<[u8]>) -> bool {
                #finder.is_match(text.as_ref())
            }
        },
        Method::Find => quote! {
            /// The leftmost match.
            #[must_use]
            pub fn find<#generics>(&self, text: &'t I) -> #found {
                #finder.find_at(text.text(), 0)
            }
            /// The leftmost match from the offset `start` on. Assertions still see the text before it.
            #[must_use]
            pub fn find_at<#generics>(&self, text: &'t I, start: usize) -> #found {
                #finder.find_at(text.text(), start)
            }
        },
        Method::FindIter => quote! {
            /// All matches that do not overlap, from left to right.
            pub fn find_iter<#generics>(&self, text: &'t I) -> glush_rt::Matches<'t, I::Text> {
                #finder.find_iter(text.text())
            }
        },
        Method::Split => quote! {
            /// The text before, between and after the matches.
            pub fn split<#generics>(&self, text: &'t I) -> glush_rt::Split<'t, I::Text> {
                #finder.split(text.text())
            }
        },
        Method::Captures => quote! {
            /// The groups of the leftmost match.
            #[must_use]
            pub fn captures<#generics>(&self, text: &'t I) -> ::core::option::Option<#captures<'t, I::Text>> {
                #capturer.captures(text.text(), glush_captures)
            }
        },
        Method::CapturesIter => quote! {
            /// The groups of each match.
            pub fn captures_iter<#generics>(&self, text: &'t I)
                -> impl ::core::iter::FusedIterator<Item = #captures<'t, I::Text>> + ::core::clone::Clone + ::core::fmt::Debug + use<'t, I>
            {
                #capturer.captures_iter(text.text(), glush_captures)
            }
        },
        _ => TokenStream::new(),
    };
    let methods = METHODS.into_iter().filter(|&it| options.wants(it)).map(method);
    let replacer = quote!(impl glush_rt::Replacer<'t, #captures<'t, I::Text>, I::Text>);
    let replaced = quote!(glush_rt::Cow<'t, I::Text>);
    let replace = options.wants(Method::ReplaceAll).then(|| quote! {
        glush_rt::if_alloc! {
            impl #name {
                /// `text` with every match replaced, by a template with `$name` or by a closure.
                #[must_use]
                pub fn replace_all<#generics>(&self, text: &'t I, replacer: #replacer) -> #replaced {
                    #capturer.replace(text.text(), ::core::primitive::usize::MAX, glush_captures, replacer)
                }
                /// The same for a closure, whose argument then needs no type.
                #[must_use]
                pub fn replace_all_with<#generics, R: ::core::convert::AsRef<I::Text>>(
                    &self, text: &'t I, replacer: impl ::core::ops::FnMut(&#captures<'t, I::Text>) -> R
                ) -> #replaced {
                    self.replace_all(text, replacer)
                }
                /// `text` with its leftmost match replaced.
                #[must_use]
                pub fn replace<#generics>(&self, text: &'t I, replacer: #replacer) -> #replaced {
                    #capturer.replace(text.text(), 1, glush_captures, replacer)
                }
            }
        }
    });
    quote!(impl #name { #(#methods)* } #replace)
}
