//! The states of a lexer as the method `Scanner::scan`.

use std::convert::Infallible;

use glush_runtime::engines::Lexer;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::blocks::{allowed, number};
use super::states::{self, Dialect};
use crate::emit::constants::Constants;
use crate::machine::direct::{Plan, StateId};

/// The method, which is `scan_from` if the lexer `is_stateful`. It may refer to `lexer` as `GLUSH_LEXER`.
pub fn scan(
    lexer: &Lexer<'_>,
    plan: &Plan<Infallible>,
    terminals: &Constants,
    is_stateful: bool,
) -> TokenStream {
    let (name, parameter, first) = match is_stateful {
        true => (quote!(scan_from), quote!(first: usize,), quote!(first as u32)),
        false => {
            (quote!(scan), quote!(), number(StateId::new(lexer.dfa.start)).into_token_stream())
        }
    };
    let body = states::body(plan, &Scan { lexer, terminals, first: &first });
    let allowed = allowed();
    quote! {
        #allowed
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #name(self, #parameter input: &[u8], mut start: usize, is_all: bool) -> glush_rt::Lexeme {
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
    /// The state in which each token starts.
    first: &'l TokenStream,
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
            let first = self.first;
            return Some(quote! {
                start = cursor.offset();
                state = #first;
                continue 'dispatch;
            });
        }
        let terminal = match self.lexer.terminal(state.index()) {
            0 => return Some(quote!(break 'dispatch;)),
            terminal => self.terminals.path(terminal),
        };
        Some(quote!(return cursor.lexeme(#terminal, start);))
    }

    fn stop(&self, _: StateId) -> TokenStream {
        quote!(break 'dispatch)
    }
}
