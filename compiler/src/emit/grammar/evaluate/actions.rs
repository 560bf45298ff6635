//! Each of the user's blocks as a function, and the calls of those.

use glush_automata::regex::{RuleId, Unit};
use glush_notations::Rust;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::types;
use crate::language::grammar::actions::{Meaning, Meanings};
use crate::language::grammar::shape::ValueType;

pub fn function_name(rule: RuleId, alternative: usize) -> Ident {
    format_ident!("glush_action_{}_{alternative}", rule.index())
}

/// The user's block as a function, in which `return` and `?` mean what they seem to.
pub fn function(
    name: &Ident,
    rule: &Meanings,
    meaning: &Meaning,
    unit: Unit,
) -> Option<TokenStream> {
    let (bindings, block) = meaning.action.as_ref()?;
    let context = rule.context.as_ref().map(|context| {
        let (ident, value_type) = (&context.ident, &context.value_type);
        quote!(#[allow(unused_variables)] #ident: &mut #value_type)
    });
    let parameters = bindings.iter().zip(&meaning.shape.yields).map(|(binding, value_type)| {
        let (ident, value_type) = (&binding.ident, types::value_type(value_type, unit));
        let mutable = binding.is_mutable.then(|| quote!(mut));
        quote!(#mutable #ident: #value_type)
    });
    let parameters = context.into_iter().chain(parameters);
    let head = quote!(#[inline] fn #name<'input>(#(#parameters),*));
    let value = types::or_unit(rule.value_type.as_ref());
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

pub fn call(function: &TokenStream, rule: &Meanings, values: &[TokenStream]) -> TokenStream {
    let context = rule.context.as_ref().map(|_| quote!(self.context,));
    let check =
        rule.error.as_ref().map(|_| quote!(.map_err(|error| self.symbols.fail(error, length))?));
    quote!(#function(#context #(#values),*) #check)
}

/// The value of an alternative with no action. If it may be of another type, rustc is made to
/// point at the rule's.
pub fn passed(value_type: &Rust, meaning: &Meaning, mut values: Vec<TokenStream>) -> TokenStream {
    let value = values.pop().unwrap_or_else(|| quote!(()));
    let is_alike = meaning.shape.yields == [ValueType::Rust(value_type.clone())];
    match value_type.tokens.clone().into_iter().next().filter(|_| !is_alike) {
        Some(first) => {
            quote_spanned!(first.span()=> { let passed = #value; let passed: #value_type = passed; passed })
        }
        None => value,
    }
}
