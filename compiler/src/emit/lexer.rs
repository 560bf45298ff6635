//! A lexer as a type that implements `Scanner`, and so `Terminals`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::constants::Constants;
use super::tables::Const;
use super::{direct, stateful};
use crate::machine::scanner::Scanner;

/// The type that [`items`] defines, which is also its one value.
pub fn scanner() -> TokenStream {
    quote!(GlushLexer)
}

/// The tables as `GLUSH_LEXER`, the names of the tokens, and the [`scanner`] that runs them.
pub fn items(item: &Ident, Scanner { lexer, stateful, code }: &Scanner<'_>) -> TokenStream {
    let (tables, words, terminals) =
        (Const(*lexer), Const(&lexer.set_words()), Constants::tokens(lexer));
    let scan = |plan| direct::lexer::scan(lexer, plan, &terminals, stateful.is_some());
    let (scanner, scan) = (scanner(), code.as_ref().map(scan));
    let tables = quote! {
        #terminals
        static GLUSH_LEXER: glush_rt::Lexer = #tables;
    };
    if let Some(whole) = stateful {
        let items = stateful::items(item, &scanner, whole, scan);
        return quote!(#tables #items);
    }
    quote! {
        #tables
        /// Cuts the input into tokens.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct #scanner;
        impl glush_rt::Scanner for #scanner {
            type States = [u64; #words];
            #[inline]
            fn lexer(self) -> &'static glush_rt::Lexer {
                &GLUSH_LEXER
            }
            fn no_states(self) -> Self::States {
                [0; #words]
            }
            #scan
        }
    }
}
