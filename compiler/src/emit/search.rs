//! The methods that search, and their tables.

use glush_notations::options::{Method, Options};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::captures;
use super::direct::blocks::allowed;
use super::direct::tagger::{Output, letters, states};
use super::names::Names;
use super::tables::{Const, optional};
use crate::machine::search::{Decides, GroupCode, SEARCH_METHODS, Searcher, Strategy};

/// Each table that is in use, with the name of its static and of its type.
fn tables(searcher: &Searcher) -> Vec<(&'static str, &'static str, TokenStream)> {
    fn spelled(table: Option<impl ToTokens>) -> Option<TokenStream> {
        table.map(ToTokens::into_token_stream)
    }
    let Searcher { finder, capturer, .. } = searcher;
    let program = finder.program.or(capturer.and_then(|capturer| capturer.program));
    let program = program.or(searcher.reach.and_then(|reach| reach.program));
    let tables = [
        ("CLASSES", "Classes", spelled(Some(Const(finder.classes)))),
        ("PREFILTER", "Prefilter", spelled(finder.prefilter.map(Const))),
        ("FORWARD", "SearchDfa", spelled(finder.forward.map(Const))),
        ("BACKWARD", "SearchDfa", spelled(finder.backward.map(Const))),
        ("ANCHORED", "SearchDfa", spelled(finder.anchored.map(Const))),
        ("PROGRAM", "Program", spelled(program.map(Const))),
        (
            "ONE_PASS",
            "OnePass",
            spelled(capturer.and_then(|capturer| capturer.one_pass).map(Const)),
        ),
    ];
    tables.into_iter().filter_map(|(name, kind, table)| Some((name, kind, table?))).collect()
}

