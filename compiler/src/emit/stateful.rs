//! A stateful lexer as a type that implements `StatefulScanner`.

use glush_automata::regex::Unit;
use glush_runtime::engines::StatefulLexer;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::scope::Scope;
use super::tables::Const;
use crate::language::Lexicon;

/// The items that make `scanner` a type and its one value. They refer to the quick automaton as
/// `GLUSH_LEXER`, and to the [`functions`] of `item`.
pub fn items(
    item: &Ident,
    scanner: &TokenStream,
    lexer: &StatefulLexer<'_>,
    scan: Option<TokenStream>,
) -> TokenStream {
    let StatefulLexer { full, endings, matches, starts, contexts, flags, .. } = lexer;
    let nested = lexer.nested.iter().map(|(pattern, nested)| {
        let (pattern, nested) = (Const(pattern), Const(*nested));
        quote!((#pattern, &#nested))
    });
    let arguments = [
        Const(full).into_token_stream(),
        Const(endings).into_token_stream(),
        Const(matches).into_token_stream(),
        Const(starts).into_token_stream(),
        Const(contexts).into_token_stream(),
        Const(flags).into_token_stream(),
        Const(&lexer.terminals).into_token_stream(),
        Const(&lexer.commands).into_token_stream(),
        quote!(&[#(#nested),*]),
        Const(&lexer.layout).into_token_stream(),
        Const(&lexer.memory).into_token_stream(),
    ];
    let has_functions = (0..flags.len()).any(|it| flags.get(it) & StatefulLexer::THEN != 0);
    let (method, text) = match full.alphabet.unit {
        Unit::Char => (quote!(then_text), quote!(&::core::primitive::str)),
        Unit::Byte => (quote!(then_bytes), quote!(&[u8])),
    };
    let then = has_functions.then(|| {
        quote! {
            fn #method(self, terminal: usize, text: #text, input: #text) -> ::core::option::Option<usize> {
                #item::glush_then(terminal, text, input)
            }
        }
    });
    quote! {
        static GLUSH_STATEFUL: glush_rt::StatefulLexer =
            glush_rt::table::stateful_lexer(&GLUSH_LEXER, #(#arguments),*);
        /// Runs the lexer's quick automaton and the functions after `then`.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct GlushScanner;
        impl glush_rt::StatefulScanner<'static> for GlushScanner {
            #[inline(always)]
            fn tables(self) -> &'static glush_rt::StatefulLexer {
                &GLUSH_STATEFUL
            }
            #scan
            #then
        }
        type #scanner = glush_rt::Stateful<GlushScanner>;
        #[allow(non_upper_case_globals)]
        const #scanner: #scanner = glush_rt::table::stateful(GlushScanner);
    }
}

/// The calls of the user's functions, if there are any. They must see the user's names, so they stand in
/// a block that hides none.
pub fn functions(scope: Scope<'_>, lexicon: &Lexicon, unit: Unit) -> Option<TokenStream> {
    let (name, text) = (
        &scope.names.item,
        if unit == Unit::Char { quote!(&::core::primitive::str) } else { quote!(&[u8]) },
    );
    let mut arms = TokenStream::new();
    for (pattern, token) in (1usize..).zip(&lexicon.tokens) {
        let pattern = Const(&pattern);
        arms.extend(token.then.as_ref().map(|function| quote!(#pattern => #function,)));
    }
    let length = quote!(::core::option::Option<usize>);
    (!arms.is_empty()).then(|| {
        scope.block(quote! {
            impl #name {
                fn glush_then(glush_pattern: usize, glush_text: #text, glush_rest: #text) -> #length {
                    let glush_function: fn(#text, #text) -> #length = match glush_pattern {
                        #arms
                        _ => return ::core::option::Option::None,
                    };
                    glush_function(glush_text, glush_rest)
                }
            }
        })
    })
}
