//! `glush_visit`, which `visit` and `fields` call.

use glush_automata::support::Limit;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::walker::NEAR;
use crate::emit::direct::blocks::allowed;
use crate::emit::direct::tagger::{Output, states};
use crate::emit::tables::Const;
use crate::language::Language;
use crate::machine::trees::{Builder, Trees, Visitor};
use crate::machine::walker::Walker;

/// For a scope that has `glush_check` and the items of `builder`.
pub fn function(
    visitor: &Visitor,
    Trees { builder, filler, listed, .. }: &Trees<'_>,
    language: &Language,
    rule: &Ident,
    variants: &[Ident],
) -> TokenStream {
    let on_stacks = |near: usize| {
        let (near, unit) = (Literal::usize_unsuffixed(near), Const(&language.unit));
        let memory = language.options.limits.get(Limit::Memory);
        // Only the recognizer counts brackets as `depth` means them.
        let deep = language.options.depth.map(|_| quote!(glush_check(input)?;));
        quote! {
            #deep
            let sink = glush_rt::Teller::new(&[#(#rule::#variants),*], sink);
            let mut stack = glush_rt::Frames::<_, #near>::new(sink, #memory);
            let outcome = glush_walk(input, &mut stack);
            stack.verdict(outcome, input, #unit, glush_check)
        }
    };
    let body = match (visitor, builder) {
        (Visitor::Registers, Builder::Tagged(Walker::Code(code), _)) => {
            let success = quote!(::core::result::Result::Ok(()));
            let states = states(code, Output::Visitor(rule, variants), success);
            quote!(#states glush_check(input))
        }
        (&Visitor::FixedStacks(height), _) => on_stacks(height),
        (_, Builder::Tagged(..)) => on_stacks(NEAR),
        (_, Builder::Parser(_)) if filler.is_some() => {
            let listed = listed.iter().map(|kind| &variants[kind.index()]);
            quote! {
                let sink = |value, other| {
                    if [#(#rule::#listed),*].contains(&value) {
                        sink(value, other);
                    }
                };
                glush_parse(input).map(|value| glush_rt::visit(&value, sink))
            }
        }
        (_, Builder::Parser(_)) => {
            quote!(glush_parse(input).map(|value| glush_rt::visit(&value, sink)))
        }
    };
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