pub fn statics(searcher: &Searcher) -> TokenStream {
    let mut code = TokenStream::new();
    for (name, kind, table) in tables(searcher) {
        let (name, kind) = (format_ident!("GLUSH_{name}"), format_ident!("{kind}"));
        code.extend(quote!(static #name: glush_rt::#kind = #table;));
    }
    let link = |is_used: bool, name: &str| {
        let name = format_ident!("GLUSH_{name}");
        optional(is_used.then(|| quote!(&#name)))
    };
    let finder = searcher.finder;
    let prefilter = link(finder.prefilter.is_some(), "PREFILTER");
    let forward = link(finder.forward.is_some(), "FORWARD");
    let backward = link(finder.backward.is_some(), "BACKWARD");
    let anchored = link(finder.anchored.is_some(), "ANCHORED");
    let program = link(finder.program.is_some(), "PROGRAM");
    let with = searcher.strategy.map(|own| {
        code.extend(strategy(own));
        quote!(.with(&GLUSH_STRATEGY))
    });
    code.extend(quote! {
        static GLUSH_FINDER: glush_rt::Finder = glush_rt::table::finder(
            &GLUSH_CLASSES, #prefilter, #forward, #backward, #anchored, #program
        ) #with;
    });
    if let Some(reach) = searcher.reach {
        let (bytes, most, memory) = (Const(&reach.bytes), Const(&reach.most), Const(&reach.memory));
        let program = link(reach.program.is_some(), "PROGRAM");
        code.extend(quote! {
            static GLUSH_REACH: glush_rt::Reach =
                glush_rt::table::reach(#bytes, #most, #program, #memory);
        });
    }
    if let Some(capturer) = searcher.capturer {
        let (names, backtrack_bytes) = (Const(&capturer.names), Const(&capturer.backtrack_bytes));
        let one_pass = link(capturer.one_pass.is_some(), "ONE_PASS");
        let program = link(capturer.program.is_some(), "PROGRAM");
        code.extend(quote! {
            static GLUSH_CAPTURER: glush_rt::Capturer = glush_rt::table::capturer(
                &GLUSH_FINDER, #names, #one_pass, #program, #backtrack_bytes
            );
        });
    }
    code
}

/// `GLUSH_STRATEGY`, and its tables.
fn strategy(strategy: Strategy<'_>) -> TokenStream {
    match strategy {
        Strategy::Counter(table) => {
            let table = Const(table);
            quote!(static GLUSH_STRATEGY: glush_rt::CounterSearch = #table;)
        }
        Strategy::Lazy(_, mirror) => {
            let table =
                mirror.map(Const).map(|it| quote!(static GLUSH_MIRROR: glush_rt::Program = #it;));
            let link = optional(mirror.map(|_| quote!(&GLUSH_MIRROR)));
            quote!(#table static GLUSH_STRATEGY: glush_rt::LazyDfa = glush_rt::table::lazy_dfa(#link);)
        }
        Strategy::Words(table) => {
            let table = Const(table);
            quote!(static GLUSH_STRATEGY: glush_rt::Words = #table;)
        }
    }
}

/// `glush_groups`, the runtime's `GroupCode`.
fn group_code(GroupCode { code, .. }: &GroupCode<'_>, groups: usize) -> TokenStream {
    let (letters, allowed, count) = (letters(code), allowed(), Const(&(groups + 1)));
    let states = states(code, Output::Groups, quote!(true));
    quote! {
        #letters
        #allowed
        #[inline]
        fn glush_groups(input: &[u8], start: usize, groups: &mut [[usize; 2]; #count]) -> bool {
            #states
            false
        }
    }
}

/// The tables and methods of an item, and the conversions of its type of captures, if that `is_named`.
pub fn search(
    Names { item, captures, .. }: &Names,
    is_named: bool,
    searcher: &Searcher,
    options: &Options,
) -> TokenStream {
    let (statics, code) = (statics(searcher), searcher.group_code.as_ref());
    let function = code.map(|code| group_code(code, searcher.groups.len()));
    let conversions = searcher.capturer.map(|_| captures::conversions(captures, &searcher.groups));
    let (finder, capturer) = (quote!(GLUSH_FINDER), quote!(GLUSH_CAPTURER));
    let captures = match is_named {
        true => quote!(#captures<'t, I::Text>),
        false => quote!(glush_rt::Groups<'t, 1, I::Text>),
    };
    let methods = methods(item, &captures, options, &finder, &capturer, code);
    let find_in = searcher.reach.map(|_| find_in(item, &finder, &quote!(GLUSH_REACH)));
    quote!(#statics #function #conversions #methods #find_in)
}

/// What stands for a table of this type in a stub.
pub fn absent(table: &TokenStream) -> TokenStream {
    quote!((|| -> &'static glush_rt::#table { ::core::unreachable!() })())
}

fn find_in(name: &Ident, finder: &TokenStream, reach: &TokenStream) -> TokenStream {
    quote! {
        glush_rt::if_std! {
            impl #name {
                /// The matches of `find_iter` in what a reader gives. It holds only what an open match needs.
                pub fn find_in<R: glush_rt::BufRead>(&self, input: R) -> glush_rt::ReadMatches<R> {
                    #reach.find_in(&#finder, input)
                }
            }
        }
    }
}

/// The methods of an item with a mistake.
pub fn stub(names: &Names) -> TokenStream {
    let capturer = absent(&quote!(Capturer));
    let mut code = captures::conversions(&names.captures, &[]);
    let finder = quote!(#capturer.finder());
    let name = &names.captures;
    let captures = quote!(#name<'t, I::Text>);
    code.extend(methods(&names.item, &captures, &Options::default(), &finder, &capturer, None));
    code.extend(find_in(&names.item, &finder, &absent(&quote!(Reach))));
    code
}

fn methods(
    name: &Ident,
    captures: &TokenStream,
    options: &Options,
    finder: &TokenStream,
    capturer: &TokenStream,
    code: Option<&GroupCode<'_>>,
) -> TokenStream {
    let suffix = if code.is_some() { "_by" } else { "" };
    let [first, each, replace] =
        ["captures", "captures_iter", "replace"].map(|it| format_ident!("{it}{suffix}"));
    let makers =
        if code.is_some() { quote!(glush_groups, glush_captures) } else { quote!(glush_captures) };
    let first = match code {
        Some(code) if code.decides == Decides::Search => {
            quote! {
                let (groups, passed) = #capturer.whole_by(text.text(), glush_groups);
                passed.then(|| glush_captures(groups))
            }
        }
        _ => quote!(#capturer.#first(text.text(), #makers)),
    };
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
            pub fn captures<#generics>(&self, text: &'t I) -> ::core::option::Option<#captures> {
                #first
            }
        },
        Method::CapturesIter => quote! {
            /// The groups of each match.
            pub fn captures_iter<#generics>(&self, text: &'t I)
                -> impl ::core::iter::FusedIterator<Item = #captures> + ::core::clone::Clone + ::core::fmt::Debug + use<'t, I>
            {
                #capturer.#each(text.text(), #makers)
            }
        },
        _ => TokenStream::new(),
    };
    let methods = SEARCH_METHODS.into_iter().filter(|&it| options.wants(it)).map(method);
    let replacer = quote!(impl glush_rt::Replacer<'t, #captures, I::Text>);
    let replaced = quote!(glush_rt::Cow<'t, I::Text>);
    let replace = options.wants(Method::ReplaceAll).then(|| quote! {
        glush_rt::if_alloc! {
            impl #name {
                /// `text` with every match replaced, by a template with `$name` or by a closure.
                #[must_use]
                pub fn replace_all<#generics>(&self, text: &'t I, replacer: #replacer) -> #replaced {
                    #capturer.#replace(text.text(), ::core::primitive::usize::MAX, #makers, replacer)
                }
                /// The same for a closure, whose argument then needs no type.
                #[must_use]
                pub fn replace_all_with<#generics, R: ::core::convert::AsRef<I::Text>>(
                    &self, text: &'t I, replacer: impl ::core::ops::FnMut(&#captures) -> R
                ) -> #replaced {
                    self.replace_all(text, replacer)
                }
                /// `text` with its leftmost match replaced.
                #[must_use]
                pub fn replace<#generics>(&self, text: &'t I, replacer: #replacer) -> #replaced {
                    #capturer.#replace(text.text(), 1, #makers, replacer)
                }
            }
        }
    });
    quote!(impl #name { #(#methods)* } #replace)
}
