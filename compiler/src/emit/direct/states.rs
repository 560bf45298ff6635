//! The states of a [`Plan`] as the body of one function, which reads from `cursor`.
//!
//! The code of state 7 follows the block `'to_7`, or is the loop `'in_7`, or sits in the one arm
//! that leads to it. All of it ends in a jump, so control never runs off the end of a block.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::machine::direct::layout::Jump;
use crate::machine::direct::step::{ByteRange, Long, Read, Skip};
use crate::machine::direct::{Move, Plan, StateId};

/// The code that differs from one kind of machine to another.
pub trait Dialect {
    type Effect: Copy + Eq;

    /// Statements that do `effect`, and set `state` if it chooses the next one.
    fn effect(&self, effect: Self::Effect) -> TokenStream;
    /// An expression for a reference to the machine's alphabet.
    fn alphabet(&self) -> TokenStream;
    /// How a run ends well in the final `state`.
    fn accept(&self, state: StateId) -> Ending;
    /// The jump for when there is no move.
    fn reject(&self) -> TokenStream;
}

/// When a final state accepts, and the jump that it then makes.
pub enum Ending {
    /// At the end of the input.
    Input(TokenStream),
    /// Where it is plain that no move can follow, whatever more input may come.
    Stuck(TokenStream),
}

/// The statements that run `plan`.
pub fn body<D: Dialect>(plan: &Plan<D::Effect>, dialect: &D) -> TokenStream {
    let writer = Writer { plan, dialect };
    let arms = plan.layout.entries().map(|(state, jump)| {
        let (number, code) = (number(state), writer.jump(jump, state));
        quote!(#number => { #code })
    });
    let (start, reject) = (number(plan.start), dialect.reject());
    let dispatch = quote!(match state { #(#arms)* _ => #reject, });
    let (mut code, last) = writer.blocks(dispatch, &plan.layout.followers);
    code.extend(last.map(|last| writer.state(last)));
    quote! {
        use ::core::option::Option::{None, Some};
        let mut state: u32 = #start;
        'dispatch: loop { #code }
    }
}

struct Writer<'a, D: Dialect> {
    plan: &'a Plan<D::Effect>,
    dialect: &'a D,
}

impl<D: Dialect> Writer<'_, D> {
    /// The code of `first` and of all that it dominates. It recurses only where the code nests.
    fn state(&self, first: StateId) -> TokenStream {
        let (mut code, mut next) = (TokenStream::new(), Some(first));
        while let Some(state) = next {
            let place = self.plan.layout.place(state);
            let mut own = self.step(state);
            next = place.tail;
            if !place.followers.is_empty() {
                own.extend(next.map(|tail| self.state(tail)));
                (own, next) = self.blocks(own, &place.followers);
            }
            if place.is_loop {
                let (label, rest) = (label("in", state), next.take().map(|rest| self.state(rest)));
                own = quote!(#label: loop { #own #rest });
            }
            code.extend(own);
        }
        code
    }

    /// Wraps `code` in a block for each follower. The last one's code is left to the caller.
    fn blocks(
        &self,
        mut code: TokenStream,
        followers: &[StateId],
    ) -> (TokenStream, Option<StateId>) {
        let mut previous = None;
        for &follower in followers {
            let (label, rest) = (label("to", follower), previous.map(|state| self.state(state)));
            code = quote!(#label: { #code #rest });
            previous = Some(follower);
        }
        (code, previous)
    }

    fn step(&self, state: StateId) -> TokenStream {
        let step = &self.plan.steps[state.index()];
        let (skip, reject) = (step.skip.as_ref().map(skip), self.dialect.reject());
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
                let end = match is_final.then(|| self.dialect.accept(state)) {
                    None => None,
                    Some(Ending::Input(end)) => Some(quote!(None => #end,)),
                    Some(Ending::Stuck(end)) if is_closed => return end,
                    Some(Ending::Stuck(end)) => {
                        Some(quote!(Some(_) => { cursor.give_back(); #end }))
                    }
                };
                quote!(#skip match cursor.byte() { #(#arms)* #long #end _ => #reject, })
            }
        }
    }

    /// What `state` does after the first byte of a longer character.
    fn long(&self, state: StateId, long: &Long<D::Effect>) -> Option<TokenStream> {
        let reject = self.dialect.reject();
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
        let mut code = action.effect.map(|effect| self.dialect.effect(effect)).unwrap_or_default();
        code.extend(match action.to {
            Some(to) => self.jump(self.plan.layout.jump(from, to), to),
            None => quote!(continue 'dispatch;),
        });
        code
    }

    fn jump(&self, jump: Jump, to: StateId) -> TokenStream {
        match jump {
            Jump::Inline => self.state(to),
            Jump::FallThrough => TokenStream::new(),
            Jump::Break => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Jump::Continue => {
                let label = label("in", to);
                quote!(continue #label;)
            }
            Jump::Dispatch => {
                let number = number(to);
                quote!(state = #number; continue 'dispatch;)
            }
        }
    }
}

/// A state as the dispatch knows it.
pub fn number(state: StateId) -> Literal {
    Literal::u32_unsuffixed(state.0)
}

fn label(kind: &str, state: StateId) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{kind}_{}", state.0));
    quote!(#tick #name)
}

fn skip(skip: &Skip) -> TokenStream {
    let (method, ranges) = match skip {
        Skip::Few(ranges) => (quote!(skip_few), ranges),
        Skip::While(ranges) => (quote!(skip_while), ranges),
        Skip::Until(ranges) => (quote!(skip_until), ranges),
    };
    let firsts = ranges.iter().map(|range| Literal::byte_character(range.0));
    let lasts = ranges.iter().map(|range| Literal::byte_character(range.1));
    quote!(cursor.#method([#((#firsts, #lasts)),*]);)
}

fn pattern(&(first, last): &ByteRange) -> TokenStream {
    let (low, high) = (Literal::byte_character(first), Literal::byte_character(last));
    if first == last { quote!(#low) } else { quote!(#low..=#high) }
}
