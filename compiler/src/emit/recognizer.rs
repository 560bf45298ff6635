//! `accepts`, `check`, `stream`, `accepts_const` and the `Recognizer` trait, for each engine.

use glush_notations::options::{Method, Options};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tables::Const;
use super::{direct, kernel, lexer, parser};
use crate::machine::glr::{Parser, Terminals};
use crate::machine::{Compiled, Machine};

/// The depth of `accepts_const` where the item sets none.
const CONST_DEPTH: usize = 256;

/// What differs from engine to engine. Expressions see `input: &[u8]`.
struct Engine {
    tables: TokenStream,
    accepts: TokenStream,
    /// Whether `accepts` is so much faster than a run that `check` should try it first.
    accepts_first: bool,
    checks: Checks,
    accepts_const: Option<TokenStream>,
}

/// What `check` and `stream` run on.
struct Checks {
    check: TokenStream,
    session_type: TokenStream,
    stream: TokenStream,
}

impl Checks {
    fn of_run(run_type: TokenStream, run: TokenStream) -> Self {
        Self {
            check: quote!(glush_rt::check(#run, input)),
            session_type: quote!(glush_rt::LetterSession<#run_type>),
            stream: quote!(glush_rt::stream(glush_rt::LetterSession::new(#run))),
        }
    }

    fn of_parser(parser: &Parser) -> Self {
        let session_type = match parser.terminals {
            Terminals::Letters(_) => quote!(glush_rt::LetterSession<glush_rt::GlrRun>),
            Terminals::Tokens(_) => {
                let scanner = lexer::scanner();
                quote!(glush_rt::TokenSession<#scanner>)
            }
        };
        Self {
            check: quote!(GLUSH_PARSER.check(input)),
            session_type,
            stream: quote!(GLUSH_PARSER.stream()),
        }
    }
}

fn engine(machine: &Machine, options: &Options) -> Engine {
    match machine {
        Machine::Dfa(tuned) => {
            let kernel::TunedCode { tables, accepts, run } = kernel::tuned(tuned);
            let checks = Checks::of_run(quote!(glush_rt::DfaRun), run);
            let accepts_const = Some(quote!(GLUSH_DFA.accepts(input)));
            Engine {
                tables,
                accepts,
                accepts_first: tuned.kernels.is_some(),
                checks,
                accepts_const,
            }
        }
        Machine::Nfa(nfa) => {
            let (table, words) = (Const(*nfa), Const(&nfa.words));
            let accepts = quote!(GLUSH_NFA.accepts::<#words>(input));
            Engine {
                tables: quote!(static GLUSH_NFA: glush_rt::Nfa = #table;),
                accepts: accepts.clone(),
                accepts_first: false,
                checks: Checks::of_run(
                    quote!(glush_rt::NfaRun<[u64; #words]>),
                    quote!(glush_rt::NfaRun::new(&GLUSH_NFA, [0; #words])),
                ),
                accepts_const: Some(accepts),
            }
        }
        Machine::Pda { pda, depth } => {
            let height = Const(&depth.map_or(CONST_DEPTH, |depth| depth as usize));
            let stack = if depth.is_some() {
                quote!(glush_rt::FixedStack<#height>)
            } else {
                quote!(glush_rt::HeapStack)
            };
            let new_stack = quote!(<#stack as ::core::default::Default>::default());
            let (table, code) =
                (Const(*pda), (!options.is_for_size()).then(|| direct::pda(pda)).flatten());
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
        Machine::Glr(parser) => Engine {
            tables: parser::tables(parser),
            accepts: quote!(GLUSH_PARSER.accepts(input)),
            accepts_first: false,
            checks: Checks::of_parser(parser),
            accepts_const: None,
        },
        Machine::Cyk(machine, parser) => {
            let (alphabet, cyk) = (Const(machine.alphabet), Const(machine.cyk));
            let parser_tables = parser::tables(parser);
            let (letters, decide) = match parser.terminals {
                Terminals::Letters(_) => (
                    Some(quote!(static GLUSH_ALPHABET: glush_rt::Alphabet = #alphabet;)),
                    quote!(decide(&GLUSH_ALPHABET, input)),
                ),
                Terminals::Tokens(_) => {
                    (None, quote!(decide_tokens(GLUSH_PARSER.terminals(), input)))
                }
            };
            Engine {
                tables: quote! {
                    #letters
                    static GLUSH_CYK: glush_rt::Cyk = #cyk;
                    #parser_tables
                },
                accepts: quote!(GLUSH_CYK.#decide.unwrap_or(false)),
                accepts_first: true,
                checks: Checks::of_parser(parser),
                accepts_const: None,
            }
        }
    }
}

pub fn recognizer(name: &Ident, compiled: &Compiled) -> TokenStream {
    methods(name, engine(&compiled.machine, &compiled.language.options), &compiled.language.options)
}

pub fn stub(name: &Ident) -> TokenStream {
    let engine = Engine {
        tables: TokenStream::new(),
        accepts: quote!(input.is_empty()),
        accepts_first: false,
        checks: Checks::of_run(
            quote!(glush_rt::DfaRun),
            quote!((|| -> glush_rt::DfaRun { ::core::unreachable!() })()),
        ),
        accepts_const: Some(quote!(input.is_empty() || true)),
    };
    methods(name, engine, &Options::default())
}

fn methods(name: &Ident, engine: Engine, options: &Options) -> TokenStream {
    let Engine { tables, accepts, accepts_first, checks, accepts_const } = engine;
    let Checks { check, session_type: session, stream } = checks;
    let input = quote!(input: impl ::core::convert::AsRef<[u8]>);
    let verdict = quote!(::core::result::Result<(), glush_rt::Error>);
    let mut methods = TokenStream::new();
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
                #check
            }
        });
    }
    if options.wants(Method::Stream) {
        methods.extend(quote! {
            /// Starts to check an input that arrives in pieces.
            #[inline]
            pub fn stream(&self) -> glush_rt::Stream<#session> {
                #stream
            }
        });
    }
    let has_all = [Method::Accepts, Method::Check, Method::Stream]
        .into_iter()
        .all(|method| options.wants(method));
    let recognizer = has_all.then(|| {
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
    if let Some(accepts_const) = accepts_const.filter(|_| options.wants(Method::AcceptsConst)) {
        methods.extend(quote! {
            /// Whether the whole input is in the language, in `const` code. A `pda` panics if the
            /// input nests deeper than its stack.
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
