//! The states of an LR parser as the method `Code::run`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blocks::{Blocks, allowed, number};
use crate::machine::direct::StateId;
use crate::machine::direct::parser::{Fragment, plan};
use crate::machine::glr::{Parser, Terminals};

/// The most states that all the copies of a lexer may have together.
const MAX_COPIED_STATES: usize = 1_000;

/// The items of `impl Code` that run the states, or `None` if the parser stays tables. They refer to `GLUSH_PARSER`.
pub fn code(parser: &Parser) -> Option<TokenStream> {
    let plan = plan(parser.glr)?;
    let reads =
        plan.fragments.iter().filter(|it| matches!(it, Fragment::State { is_shifted: true, .. }));
    let read = match &parser.terminals {
        Terminals::Tokens(tokens) if reads.count() * tokens.states() > MAX_COPIED_STATES => {
            quote!(run.read_by_call();)
        }
        _ => quote!(run.read();),
    };
    let step =
        |blocks: &Blocks<'_>, at: StateId| fragment(blocks, at, &plan.fragments[at.index()], &read);
    let body = Blocks { layout: &plan.layout, step: &step }.body();
    let allowed = allowed();
    Some(quote! {
        const HAS_STATES: bool = true;
        #allowed
        fn run(
            self,
            input: &[u8],
            sink: &mut impl glush_rt::Sink,
        ) -> ::core::result::Result<(), (glush_rt::Halt, usize)> {
            let (glr, terminals) = (&GLUSH_GLR, GLUSH_PARSER.terminals());
            let mut scratch = glush_rt::Scratch::new(glr, terminals);
            let mut run = glush_rt::Ascent::new(glr, terminals, &mut scratch, input);
            let mut state: u32 = 0;
            #read
            #body
            ::core::result::Result::Err(run.halt())
        }
    })
}

fn fragment(
    blocks: &Blocks<'_>,
    at: StateId,
    fragment: &Fragment,
    read: &TokenStream,
) -> TokenStream {
    let arm = |(values, to): &(Vec<usize>, StateId)| {
        let (values, then) = (values.iter().copied(), blocks.go(at, *to));
        let values = values.map(Literal::usize_unsuffixed);
        quote!(#(#values)|* => { #then })
    };
    match fragment {
        Fragment::State { is_shifted, is_origin, accepts, arms } => {
            let (state, arms) = (number(at), arms.iter().map(arm));
            let shift = is_shifted.then(|| quote!(if !run.shift(sink) { break 'dispatch; } #read));
            let mark = is_origin.then(|| quote!(if !run.mark(#state) { break 'dispatch; }));
            let end = accepts
                .then(|| quote!(end if end == glr.end() => return ::core::result::Result::Ok(()),));
            quote!(#shift #mark match run.terminal() { #(#arms)* #end _ => break 'dispatch, })
        }
        Fragment::Reduce { label, length, then } => {
            let [label, length] = [*label, *length].map(Literal::usize_unsuffixed);
            let then = blocks.go(at, *then);
            quote!(if !run.reduce(#label, #length, sink) { break 'dispatch; } #then)
        }
        Fragment::Goto(arms) => match arms.as_slice() {
            [] => quote!(break 'dispatch;),
            [(_, only)] => blocks.go(at, *only),
            [(_, first), others @ ..] => {
                let (first, others) = (blocks.go(at, *first), others.iter().map(arm));
                quote!(match run.origin() { #(#others)* _ => { #first } })
            }
        },
    }
}
