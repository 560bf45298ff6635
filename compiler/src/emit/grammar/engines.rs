//! How a recognizer runs on `pda`, `glr` and `cyk`. The latter two refer to a parser.

use glush_runtime::engines::{Labels, Pda};
use proc_macro2::TokenStream;
use quote::quote;

use super::parser::recognizer;
use super::pda_code;
use crate::emit::lexer;
use crate::emit::recognizer::{Checks, Engine};
use crate::emit::tables::Const;
use crate::machine::cyk::CykMachine;
use crate::machine::direct::Plan;
use crate::machine::direct::pushdown::StackEffect;
use crate::machine::glr::{Parser, Terminals};

/// The depth of `accepts_const` where the item sets none.
const CONST_DEPTH: usize = 256;

pub fn pda(pda: &Pda<'_>, depth: Option<u32>, plan: Option<&Plan<StackEffect>>) -> Engine {
    let height = Const(&depth.map_or(CONST_DEPTH, |depth| depth as usize));
    let stack = if depth.is_some() {
        quote!(glush_rt::FixedStack<#height>)
    } else {
        quote!(glush_rt::HeapStack)
    };
    let new_stack = quote!(<#stack as ::core::default::Default>::default());
    let (table, code) = (Const(pda), plan.map(|plan| pda_code::code(pda, plan)));
    let walk = if code.is_some() { quote!(GlushPdaCode) } else { quote!(()) };
    let run = quote!(glush_rt::PdaRun::new(&GLUSH_PDA, #new_stack, #walk));
    let accepts = match code {
        Some(_) => quote!(GLUSH_PDA.accepts_by(#walk, input, &mut #new_stack)),
        None => quote!(glush_rt::accepts(#run, input)),
    };
    Engine {
        accepts_first: false,
        tables: quote!(static GLUSH_PDA: glush_rt::Pda = #table; #code),
        accepts,
        checks: Checks::of_run(quote!(glush_rt::PdaRun<#stack, #walk>), run),
        accepts_const: Some(quote!(GLUSH_PDA.accepts_const::<#height>(input))),
    }
}

/// The same `engine`, with `labels` in its errors.
pub fn labelled(mut engine: Engine, labels: Option<&Labels<'_>>) -> Engine {
    if let Some((labels, (run_type, run))) = labels.map(Const).zip(engine.checks.run.take()) {
        engine.tables.extend(quote!(static GLUSH_LABELS: glush_rt::Labels = #labels;));
        let run = quote!(glush_rt::LabelledRun::new(#run, &GLUSH_LABELS));
        engine.checks = Checks::of_run(quote!(glush_rt::LabelledRun<#run_type>), run);
    }
    engine
}

pub fn glr(parser: &Parser<'_>) -> Engine {
    let recognizer = recognizer(parser);
    Engine {
        tables: TokenStream::new(),
        accepts: quote!(#recognizer.accepts(input)),
        accepts_first: false,
        checks: checks(parser),
        accepts_const: None,
    }
}

pub fn cyk(machine: &CykMachine<'_>, parser: &Parser<'_>) -> Engine {
    let (alphabet, cyk) = (Const(machine.alphabet), Const(machine.cyk));
    let (letters, decide) = match parser.terminals {
        Terminals::Letters(_) => (
            Some(quote!(static GLUSH_ALPHABET: glush_rt::Alphabet = #alphabet;)),
            quote!(decide(&GLUSH_ALPHABET, input)),
        ),
        Terminals::Tokens(_) => (None, quote!(decide_tokens(GLUSH_PARSER.terminals(), input))),
    };
    Engine {
        tables: quote! {
            #letters
            static GLUSH_CYK: glush_rt::Cyk = #cyk;
        },
        accepts: quote!(GLUSH_CYK.#decide.unwrap_or(false)),
        accepts_first: true,
        checks: checks(parser),
        accepts_const: None,
    }
}

fn checks(parser: &Parser<'_>) -> Checks {
    let session_type = match parser.terminals {
        Terminals::Letters(_) => quote!(glush_rt::LetterSession<glush_rt::GlrRun>),
        Terminals::Tokens(_) => {
            let scanner = lexer::scanner();
            quote!(glush_rt::TokenSession<#scanner>)
        }
    };
    let recognizer = recognizer(parser);
    Checks {
        check: quote!(#recognizer.check(input)),
        prefix: quote!(#recognizer.prefix(input)),
        session_type,
        stream: quote!(#recognizer.stream()),
        run: None,
    }
}
