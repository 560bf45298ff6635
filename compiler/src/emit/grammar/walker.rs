//! `glush_walk`, which tells a `Frames` of each event, and says whether it took the whole input.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::direct::blocks::allowed;
use crate::emit::direct::tagger::{Output, letters, states};
use crate::emit::tables::Const;
use crate::machine::walker::Walker;

/// The entries that a stack which can grow holds before it does.
pub const NEAR: usize = 64;

pub fn function(walker: &Walker<'_>) -> TokenStream {
    let (tables, body) = match walker {
        Walker::Code(code) => {
            let states = states(code, Output::Frames, quote!(true));
            (letters(code), quote!(#states false))
        }
        Walker::Trace(trace) => {
            let trace = Const(&**trace);
            let tables = quote!(static GLUSH_TRACE: glush_rt::Trace = #trace;);
            (tables, quote!(GLUSH_TRACE.walk(input, stack)))
        }
        Walker::Simulation(simulation, _) => {
            let simulation = Const(&**simulation);
            let tables = quote!(static GLUSH_SIMULATION: glush_rt::Simulation = #simulation;);
            (tables, quote!(GLUSH_SIMULATION.walk(input, stack)))
        }
    };
    let allowed = allowed();
    quote! {
        #tables
        #allowed
        fn glush_walk<const GLUSH_NEAR: usize>(
            input: &[u8],
            stack: &mut glush_rt::Frames<impl glush_rt::NodeSink, GLUSH_NEAR>,
        ) -> bool {
            #body
        }
    }
}
