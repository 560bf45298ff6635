//! A lexer as a type that implements `Scanner`, and so `Terminals`.

use proc_macro2::TokenStream;
use quote::quote;

use super::direct;
use super::tables::Const;
use crate::machine::lexer::LexerMachine;

/// The type that [`items`] defines, which is also its one value.
pub fn scanner() -> TokenStream {
    quote!(GlushLexer)
}

/// The tables as `GLUSH_LEXER`, and the [`scanner`] that runs them.
pub fn items(machine: &LexerMachine) -> TokenStream {
    let (tables, words) = (Const(machine.lexer), Const(&machine.lexer.set_words()));
    let (scanner, scan) =
        (scanner(), machine.may_be_code.then(|| direct::scan(machine.lexer)).flatten());
    quote! {
        static GLUSH_LEXER: glush_rt::Lexer = #tables;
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
