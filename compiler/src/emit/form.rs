//! A DFA and its forms as Rust.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::spell::Spell;
use crate::machine::form::Tuned;

/// The pieces of an item that runs on the `dfa` engine.
pub struct TunedCode {
    /// Items named `GLUSH_*`, with `static GLUSH_DFA: glush_rt::Dfa` among them.
    pub tables: TokenStream,
    /// A `bool` expression over `input: &[u8]`.
    pub accepts: TokenStream,
    /// An expression of type `glush_rt::DfaRun`.
    pub run: TokenStream,
}

pub fn tuned(tuned: &Tuned) -> TunedCode {
    let dfa = tuned.dfa.spell();
    TunedCode {
        tables: quote!(static GLUSH_DFA: glush_rt::Dfa = #dfa;),
        accepts: quote!(GLUSH_DFA.accepts(input)),
        run: quote!(glush_rt::DfaRun::new(&GLUSH_DFA)),
    }
}
