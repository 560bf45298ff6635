//! A [`Layout`] as labelled blocks and loops, whatever its states do.
//!
//! The code of state 7 follows the block `'to_7`, or is the loop `'in_7`, or sits in the one arm
//! that leads to it. All of it ends in a jump, so control never runs off the end of a block.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::machine::direct::StateId;
use crate::machine::direct::layout::{Jump, Layout};

pub struct Blocks<'a> {
    pub layout: &'a Layout,
    /// The code of one state, which leaves by [`go`](Self::go).
    pub step: &'a dyn Fn(&Blocks<'_>, StateId) -> TokenStream,
}

impl Blocks<'_> {
    /// The loop `'dispatch`. It starts in the variable `state`, and ends at once if that is no entry.
    pub fn body(&self) -> TokenStream {
        let arms = self.layout.entries().map(|(state, jump)| {
            let (number, code) = (number(state), self.jump(jump, state));
            quote!(#number => { #code })
        });
        let dispatch = quote!(match state { #(#arms)* _ => break 'dispatch, });
        let (mut code, last) = self.blocks(dispatch, &self.layout.followers);
        code.extend(last.map(|last| self.state(last)));
        quote!('dispatch: loop { #code })
    }

    /// The end of an arm of `from` that leads to `to`.
    pub fn go(&self, from: StateId, to: StateId) -> TokenStream {
        self.jump(self.layout.jump(from, to), to)
    }

    /// The code of `first` and of all that it dominates. It recurses only where the code nests.
    fn state(&self, first: StateId) -> TokenStream {
        let (mut code, mut next) = (TokenStream::new(), Some(first));
        while let Some(state) = next {
            let place = self.layout.place(state);
            let mut own = (self.step)(self, state);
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

/// The attribute for a function of states, which may leave any part of its frame unused. The group
/// `unused` would be an error in a crate that forbids one of its other lints.
pub fn allowed() -> TokenStream {
    quote! {
        #[allow(unused_assignments, unused_labels, unused_mut, unused_variables, unreachable_code, unreachable_patterns)]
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
