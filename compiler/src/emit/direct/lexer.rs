//! The states of a lexer as the method `Scanner::scan`.

use std::convert::Infallible;

use glush_runtime::engines::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::blocks::{allowed, number};
use super::states::{self, Dialect};
use crate::emit::constants::Constants;
use crate::machine::direct::{Plan, StateId};

/// The method. It may refer to `lexer` as `GLUSH_LEXER`.
pub fn scan(lexer: &Lexer<'_>, plan: &Plan<Infallible>, terminals: &Constants) -> TokenStream {
    let body = states::body(plan, &Scan { lexer, terminals });
    let first = number(StateId::new(lexer.dfa.start));
    let allowed = allowed();
    quote! {
        #allowed
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(self, input: &[u8], mut start: usize, is_all: bool) -> glush_rt::Lexeme {
            let mut cursor = glush_rt::Cursor::starting(input, start);
            let mut state: u32 = #first;
            #body
            glush_rt::Lexeme::none(start)
        }
    }
}

struct Scan<'l> {
    lexer: &'l Lexer<'l>,
    terminals: &'l Constants,
}

impl Dialect for Scan<'_> {
    type Effect = Infallible;

    fn effect(&self, effect: Infallible, _: TokenStream) -> TokenStream {
        match effect {}
    }

    fn alphabet(&self) -> TokenStream {
        quote!(GLUSH_LEXER.alphabet())
    }

    fn accept(&self, state: StateId) -> Option<TokenStream> {
        if self.lexer.has(state.index(), Lexer::SKIPPED) {
            let first = number(StateId::new(self.lexer.dfa.start));
            return Some(quote! {
                start = cursor.offset();
                state = #first;
                continue 'dispatch;
            });
        }
        let terminal = self.terminals.path(self.lexer.terminal(state.index()));
        Some(quote!(return cursor.lexeme(#terminal, start);))
    }

    fn stop(&self, _: StateId) -> TokenStream {
        quote!(break 'dispatch)
    }
}
