//! The states of a [`Tagger`] as code.

use std::collections::BTreeSet;

use glush_runtime::engines::Event;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::blocks::number;
use super::states::{self, Dialect};
use crate::emit::tables::Const;
use crate::machine::direct::{Plan, StateId};
use crate::machine::tagger::{ActionId, Code, Place, Step, Tagger};

/// What is told of each node.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "grammars"), expect(dead_code, reason = "a regex has only groups"))]
pub enum Output<'o> {
    /// The array `groups`, for a match from `start` on. Kind 0 is group 1.
    Groups,
    /// The `Frames` in `stack`.
    Frames,
    /// The closure `sink`, with this enum of rules and its variants. No node is inside one of its own rule.
    Visitor(&'o Ident, &'o [Ident]),
}

/// Statements that return `success`, unless the input is rejected.
pub fn states(code: &Code<'_>, output: Output<'_>, success: TokenStream) -> TokenStream {
    Writer { tagger: &code.tagger, output }.states(&code.plan, success)
}

/// The static that the states need.
pub fn letters(code: &Code<'_>) -> TokenStream {
    let alphabet = Const(&code.tagger.alphabet);
    quote!(static GLUSH_TAGGED_LETTERS: glush_rt::Alphabet = #alphabet;)
}

struct Writer<'w> {
    tagger: &'w Tagger<'w>,
    output: Output<'w>,
}

impl Writer<'_> {
    fn states(&self, plan: &Plan<ActionId>, success: TokenStream) -> TokenStream {
        let body = states::body(plan, self);
        let endings: BTreeSet<ActionId> = self.tagger.endings.iter().flatten().copied().collect();
        let endings = endings.into_iter().map(|action| {
            let (number, steps) =
                (Literal::u32_unsuffixed(action.0), self.steps(action, &quote!(end)));
            quote!(#number => { #steps })
        });
        let starts =
            if let Output::Visitor(_, variants) = self.output { variants.len() } else { 0 };
        let offsets = self.tagger.registers + starts;
        let (start, offsets) = (number(self.tagger.start), Literal::usize_unsuffixed(offsets));
        let cursor = match self.output {
            Output::Groups => quote!(glush_rt::Cursor::starting(input, start)),
            _ => quote!(glush_rt::Cursor::new(input)),
        };
        quote! {
            // The registers, and then where the open node of each rule starts.
            let mut values = [0usize; #offsets];
            let (mut state, mut cursor): (u32, _) = (#start, #cursor);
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
        let start = |kind: u32| register(self.tagger.registers + kind as usize);
        let offset = |place: Place| place.map_or(here.clone(), register);
        let assign = |to: TokenStream, from: TokenStream| quote!(#to = #from;);
        let tell = |call: TokenStream| quote!(if !stack.#call { break 'rejected; });
        let step = |step| match (step, self.output) {
            (Step::Save(number, place), _) => assign(register(number), offset(place)),
            (
                Step::Tell(event @ (Event::Open(kind) | Event::Close(kind)), place),
                Output::Groups,
            ) => {
                let group = Literal::u32_unsuffixed(kind + 1);
                let end = Literal::usize_unsuffixed(matches!(event, Event::Close(_)).into());
                assign(quote!(groups[#group][#end]), offset(place))
            }
            (Step::Tell(Event::Open(kind), place), Output::Visitor(..)) => {
                assign(start(kind), offset(place))
            }
            (Step::Tell(Event::Close(kind), place), Output::Visitor(rule, variants)) => {
                let (variant, start, end) = (&variants[kind as usize], start(kind), offset(place));
                quote!(sink(#rule::#variant, #start..#end);)
            }
            (Step::Tell(event, place), _) => tell(telling(event, &offset(place))),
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
        let opened = |step: &Step| match (*step, self.output) {
            (Step::Tell(Event::Open(_), place), Output::Frames) => Some(place),
            _ => None,
        };
        let steps: Vec<Step> = self.tagger.steps(action).collect();
        let runs = steps.chunk_by(|a, b| opened(a).is_some() && opened(a) == opened(b));
        let run = |run: &[Step]| match opened(&run[0]) {
            Some(place) => {
                let (count, at) = (Literal::usize_unsuffixed(run.len()), offset(place));
                tell(quote!(open(#count, #at)))
            }
            None => step(run[0]),
        };
        runs.map(run).collect()
    }
}

/// A call of the method of `Frames` for `event`.
fn telling(event: Event, at: &TokenStream) -> TokenStream {
    let (method, kind) = match event {
        Event::Open(_) | Event::OpenGroup => return quote!(open(1, #at)),
        Event::CloseGroup => return quote!(close_group(#at)),
        Event::OpenLast(kind) => (quote!(open_last), kind),
        Event::Close(kind) => (quote!(close), kind),
        Event::Wrap(kind) => (quote!(wrap), kind),
    };
    let kind = Literal::u32_unsuffixed(kind);
    quote!(#method(#kind, #at))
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
