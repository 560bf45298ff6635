//! `lex`, the one method of an enum.

use glush_notations::Variant;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::lexer;
use super::tables::Const;
use crate::language::{Lexicon, TokenKind};
use crate::machine::scanner::Scanner;

/// The lexer, and the method that runs it.
pub fn lex(
    name: &Ident,
    variants: &[Variant],
    lexicon: &Lexicon,
    scanner: &Scanner<'_>,
) -> TokenStream {
    let named = (1usize..)
        .zip(&lexicon.tokens)
        .filter(|(_, token)| token.kind == TokenKind::Named && token.alias.is_none());
    let arms =
        named.zip(variants).enumerate().map(|(at, ((terminal, _), Variant { ident, .. }))| {
            let terminal = if at + 1 == variants.len() {
                quote!(_)
            } else {
                Const(&terminal).into_token_stream()
            };
            quote!(#terminal => Self::#ident,)
        });
    let items = lexer::items(name, scanner);
    let method = method(name, &quote!(match terminal { #(#arms)* }));
    quote!(#items #method)
}

/// The `lex` of an enum with a mistake.
pub fn stub(name: &Ident) -> TokenStream {
    let (scanner, never) = (lexer::scanner(), quote!(::core::unreachable!()));
    let method = method(name, &quote!(let _ = terminal; #never));
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct #scanner;
        impl glush_rt::Scanner for #scanner {
            type States = [u64; 0];
            fn lexer(self) -> &'static glush_rt::Lexer { #never }
            fn no_states(self) -> Self::States { [] }
        }
        #method
    }
}

fn method(name: &Ident, variant: &TokenStream) -> TokenStream {
    let scanner = lexer::scanner();
    quote! {
        impl glush_rt::Token for #name {
            type Scanner = #scanner;
            const SCANNER: #scanner = #scanner;
            #[inline(always)]
            fn of_terminal(terminal: usize) -> Self {
                #variant
            }
        }
        impl #name {
            /// The tokens of `input`, and an error for each stretch of bad text between them.
            #[inline]
            pub fn lex<I: glush_rt::Input + ?::core::marker::Sized>(
                input: &I,
            ) -> glush_rt::Tokens<'_, Self, I::Text> {
                glush_rt::lex(glush_rt::Input::text(input))
            }
        }
    }
}
