//! The types of values and of `evaluate`'s result, as Rust.

use glush_automata::regex::Unit;
use glush_notations::{Rust, Signature};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::language::grammar::shape::ValueType;

pub fn or_unit(value_type: Option<&Rust>) -> TokenStream {
    value_type.map_or_else(|| quote!(()), Rust::to_token_stream)
}

pub fn text_type(unit: Unit) -> TokenStream {
    match unit {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}

pub fn value_type(of: &ValueType, unit: Unit) -> TokenStream {
    let wrapped = |path: TokenStream, inner: &ValueType| {
        let inner = value_type(inner, unit);
        quote!(#path<#inner>)
    };
    match of {
        ValueType::Text => {
            let text = text_type(unit);
            quote!(&'input #text)
        }
        ValueType::Rust(rust) => rust.to_token_stream(),
        ValueType::Option(inner) => wrapped(quote!(::core::option::Option), inner),
        ValueType::List(inner) => wrapped(quote!(glush_rt::Vec), inner),
        ValueType::Tuple(parts) => {
            let parts = parts.iter().map(|part| value_type(part, unit));
            quote!((#(#parts),*))
        }
    }
}

pub fn result_type(signature: &Signature) -> TokenStream {
    result_of(or_unit(signature.value.as_ref()), signature)
}

/// A `Result` of `value`, with the error of `evaluate`.
pub fn result_of(value: TokenStream, signature: &Signature) -> TokenStream {
    match &signature.error {
        Some(error) => quote!(::core::result::Result<#value, glush_rt::EvaluateError<#error>>),
        None => quote!(::core::result::Result<#value, glush_rt::Error>),
    }
}
