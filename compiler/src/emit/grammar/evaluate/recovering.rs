//! `evaluate_recovering`, and what the sink does for a broken rule.

use glush_automata::regex::Unit;
use glush_notations::Signature;
use proc_macro2::TokenStream;
use quote::quote;

use super::actions;
use super::method::recovering;
use super::sink::{Writer, stack};
use crate::emit::constants::Constants;
use crate::machine::evaluator::{Evaluator, Recovered};

impl Writer<'_> {
    /// The actions of `recover`, for a scope that has the [`sink`](Self::sink).
    pub fn recover(&self, evaluator: &Evaluator, constants: &Constants) -> TokenStream {
        let (name, mut tests, mut arms) = (self.name, TokenStream::new(), TokenStream::new());
        for &Recovered { rule, ref productions, stack: to } in &evaluator.recovered {
            let paths = productions.iter().map(|&it| constants.path(it));
            let pattern = quote!(#(#paths)|*);
            tests.extend(quote!(#pattern => true,));
            let Some(meanings) = self.actions.rules.get(&rule) else { continue };
            let Some(index) = meanings.recover else { continue };
            let function = actions::function_name(rule, index);
            let span = meanings.alternatives[index].span_variable.iter();
            let span: Vec<_> = span.map(|_| quote!(self.symbols.span(length, 0))).collect();
            let call = actions::call(&quote!(#name::#function), meanings, &span);
            arms.extend(match to.map(stack) {
                Some(to) => quote!(#pattern => { let value = #call; self.#to.push(value); }),
                None => quote!(#pattern => { #call; }),
            });
        }
        quote! {
            impl<'input> glush_rt::Recover for GlushValues<'input, '_> {
                #[inline]
                fn recovers(&self, production: usize) -> bool {
                    match production { #tests _ => false }
                }

                #[inline]
                #[allow(unused_variables, unreachable_code)]
                fn recover(&mut self, production: usize) -> ::core::result::Result<(), glush_rt::Halt> {
                    let length = 1;
                    match production { #arms _ => {} }
                    ::core::result::Result::Ok(())
                }
            }
        }
    }

    /// The method, for a scope that has what [`evaluate`](Self::evaluate) writes. `check` is the body of
    /// that method. All of it is generic or inline, so only a caller compiles it.
    pub fn evaluate_recovering(&self, evaluator: &Evaluator, check: &TokenStream) -> TokenStream {
        let signature @ Signature { context, error, .. } = &evaluator.signature;
        let (name, passed) = (self.name, context.as_ref().map(|_| quote!(, context)));
        let (text, unit) = match self.unit {
            Unit::Char => (quote!(glush_rt::utf8_or(glush_verdict, input)), quote!(Char)),
            Unit::Byte => {
                (quote!(::core::result::Result::Ok(glush_rt::byte_text(input))), quote!(Byte))
            }
        };
        let errors = match error {
            Some(_) => quote!(values.symbols.with_failure(glush_rt::Unit::#unit, glush_errors)),
            None => quote!(glush_errors),
        };
        let (values, value) = Self::values_and_result(evaluator);
        let body = quote! {
            #[inline]
            fn glush_verdict(input: &[u8]) -> ::core::result::Result<(), glush_rt::Error> {
                #check
            }
            let outcome: ::core::result::Result<_, glush_rt::Error> = #text;
            let (text, input) = (outcome.as_ref().ok().copied(), glush_rt::byte_text(input));
            let first = match outcome.and_then(|text| glush_verdict(input).map(|()| text)) {
                ::core::result::Result::Ok(text) => return glush_rt::unrepaired(glush_evaluate(text #passed)),
                ::core::result::Result::Err(first) => first,
            };
            let (sink, text) = (text.is_some(), text.unwrap_or_default());
            let mut values = #values;
            let (is_all, glush_errors) = GLUSH_PARSER.salvage(&GLUSH_RECOVERY, input, first, sink.then_some(&mut values));
            (is_all.then(|| #value), #errors)
        };
        let method = recovering(signature, body);
        quote!(impl #name { #method })
    }
}
