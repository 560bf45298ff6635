//! Writing a machine as code, to the plan that [`crate::machine::direct`] made.

mod blocks;
mod lexer;
mod parser;
mod states;
#[cfg(test)]
mod tests;

use glush_runtime::v1::Pda;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use self::blocks::number;
pub use self::lexer::scan;
use crate::lean::{Gather, Order};
pub use self::parser::code as parser;
use self::states::{Dialect, Ending};
use crate::machine::direct::StateId;
use crate::machine::direct::pushdown::{self, StackEffect};

/// Items that include `fn glush_walk(input: &[u8], stack: &mut impl glush_rt::Stack) -> bool`, or
/// `None` if the machine is too large. They may refer to the same `pda` as `GLUSH_PDA`.
pub fn pda(pda: &'static Pda) -> Option<TokenStream> {
    let body = states::body(&pushdown::plan(pda)?, &Pushdown);
    let returns = (0..pda.exits).map(|exit| return_function(pda, exit));
    Some(quote! {
        /// Whether the whole input is in the language, and `stack` had room for it.
        #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery)]
        fn glush_walk(input: &[u8], stack: &mut impl glush_rt::Stack) -> bool {
            #(#returns)*
            let mut cursor = glush_rt::Cursor::new(input);
            #body
        }
    })
}

struct Pushdown;

impl Dialect for Pushdown {
    type Effect = StackEffect;

    fn effect(&self, effect: StackEffect) -> TokenStream {
        match effect {
            StackEffect::Push { symbol } => {
                let symbol = Literal::u16_unsuffixed(symbol);
                quote!(if !stack.push(#symbol) { return false; })
            }
            StackEffect::Pop { exit } => {
                let function = return_name(exit);
                quote!(state = #function(stack.pop());)
            }
        }
    }

    fn alphabet(&self) -> TokenStream {
        quote!(&GLUSH_PDA.control.alphabet)
    }

    fn accept(&self, _: StateId) -> Ending {
        Ending::Input(quote!(return true))
    }

    fn reject(&self) -> TokenStream {
        quote!(return false)
    }
}

fn return_name(exit: usize) -> Ident {
    format_ident!("glush_return_{exit}")
}

/// The function from a popped symbol to the state that `exit` then leads to.
fn return_function(pda: &Pda, exit: usize) -> TokenStream {
    let mut returns: Vec<(u16, StateId)> = pushdown::returns(pda, exit).gather();
    returns.order_by_key(|&(_, state)| state);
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
