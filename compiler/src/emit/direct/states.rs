//! The states of a [`Plan`] as the body of one function, which reads from `cursor`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blocks::Blocks;
use crate::emit::tables::Const;
use crate::machine::direct::state_code::{ByteRange, Long, Read, Skip};
use crate::machine::direct::{Move, Plan, StateId};

/// The code that differs from one kind of machine to another.
pub trait Dialect {
    type Effect: Copy + Eq;

    /// Statements that do `effect` or else `stop`, and set `state` if it chooses the next one.
    fn effect(&self, effect: Self::Effect, stop: TokenStream) -> TokenStream;
    /// An expression for a reference to the machine's alphabet.
    fn alphabet(&self) -> TokenStream;
    /// The jump that the final `state` makes, if any, where it is plain that no move can follow,
    /// whatever more input may come. The variable `is_all` says that none will.
    fn accept(&self, state: StateId) -> Option<TokenStream>;
    /// The jump out of `'dispatch` for when `state` has no move.
    fn stop(&self, state: StateId) -> TokenStream;
}

/// The statements that run `plan` from `state`.
pub fn body<D: Dialect>(plan: &Plan<D::Effect>, dialect: &D) -> TokenStream {
    let step = |blocks: &Blocks<'_>, state| Writer { plan, dialect, blocks }.step(state);
    let body = Blocks { layout: &plan.layout, step: &step }.body();
    quote! {
        use ::core::option::Option::{None, Some};
        #body
    }
}

struct Writer<'a, D: Dialect> {
    plan: &'a Plan<D::Effect>,
    dialect: &'a D,
    blocks: &'a Blocks<'a>,
}

impl<D: Dialect> Writer<'_, D> {
    fn step(&self, state: StateId) -> TokenStream {
        let step = &self.plan.states[state.index()];
        let (skip, reject) = (step.skip.as_ref().map(skip), self.dialect.stop(state));
        match &step.read {
            Read::Literal(text, action) => {
                let (text, then) = (Literal::byte_string(text), self.action(state, *action));
                quote!(#skip if !cursor.literal(#text) { #reject; } #then)
            }
            Read::Letter { bytes, long, is_final } => {
                let arms = bytes.iter().map(|(ranges, action)| {
                    let (patterns, then) =
                        (ranges.iter().map(pattern), self.action(state, *action));
                    quote!(Some(#(#patterns)|*) => { #then })
                });
                let long = self.long(state, long).map(|then| quote!(Some(0x80..) => { #then }));
                let is_closed = skip.is_none() && bytes.is_empty() && long.is_none();
                let end = is_final.then(|| self.dialect.accept(state)).flatten();
                let end = match end {
                    Some(end) if is_closed => return end,
                    Some(end) => {
                        quote!(Some(_) => { cursor.give_back(); #end } None if is_all => { #end })
                    }
                    None => TokenStream::new(),
                };
                quote!(#skip match cursor.byte() { #(#arms)* #long #end _ => #reject, })
            }
        }
    }

    /// What `state` does after the first byte of a longer character.
    fn long(&self, state: StateId, long: &Long<D::Effect>) -> Option<TokenStream> {
        let reject = self.dialect.stop(state);
        match long {
            Long::None => None,
            Long::Any(action) => {
                let stays = *action == Move { effect: None, to: Some(state) };
                let finish = if stays { quote!(finish_chars) } else { quote!(finish_char) };
                let then = self.action(state, *action);
                Some(quote!(if !cursor.#finish() { #reject; } #then))
            }
            Long::ByClass(arms) => {
                let arms = arms.iter().map(|(classes, action)| {
                    let classes = classes.iter().copied().map(Literal::usize_unsuffixed);
                    let then = self.action(state, *action);
                    quote!(#(#classes)|* => { #then })
                });
                let alphabet = self.dialect.alphabet();
                Some(quote!(match cursor.finish_class(#alphabet) { #(#arms)* _ => #reject, }))
            }
        }
    }

    fn action(&self, from: StateId, action: Move<D::Effect>) -> TokenStream {
        let effect = |effect| self.dialect.effect(effect, self.dialect.stop(from));
        let mut code = action.effect.map(effect).unwrap_or_default();
        code.extend(match action.to {
            Some(to) => self.blocks.go(from, to),
            None => quote!(continue 'dispatch;),
        });
        code
    }
}

fn skip(skip: &Skip) -> TokenStream {
    let (method, ranges) = match skip {
        Skip::Few(ranges) => (quote!(skip_few), ranges),
        Skip::While(ranges) => (quote!(skip_while), ranges),
        Skip::Until(ranges) => (quote!(skip_until), ranges),
        Skip::Among(ranges) => {
            let has = |byte| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
            let members: Vec<u8> = (0..=u8::MAX).map(|byte| has(byte).into()).collect();
            let members = Const(&members.as_slice());
            return quote!(cursor.skip_among(#members););
        }
    };
    let firsts = ranges.iter().map(|range| Literal::byte_character(range.0));
    let lasts = ranges.iter().map(|range| Literal::byte_character(range.1));
    quote!(cursor.#method([#((#firsts, #lasts)),*]);)
}

fn pattern(&(first, last): &ByteRange) -> TokenStream {
    let (low, high) = (Literal::byte_character(first), Literal::byte_character(last));
    if first == last { quote!(#low) } else { quote!(#low..=#high) }
}
