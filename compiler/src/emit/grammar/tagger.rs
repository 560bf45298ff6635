//! `glush_visit`: the states of a [`Tagger`] as code, or else a walk over a tree.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::direct::blocks::{allowed, number};
use crate::emit::direct::states::{self, Dialect};
use crate::emit::tables::Const;
use crate::language::grammar::nodes::NodeKind;
use crate::machine::direct::{Plan, StateId};
use crate::machine::tagged::tagger::{ActionId, Place, Step, Tagger};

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

/// For a scope that has `glush_check`.
pub fn as_code(
    tagger: &Tagger<'_>,
    plan: &Plan<ActionId>,
    rule: &Ident,
    variants: &[Ident],
) -> TokenStream {
    let writer = Writer { tagger, rule, variants };
    let (body, alphabet) = (states::body(plan, &writer), Const(&tagger.alphabet));
    let endings: BTreeSet<ActionId> = tagger.endings.iter().flatten().copied().collect();
    let endings = endings.into_iter().map(|action| {
        let (number, steps) =
            (Literal::u32_unsuffixed(action.0), writer.steps(action, quote!(end)));
        quote!(#number => { #steps })
    });
    let (start, offsets) = (number(tagger.start), tagger.registers + variants.len());
    let body = quote! {
        static GLUSH_TAGGED_LETTERS: glush_rt::Alphabet = #alphabet;
        // The registers, and then where the open node of each rule starts.
        let mut values = [0usize; #offsets];
        let (mut state, mut cursor, end): (u32, _, _) = (#start, glush_rt::Cursor::new(input), input.len());
        let is_all = true;
        'rejected: {
            #body
            if cursor.offset() == end {
                match state { #(#endings)* _ => break 'rejected }
                return ::core::result::Result::Ok(());
            }
        }
        glush_check(input)
    };
    function(rule, body)
}

struct Writer<'w> {
    tagger: &'w Tagger<'w>,
    rule: &'w Ident,
    variants: &'w [Ident],
}

impl Writer<'_> {
    fn steps(&self, action: ActionId, here: TokenStream) -> TokenStream {
        let register = |number: usize| {
            let number = Literal::usize_unsuffixed(number);
            quote!(values[#number])
        };
        let start = |kind: NodeKind| register(self.tagger.registers + kind.index());
        let offset = |place: Place| place.map_or(here.clone(), register);
        let assign = |to: TokenStream, from: TokenStream| quote!(#to = #from;);
        let step = |step| match step {
            Step::Save(number, place) => assign(register(number), offset(place)),
            Step::Open(kind, place) => assign(start(kind), offset(place)),
            Step::Close(kind, place) => {
                let (rule, variant) = (self.rule, &self.variants[kind.index()]);
                let (start, end) = (start(kind), offset(place));
                quote!(sink(#rule::#variant, #start..#end);)
            }
        };
        self.tagger.steps(action).map(step).collect()
    }
}

impl Dialect for Writer<'_> {
    type Effect = ActionId;

    fn effect(&self, action: ActionId, _: TokenStream) -> TokenStream {
        self.steps(action, quote!(cursor.last_read()))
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
