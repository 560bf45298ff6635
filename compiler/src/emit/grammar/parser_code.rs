//! The states of an LR parser as the method `Code::run_on`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::emit::constants::Constants;
use crate::emit::direct::blocks::{Blocks, allowed, number};
use crate::machine::direct::StateId;
use crate::machine::direct::parser::{Fragment, Plan};
use crate::machine::grammar_item::Reading;

pub struct Writer<'a> {
    pub terminals: &'a Constants,
    /// The terminal that is the end of the input.
    pub end: usize,
    pub productions: &'a Constants,
    pub reading: Reading,
    /// Whether the start state is in `self`, as there are several.
    pub has_entries: bool,
}

impl Writer<'_> {
    /// The items of `impl Code` that run the states. They refer to `GLUSH_GLR`.
    pub fn code(&self, plan: &Plan) -> TokenStream {
        let step = |blocks: &Blocks<'_>, at: StateId| {
            self.fragment(blocks, at, &plan.fragments[at.index()])
        };
        let body = Blocks { layout: &plan.layout, step: &step }.body();
        let (allowed, end) = (allowed(), Literal::usize_unsuffixed(self.end));
        let (start, read) = match self.has_entries {
            true => (quote!(self.0), self.read(quote!(state as usize))),
            false => (quote!(0), self.read(quote!(0))),
        };
        quote! {
            const HAS_STATES: bool = true;

            #allowed
            fn run_on(
                self,
                terminals: impl glush_rt::Terminals,
                input: &[u8],
                sink: &mut impl glush_rt::Sink,
            ) -> ::core::result::Result<(), (glush_rt::Halt, usize)> {
                const END_OF_INPUT: usize = #end;
                let glr = &GLUSH_GLR;
                let mut scratch = glush_rt::Scratch::new(glr, terminals);
                let mut run = glush_rt::Ascent::new(glr, terminals, &mut scratch, input);
                let mut state: u32 = #start;
                #read
                #body
                ::core::result::Result::Err(run.halt())
            }
        }
    }

    fn read(&self, state: TokenStream) -> TokenStream {
        match self.reading {
            Reading::Inline => quote!(run.read();),
            Reading::ByCall => quote!(run.read_by_call();),
            Reading::InState => quote!(run.read_in(#state);),
        }
    }

    fn terminal(&self, terminal: usize) -> TokenStream {
        if terminal == self.end { quote!(END_OF_INPUT) } else { self.terminals.path(terminal) }
    }

    fn fragment(&self, blocks: &Blocks<'_>, at: StateId, fragment: &Fragment) -> TokenStream {
        let arms = |arms: &[(Vec<usize>, StateId)], pattern: &dyn Fn(usize) -> TokenStream| {
            let arm = |(values, to): &(Vec<usize>, StateId)| {
                let (patterns, then) = (values.iter().copied().map(pattern), blocks.go(at, *to));
                quote!(#(#patterns)|* => { #then })
            };
            arms.iter().map(arm).collect::<TokenStream>()
        };
        match fragment {
            Fragment::State { is_shifted, is_origin, accepts, arms: moves } => {
                let (state, read) = (number(at), self.read(number(at).into_token_stream()));
                let arms = arms(moves, &|terminal| self.terminal(terminal));
                let shift =
                    is_shifted.then(|| quote!(if !run.shift(sink) { break 'dispatch; } #read));
                let mark = is_origin.then(|| quote!(if !run.mark(#state) { break 'dispatch; }));
                let end =
                    accepts.then(|| quote!(END_OF_INPUT => return ::core::result::Result::Ok(()),));
                quote!(#shift #mark match run.terminal() { #arms #end _ => break 'dispatch, })
            }
            Fragment::Reduce { label, length, then } => {
                let (production, length) =
                    (self.productions.path(*label), Literal::usize_unsuffixed(*length));
                let then = blocks.go(at, *then);
                quote!(if !run.reduce(#production, #length, sink) { break 'dispatch; } #then)
            }
            Fragment::Goto(gotos) => match gotos.as_slice() {
                [] => quote!(break 'dispatch;),
                [(_, only)] => blocks.go(at, *only),
                [(_, first), others @ ..] => {
                    let first = blocks.go(at, *first);
                    let others =
                        arms(others, &|state| Literal::usize_unsuffixed(state).into_token_stream());
                    quote!(match run.origin() { #others _ => { #first } })
                }
            },
        }
    }
}
