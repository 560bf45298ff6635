//! `accepts`, `check`, `prefix`, `stream`, `accepts_const` and the `Recognizer` trait, and the two finite engines that they can run on.

use glush_notations::options::{Method, Options};
use glush_runtime::engines::{CounterDfa, Nfa};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::kernel;
use super::tables::Const;
use crate::machine::kernel::Tuned;

/// What differs from engine to engine. Expressions see `input: &[u8]`.
pub struct Engine {
    pub tables: TokenStream,
    pub accepts: TokenStream,
    /// Whether `accepts` is so much faster than a run that `check` should try it first.
    pub accepts_first: bool,
    pub checks: Checks,
    pub accepts_const: Option<TokenStream>,
}

/// What `check`, `prefix` and `stream` run on.
pub struct Checks {
    pub check: TokenStream,
    pub prefix: TokenStream,
    pub session_type: TokenStream,
    pub stream: TokenStream,
    /// The type and the value of the run, if the engine reads a letter at a time.
    #[cfg_attr(not(feature = "grammars"), expect(dead_code, reason = "only grammars have labels"))]
    pub run: Option<(TokenStream, TokenStream)>,
}

impl Checks {
    pub fn of_run(run_type: TokenStream, run: TokenStream) -> Self {
        Self {
            check: quote!(glush_rt::check(#run, input)),
            prefix: quote!(glush_rt::prefix(#run, input)),
            session_type: quote!(glush_rt::LetterSession<#run_type>),
            stream: quote!(glush_rt::stream(glush_rt::LetterSession::new(#run))),
            run: Some((run_type, run)),
        }
    }
}

impl Engine {
    pub fn dfa(tuned: &Tuned<'_>) -> Self {
        let kernel::TunedCode { tables, accepts, run } = kernel::tuned(tuned);
        let checks = Checks::of_run(quote!(glush_rt::DfaRun), run);
        let accepts_const = Some(quote!(GLUSH_DFA.accepts(input)));
        Self { tables, accepts, accepts_first: tuned.kernels.is_some(), checks, accepts_const }
    }

    pub fn counter(machine: &CounterDfa<'_>) -> Self {
        let (table, accepts) = (Const(machine), quote!(GLUSH_DFA.accepts(input)));
        let run = quote!(glush_rt::CounterRun::new(&GLUSH_DFA));
        Self {
            tables: quote!(static GLUSH_DFA: glush_rt::CounterDfa = #table;),
            accepts: accepts.clone(),
            accepts_first: false,
            checks: Checks::of_run(quote!(glush_rt::CounterRun), run),
            accepts_const: Some(accepts),
        }
    }

    pub fn nfa(nfa: &Nfa<'_>) -> Self {
        let (table, words) = (Const(nfa), Const(&nfa.words));
        let accepts = quote!(GLUSH_NFA.accepts::<#words>(input));
        Self {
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

    /// That of an item with a mistake.
    pub fn stub() -> Self {
        Self {
            tables: TokenStream::new(),
            accepts: quote!(input.is_empty()),
            accepts_first: false,
            checks: Checks::of_run(
                quote!(glush_rt::DfaRun),
                quote!((|| -> glush_rt::DfaRun { ::core::unreachable!() })()),
            ),
            accepts_const: Some(quote!(input.is_empty() || true)),
        }
    }
}

/// Statements that cut `input: &impl Input` into its longest prefix, `text`, and the rest, `other`.
pub fn split_at_prefix() -> TokenStream {
    quote! {
        let text = input.text();
        let (text, other) = glush_rt::split_text(text, glush_prefix(::core::convert::AsRef::as_ref(text))?);
    }
}

pub fn methods(name: &Ident, engine: Engine, options: &Options) -> TokenStream {
    let Engine { tables, accepts, accepts_first, checks, accepts_const } = engine;
    let Checks { check, prefix, session_type: session, stream, .. } = checks;
    let input = quote!(input: impl ::core::convert::AsRef<[u8]>);
    let verdict = quote!(::core::result::Result<(), glush_rt::Error>);
    let length = quote!(::core::result::Result<usize, glush_rt::Error>);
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
    if options.wants(Method::Prefix) || options.wants(Method::Check) {
        methods.extend(quote! {
            /// The length of the longest prefix of the input that is in the language.
            ///
            /// # Errors
            ///
            /// That of `check` if there is none, or a limit that was met.
            pub fn prefix(&self, #input) -> #length {
                glush_prefix(input.as_ref())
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
        #[inline]
        fn glush_prefix(input: &[u8]) -> #length {
            #prefix
        }
        impl #name { #methods }
        #recognizer
    }
}
