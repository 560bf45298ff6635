//! `accepts`, `check`, `stream`, `accepts_const` and the `Recognizer` trait, for each engine.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::spell::Spell;
use super::{direct, form};
use crate::machine::Machine;
use crate::options::{Method, Options};
use crate::pipeline::Compiled;

/// The depth of `accepts_const` where the item sets none.
const CONST_DEPTH: usize = 256;

/// What differs from engine to engine. Expressions see `input: &[u8]`.
struct Engine {
    tables: TokenStream,
    accepts: TokenStream,
    /// Whether `accepts` is so much faster than a run that `check` should try it first.
    accepts_first: bool,
    /// The type of a run, and a new one.
    run: Option<(TokenStream, TokenStream)>,
    accepts_const: Option<TokenStream>,
}

fn engine(machine: &Machine) -> Engine {
    match machine {
        Machine::Dfa(tuned) => {
            let form::TunedCode { tables, accepts, run } = form::tuned(tuned);
            let (run, accepts_const) =
                (Some((quote!(glush_rt::DfaRun), run)), Some(quote!(GLUSH_DFA.accepts(input))));
            Engine { tables, accepts, accepts_first: true, run, accepts_const }
        }
        Machine::Pda { pda, depth } => {
            let height = depth.map_or(CONST_DEPTH, |depth| depth as usize).spell();
            let stack = if depth.is_some() {
                quote!(glush_rt::FixedStack<#height>)
            } else {
                quote!(glush_rt::HeapStack)
            };
            let new_stack = quote!(<#stack as ::core::default::Default>::default());
            let run = quote!(glush_rt::PdaRun::new(&GLUSH_PDA, #new_stack));
            let (table, code) = (pda.spell(), direct::pda(pda));
            let accepts = match code {
                Some(_) => quote!(glush_walk(input, &mut #new_stack)),
                None => quote!(glush_rt::accepts(#run, input)),
            };
            Engine {
                accepts_first: code.is_some(),
                tables: quote!(static GLUSH_PDA: glush_rt::Pda = #table; #code),
                accepts,
                run: Some((quote!(glush_rt::PdaRun<#stack>), run)),
                accepts_const: Some(quote!(GLUSH_PDA.accepts_const::<#height>(input))),
            }
        }
        Machine::Cyk(machine) => {
            let (alphabet, cyk) = (machine.alphabet.spell(), machine.cyk.spell());
            let tables = quote! {
                static GLUSH_ALPHABET: glush_rt::Alphabet = #alphabet;
                static GLUSH_CYK: glush_rt::Cyk = #cyk;
            };
            let accepts = quote!(GLUSH_CYK.decide(&GLUSH_ALPHABET, input).unwrap_or(false));
            Engine { tables, accepts, accepts_first: false, run: None, accepts_const: None }
        }
    }
}

pub fn recognizer(name: &Ident, compiled: &Compiled) -> TokenStream {
    methods(name, engine(&compiled.machine), &compiled.language.options)
}

pub fn stub(name: &Ident) -> TokenStream {
    let engine = Engine {
        tables: TokenStream::new(),
        accepts: quote!(input.is_empty()),
        accepts_first: false,
        run: Some((
            quote!(glush_rt::DfaRun),
            quote!((|| -> glush_rt::DfaRun { ::core::unreachable!() })()),
        )),
        accepts_const: Some(quote!(input.is_empty() || true)),
    };
    methods(name, engine, &Options::default())
}

fn methods(name: &Ident, engine: Engine, options: &Options) -> TokenStream {
    let Engine { tables, accepts, accepts_first, run, accepts_const } = engine;
    let input = quote!(input: impl ::core::convert::AsRef<[u8]>);
    let verdict = quote!(::core::result::Result<(), glush_rt::Error>);
    let mut methods = TokenStream::new();
    let mut recognizer = None;
    if options.wants(Method::Accepts) {
        methods.extend(quote! {
            /// Whether the whole input is in the language; `false` at a limit.
            #[inline]
            #[must_use]
            pub fn accepts(&self, #input) -> bool {
                glush_accepts(input.as_ref())
            }
        });
    }
    if let Some((run_type, run)) = run {
        let session = quote!(glush_rt::Letters<#run_type>);
        if options.wants(Method::Check) {
            let shortcut = accepts_first.then(|| {
                quote!(if glush_accepts(input) {
                    return ::core::result::Result::Ok(());
                })
            });
            methods.extend(quote! {
                /// Checks that the whole input is in the language.
                ///
                /// # Errors
                ///
                /// Where it leaves the language, and what could have come there.
                pub fn check(&self, #input) -> #verdict {
                    let input = input.as_ref();
                    #shortcut
                    glush_rt::check(#run, input)
                }
            });
        }
        if options.wants(Method::Stream) {
            methods.extend(quote! {
                /// Starts to check an input that arrives in pieces.
                #[inline]
                #[must_use]
                pub fn stream(&self) -> glush_rt::Stream<#session> {
                    glush_rt::stream(glush_rt::Letters::new(#run))
                }
            });
        }
        let has_all = [Method::Accepts, Method::Check, Method::Stream]
            .into_iter()
            .all(|method| options.wants(method));
        recognizer = has_all.then(|| {
            quote! {
                impl glush_rt::Recognizer for #name {
                    type Session = #session;
                    fn accepts(&self, #input) -> bool {
                        Self::accepts(self, input)
                    }
                    fn check(&self, #input) -> #verdict {
                        Self::check(self, input)
                    }
                    #[inline]
                    fn stream(&self) -> glush_rt::Stream<Self::Session> {
                        Self::stream(self)
                    }
                }
            }
        });
    }
    if let Some(accepts_const) = accepts_const.filter(|_| options.wants(Method::AcceptsConst)) {
        methods.extend(quote! {
            /// Whether the whole input is in the language, in `const` code.
            #[inline]
            #[must_use]
            pub const fn accepts_const(&self, input: &[u8]) -> bool {
                #accepts_const
            }
        });
    }
    quote! {
        #tables
        #[inline]
        fn glush_accepts(input: &[u8]) -> bool {
            #accepts
        }
        impl #name { #methods }
        #recognizer
    }
}
