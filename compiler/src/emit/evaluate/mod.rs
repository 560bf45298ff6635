//! `evaluate`: a function for each action, and a sink that calls them as the parser reduces.
//!
//! Values wait on one stack for each type, so they need no enum, `Box` or `Clone`, and a parse
//! that fails drops each of them once.

mod plan;
mod sink;

use glush_automata::regex::{RuleId, Unit};
use glush_grammars::Cfg;
use glush_notations::options::Method;
use glush_notations::{Item, ItemKind, Rust, Signature};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use self::plan::{Place, Plan};
use crate::language::actions::{Meaning, Meanings};
use crate::language::shape::ValueType;
use crate::language::{Body, Language, Rules};

/// The rules of a grammar that gets `evaluate`, and what that takes and gives.
fn evaluated(language: &Language) -> Option<(&Rules, &Signature)> {
    let Body::Grammar(rules) = &language.body else { return None };
    let signature = rules.actions.signature.as_ref()?;
    language.options.wants(Method::Evaluate).then_some((rules, signature))
}

/// The user's blocks as private functions of the item `name`, if it has any.
pub fn actions(name: &Ident, language: &Language) -> Option<TokenStream> {
    let mut functions = TokenStream::new();
    for (&rule, meanings) in &evaluated(language)?.0.actions.rules {
        for (index, meaning) in meanings.alternatives.iter().enumerate() {
            functions.extend(action(&function_name(rule, index), meanings, meaning, language.unit));
        }
    }
    (!functions.is_empty()).then(|| quote!(glush_rt::if_alloc! { impl #name { #functions } }))
}

/// The method and all that it needs but the [`actions`] and `GLUSH_PARSER`, whose productions are
/// those of `cfg`.
pub fn evaluate(name: &Ident, language: &Language, cfg: &Cfg) -> TokenStream {
    let Some((rules, signature)) = evaluated(language) else { return TokenStream::new() };
    let mut plan = Plan::new(cfg);
    let mut effects = vec![None; cfg.productions.len()];
    for (&rule, meanings) in &rules.actions.rules {
        plan.yields[rule.index()].extend(meanings.value_type.clone().map(ValueType::Rust));
        let exprs = &rules.rules[rule.index()].alternatives;
        for (index, (meaning, expr)) in meanings.alternatives.iter().zip(exprs).enumerate() {
            let function = function_name(rule, index);
            let function = quote!(#name::#function);
            let Some(&production) = plan.by_left[rule.index()].get(index) else { continue };
            let values = plan.values(&meaning.shape, expr, Place { production, symbol: 0 });
            match (&meanings.value_type, &meaning.action) {
                (Some(_), Some(_)) => {
                    plan.results[production] = vec![call(&function, meanings, &values)]
                }
                (None, Some(_)) => effects[production] = Some(call(&function, meanings, &values)),
                (Some(value_type), None) => {
                    plan.results[production] = vec![passed(value_type, meaning, values)]
                }
                (None, None) => {}
            }
        }
    }
    let sink = sink::sink(cfg, &plan, &effects, signature, language.unit);
    let text = match language.unit {
        Unit::Char => quote!(glush_rt::utf8_text(GLUSH_PARSER, input)?),
        Unit::Byte => quote!(glush_rt::byte_text(input)),
    };
    let context = signature.context.as_ref().map(|_| quote!(, context));
    let method = method(signature, quote!(glush_evaluate(#text #context)));
    quote!(#sink impl #name { #method })
}

/// What stands for the method of an item with a mistake.
pub fn stub(item: &Item) -> TokenStream {
    let body = quote!(::core::unreachable!());
    let methods = match (&item.signature, &item.kind) {
        (Some(signature), _) => method(signature, body),
        (None, ItemKind::Broken) => quote! {
            fn evaluate<T>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input)) -> ::core::result::Result<T, glush_rt::Error> { #body }
            fn evaluate_with<T, C>(&self, _: &(impl ?::core::marker::Sized + glush_rt::Input), _: C) -> ::core::result::Result<T, glush_rt::Error> { #body }
        },
        (None, _) => return TokenStream::new(),
    };
    let name = &item.ident;
    quote!(glush_rt::if_alloc! { #[allow(unused_variables)] impl #name { #methods } })
}

fn or_unit(value_type: Option<&Rust>) -> TokenStream {
    value_type.map_or_else(|| quote!(()), Rust::to_token_stream)
}

fn text_type(unit: Unit) -> TokenStream {
    match unit {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}

fn spell_type(value_type: &ValueType, unit: Unit) -> TokenStream {
    let wrapped = |path: TokenStream, inner: &ValueType| {
        let inner = spell_type(inner, unit);
        quote!(#path<#inner>)
    };
    match value_type {
        ValueType::Text => {
            let text = text_type(unit);
            quote!(&'input #text)
        }
        ValueType::Rust(rust) => rust.to_token_stream(),
        ValueType::Option(inner) => wrapped(quote!(::core::option::Option), inner),
        ValueType::List(inner) => wrapped(quote!(glush_rt::Vec), inner),
        ValueType::Tuple(parts) => {
            let parts = parts.iter().map(|part| spell_type(part, unit));
            quote!((#(#parts),*))
        }
    }
}

fn result_type(signature: &Signature) -> TokenStream {
    let value = or_unit(signature.value.as_ref());
    match &signature.error {
        Some(error) => quote!(::core::result::Result<#value, glush_rt::EvaluateError<#error>>),
        None => quote!(::core::result::Result<#value, glush_rt::Error>),
    }
}

fn method(signature: &Signature, body: TokenStream) -> TokenStream {
    let result = result_type(signature);
    let (name, context) = match signature.context.as_ref().map(|context| &context.value_type) {
        Some(context) => (quote!(evaluate_with), quote!(, context: &mut #context)),
        None => (quote!(evaluate), quote!()),
    };
    quote! {
        /// The value of the whole input. Each action of the chosen tree runs once.
        ///
        /// # Errors
        ///
        /// The first that is met: where the input leaves the language, or where an action fails.
        #[allow(private_interfaces)]
        pub fn #name<'input>(&self, input: &'input (impl glush_rt::Input + ?::core::marker::Sized) #context) -> #result {
            #body
        }
    }
}

fn function_name(rule: RuleId, alternative: usize) -> Ident {
    format_ident!("glush_action_{}_{alternative}", rule.index())
}

/// The user's block as a function, in which `return` and `?` mean what they seem to.
fn action(name: &Ident, rule: &Meanings, meaning: &Meaning, unit: Unit) -> Option<TokenStream> {
    let (bindings, block) = meaning.action.as_ref()?;
    let context = rule.context.as_ref().map(|context| {
        let (ident, value_type) = (&context.ident, &context.value_type);
        quote!(#[allow(unused_variables)] #ident: &mut #value_type)
    });
    let parameters = bindings.iter().zip(&meaning.shape.yields).map(|(binding, value_type)| {
        let (ident, value_type) = (&binding.ident, spell_type(value_type, unit));
        let mutable = binding.is_mutable.then(|| quote!(mut));
        quote!(#mutable #ident: #value_type)
    });
    let parameters = context.into_iter().chain(parameters);
    let head = quote!(#[inline] fn #name<'input>(#(#parameters),*));
    let value = or_unit(rule.value_type.as_ref());
    Some(match &rule.error {
        Some(error) => quote! {
            #[allow(unused_braces, unreachable_code)]
            #head -> ::core::result::Result<#value, #error> {
                let glush_value: #value = #block;
                ::core::result::Result::Ok(glush_value)
            }
        },
        None => quote!(#head -> #value #block),
    })
}

fn call(function: &TokenStream, rule: &Meanings, values: &[TokenStream]) -> TokenStream {
    let context = rule.context.as_ref().map(|_| quote!(self.context,));
    let check =
        rule.error.as_ref().map(|_| quote!(.map_err(|error| self.symbols.fail(error, length))?));
    quote!(#function(#context #(#values),*) #check)
}

/// The value of an alternative with no action. If it may be of another type, rustc is made to
/// point at the rule's.
fn passed(value_type: &Rust, meaning: &Meaning, mut values: Vec<TokenStream>) -> TokenStream {
    let value = values.pop().unwrap_or_else(|| quote!(()));
    let is_alike = meaning.shape.yields == [ValueType::Rust(value_type.clone())];
    match value_type.tokens.clone().into_iter().next().filter(|_| !is_alike) {
        Some(first) => {
            quote_spanned!(first.span()=> { let passed = #value; let passed: #value_type = passed; passed })
        }
        None => value,
    }
}
