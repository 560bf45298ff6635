//! The states of a [`Tagger`] as code, and `glush_visit`, which runs them or else walks a tree.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::direct::blocks::{allowed, number};
use crate::emit::direct::states::{self, Dialect};
use crate::emit::tables::Const;
use crate::language::grammar::nodes::NodeKind;
use crate::machine::direct::{Plan, StateId};
use crate::machine::tagged::tagger::{ActionId, Place, Step, Tagger};
use crate::machine::trees::Code;

fn function(rule: &Ident, body: TokenStream) -> TokenStream {
    let allowed = allowed();
    quote! {
        #allowed
        fn glush_visit(
            input: &[u8],
            mut sink: impl ::core::ops::FnMut(#rule, ::core::ops::Range<usize>),
        ) -> ::core::result::Result<(), glush_rt::Error> {
            #body
        }
    }
}

/// For a scope that has `glush_parse`.
pub fn by_tree(rule: &Ident) -> TokenStream {
    function(rule, quote!(glush_parse(input).map(|value| glush_rt::visit(&value, sink))))
}

/// For a scope that has `glush_walk` and `glush_check`.
pub fn by_pushdown(rule: &Ident, variants: &[Ident], memory: u64) -> TokenStream {
    let body = quote! {
        let mut values = glush_rt::Frames::new(glush_rt::Teller::new(&[#(#rule::#variants),*], sink), #memory);
        let outcome = glush_walk(input, &mut values);
        values.verdict(outcome, input, &GLUSH_TAGGED_LETTERS, glush_check)
    };
    function(rule, body)
}

/// For a scope that has `glush_check`.
pub fn by_registers(code: &Code<'_>, rule: &Ident, variants: &[Ident]) -> TokenStream {
    let writer = Writer { tagger: &code.tagger, visitor: Some((rule, variants)) };
    let states = writer.states(&code.plan, quote!(::core::result::Result::Ok(())));
    let (letters, function) = (letters(code), function(rule, quote!(#states glush_check(input))));
    quote!(#letters #function)
}

/// `glush_walk`, which tells a `Frames` of each step, and says whether it took the whole input.
pub fn walk(code: &Code<'_>) -> TokenStream {
    let states = Writer { tagger: &code.tagger, visitor: None }.states(&code.plan, quote!(true));
    let (letters, allowed) = (letters(code), allowed());
    quote! {
        #letters
        #allowed
        fn glush_walk(input: &[u8], stack: &mut glush_rt::Frames<impl glush_rt::NodeSink>) -> bool {
            #states
            false
        }
    }
}

fn letters(code: &Code<'_>) -> TokenStream {
    let alphabet = Const(&code.tagger.alphabet);
    quote!(static GLUSH_TAGGED_LETTERS: glush_rt::Alphabet = #alphabet;)
}

struct Writer<'w> {
    tagger: &'w Tagger<'w>,
    /// The enum of rules and its variants, if no node is inside one of its own rule, so that there
    /// is no `stack`.
    visitor: Option<(&'w Ident, &'w [Ident])>,
}

impl Writer<'_> {
    /// Statements that return `success`, unless the input is rejected.
    fn states(&self, plan: &Plan<ActionId>, success: TokenStream) -> TokenStream {
        let body = states::body(plan, self);
        let endings: BTreeSet<ActionId> = self.tagger.endings.iter().flatten().copied().collect();
        let endings = endings.into_iter().map(|action| {
            let (number, steps) =
                (Literal::u32_unsuffixed(action.0), self.steps(action, &quote!(end)));
            quote!(#number => { #steps })
        });
        let offsets = self.tagger.registers + self.visitor.map_or(0, |it| it.1.len());
        let (start, offsets) = (number(self.tagger.start), Literal::usize_unsuffixed(offsets));
        quote! {
            // The registers, and then where the open node of each rule starts.
            let mut values = [0usize; #offsets];
            let (mut state, mut cursor): (u32, _) = (#start, glush_rt::Cursor::new(input));
            let (end, is_all) = (input.len(), true);
            'rejected: {
                #body
                if cursor.offset() == end {
                    match state { #(#endings)* _ => break 'rejected }
                    return #success;
                }
            }
        }
    }

    fn steps(&self, action: ActionId, here: &TokenStream) -> TokenStream {
        let register = |number: usize| {
            let number = Literal::usize_unsuffixed(number);
            quote!(values[#number])
        };
        let start = |kind: NodeKind| register(self.tagger.registers + kind.index());
        let offset = |place: Place| place.map_or(here.clone(), register);
        let assign = |to: TokenStream, from: TokenStream| quote!(#to = #from;);
        let tell = |call: TokenStream| quote!(if !stack.#call { break 'rejected; });
        let step = |step| match (step, self.visitor) {
            (Step::Save(number, place), _) => assign(register(number), offset(place)),
            (Step::Open(kind, place), Some(_)) => assign(start(kind), offset(place)),
            (Step::Close(kind, place), Some((rule, variants))) => {
                let (variant, start, end) = (&variants[kind.index()], start(kind), offset(place));
                quote!(sink(#rule::#variant, #start..#end);)
            }
            (Step::Open(_, place), None) | (Step::OpenLast(place), _) => {
                let (at, is_last) = (offset(place), matches!(step, Step::OpenLast(_)));
                tell(quote!(open(#at, #is_last)))
            }
            (Step::Close(kind, place), None) => {
                let (kind, at) = (Literal::usize_unsuffixed(kind.index()), offset(place));
                tell(quote!(close(#kind, #at)))
            }
            (Step::Push(symbol), _) => {
                let symbol = Literal::u32_unsuffixed(symbol);
                tell(quote!(push(#symbol, #here)))
            }
            (Step::Pop(list), _) => {
                let ways = self.tagger.returns[list].iter().filter(|way| way.2.0 != 0);
                let arms = ways.map(|&(symbol, action, to)| {
                    let (symbol, to) = (Literal::u32_unsuffixed(symbol), number(to));
                    let steps = self.steps(action, here);
                    quote!(#symbol => { #steps #to })
                });
                quote!(state = match stack.pop() { #(#arms)* _ => break 'rejected };)
            }
        };
        self.tagger.steps(action).map(step).collect()
    }
}

impl Dialect for Writer<'_> {
    type Effect = ActionId;

    fn effect(&self, action: ActionId, _: TokenStream) -> TokenStream {
        self.steps(action, &quote!(cursor.last_read()))
    }

    fn alphabet(&self) -> TokenStream {
        quote!(&GLUSH_TAGGED_LETTERS)
    }

    /// It leaves the number of its last action in `state`.
    fn accept(&self, state: StateId) -> Option<TokenStream> {
        let action = Literal::u32_unsuffixed(self.tagger.endings[state.index()]?.0);
        Some(quote!({ state = #action; break 'dispatch }))
    }

    fn stop(&self, _: StateId) -> TokenStream {
        quote!(break 'rejected)
    }
}
