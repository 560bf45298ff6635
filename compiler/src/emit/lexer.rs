//! A lexer as a type that implements `Scanner`, and so `Terminals`.

use glush_runtime::v1::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::direct;
use super::spell::{Spell, spell_struct};
use crate::machine::lexer::LexerMachine;

spell_struct!(Lexer { dfa, endings, names, patience });

impl Spell for &[&str] {
    fn spell(&self) -> TokenStream {
        let names = self.iter();
        quote!(&[#(#names),*])
    }
}

/// The type that [`items`] defines, which is also its one value.
pub fn scanner() -> TokenStream {
    quote!(GlushLexer)
}

/// The tables as `GLUSH_LEXER`, and the [`scanner`] that runs them.
pub fn items(machine: &LexerMachine) -> TokenStream {
    let (tables, words) = (machine.lexer.spell(), machine.lexer.set_words().spell());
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
