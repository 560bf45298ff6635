//! A DFA and its kernels as Rust.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::tables::{Const, optional};
use crate::machine::kernel::{Lengths, Tuned};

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
    let dfa = Const(tuned.dfa);
    let dfa = quote!(static GLUSH_DFA: glush_rt::Dfa = #dfa;);
    let length_check = length_check(tuned.lengths);
    let Some(kernels) = tuned.kernels.map(Const) else {
        return TunedCode {
            tables: dfa,
            accepts: quote!(#length_check GLUSH_DFA.accepts(input)),
            run: quote!(glush_rt::DfaRun::new(&GLUSH_DFA)),
        };
    };
    // Where `accepts` does not name the plain table, the linker can drop it.
    let plain = tuned.ascii_only.then(|| quote!(&GLUSH_DFA));
    let plain = optional(plain);
    TunedCode {
        tables: quote!(#dfa static GLUSH_KERNELS: glush_rt::Kernels = #kernels;),
        accepts: quote!(#length_check GLUSH_KERNELS.accepts(input, #plain)),
        run: quote!(glush_rt::DfaRun::tuned(&GLUSH_DFA, &GLUSH_KERNELS)),
    }
}

/// A test and its `&&`. Once the optimiser knows the length, it unrolls the loop that follows.
fn length_check(lengths: Lengths) -> Option<TokenStream> {
    let (shortest, longest) = (lengths.shortest, lengths.longest?);
    let (low, high) = (Literal::usize_unsuffixed(shortest), Literal::usize_unsuffixed(longest));
    Some(match longest {
        0 => quote!(input.is_empty() &&),
        _ if shortest == longest => quote!(input.len() == #high &&),
        _ => quote!((#low..=#high).contains(&input.len()) &&),
    })
}
