//! The states of a `pda` as the method `PdaCode::walk`.

#[cfg(test)]
mod tests;

use glush_runtime::engines::Pda;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::direct::blocks::{allowed, number};
use crate::emit::direct::states::{self, Dialect};
use crate::machine::direct::pushdown::{self, StackEffect};
use crate::machine::direct::{Plan, StateId};

/// The type `GlushPdaCode`, which implements `PdaCode`. It may refer to `pda` as `GLUSH_PDA`.
pub fn code(pda: &Pda<'_>, plan: &Plan<StackEffect>) -> TokenStream {
    let body = states::body(plan, &Pushdown);
    let entries = plan.layout.entries().map(|(state, _)| number(state));
    let returns = (0..pda.exits).map(|exit| return_function(pda, exit));
    let allowed = allowed();
    quote! {
        /// The states of the automaton.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct GlushPdaCode;
        #allowed
        impl glush_rt::PdaCode for GlushPdaCode {
            #[inline]
            fn enters(self, state: usize) -> bool {
                ::core::matches!(state, #(#entries)|*)
            }
            fn walk(self, state: usize, input: &[u8], stack: &mut impl glush_rt::Stack) -> (usize, usize) {
                #(#returns)*
                let (mut state, mut cursor) = (state as u32, glush_rt::Cursor::new(input));
                #body
                (state as usize, cursor.last_read())
            }
        }
    }
}

struct Pushdown;

impl Dialect for Pushdown {
    type Effect = StackEffect;

    fn effect(&self, effect: StackEffect, stop: TokenStream) -> TokenStream {
        match effect {
            StackEffect::Push { symbol } => {
                let symbol = Literal::u16_unsuffixed(symbol);
                quote!(if !stack.push(#symbol) { #stop; })
            }
            StackEffect::Pop { exit } => {
                let function = return_name(exit);
                quote!(state = #function(stack.pop());)
            }
        }
    }

    fn alphabet(&self) -> TokenStream {
        quote!(GLUSH_PDA.alphabet())
    }

    fn accept(&self, _: StateId) -> Option<TokenStream> {
        None
    }

    fn stop(&self, state: StateId) -> TokenStream {
        let number = number(state);
        quote!({ state = #number; break 'dispatch })
    }
}

fn return_name(exit: usize) -> Ident {
    format_ident!("glush_return_{exit}")
}

/// The function from a popped symbol to the state that `exit` then leads to.
fn return_function(pda: &Pda, exit: usize) -> TokenStream {
    let mut returns: Vec<(u16, StateId)> = pushdown::returns(pda, exit).collect();
    returns.sort_by_key(|&(_, state)| state);
    let arms = returns.chunk_by(|left, right| left.1 == right.1).map(|same| {
        let symbols = same.iter().map(|&(symbol, _)| Literal::u16_unsuffixed(symbol));
        let state = number(same[0].1);
        quote!(#(#symbols)|* => #state,)
    });
    let name = return_name(exit);
    quote! {
        #[inline]
        fn #name(symbol: u16) -> u32 {
            match symbol { #(#arms)* _ => 0 }
        }
    }
}
