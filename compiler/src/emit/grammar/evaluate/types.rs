//! The types of values and of `evaluate`'s result, as Rust.

use glush_automata::regex::Unit;
use glush_notations::{Rust, Signature};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::language::grammar::actions::Actions;
use crate::language::grammar::value_type::{Generic, ValueType};

pub fn or_unit(value_type: Option<&Rust>) -> TokenStream {
    value_type.map_or_else(|| quote!(()), Rust::to_token_stream)
}

pub fn text_type(unit: Unit) -> TokenStream {
    match unit {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}

/// Spells the types of one grammar's values. The `Vec<T>` of a rule with parameters becomes a generic
/// alias, so that it stays as it was written.
pub struct Types<'a> {
    unit: Unit,
    /// One for each type that was written.
    generics: Vec<&'a Generic>,
}

impl<'a> Types<'a> {
    pub fn of(actions: &'a Actions, unit: Unit) -> Self {
        let (mut types, mut pending) = (Self { unit, generics: Vec::new() }, Vec::new());
        for rule in actions.rules.values().rev() {
            pending.extend(rule.arguments.iter().map(|it| &it.1).chain(&rule.value_type));
        }
        while let Some(value_type) = pending.pop() {
            if let ValueType::Generic(generic) = value_type
                && types.place(generic).is_none()
            {
                types.generics.push(generic);
            }
            pending.extend(value_type.parts());
        }
        types
    }

    fn place(&self, generic: &Generic) -> Option<usize> {
        self.generics.iter().position(|it| it.written.span == generic.written.span)
    }

    fn alias(&self, generic: &Generic) -> Ident {
        format_ident!("GlushType{}", self.place(generic).unwrap_or(0))
    }

    /// What must be in scope where a type is spelled.
    pub fn aliases(&self) -> TokenStream {
        let declaration = |&generic: &&Generic| {
            let (alias, written) = (self.alias(generic), &generic.written);
            let parameters = generic.arguments.iter().map(|it| &it.0);
            quote!(type #alias<'input, #(#parameters),*> = #written;)
        };
        self.generics.iter().map(declaration).collect()
    }

    /// Whether it is spelled with the lifetime `'input`.
    pub fn may_borrow(&self, of: &ValueType) -> bool {
        self.spell(of).to_string().contains("'input")
    }

    pub fn spell(&self, of: &ValueType) -> TokenStream {
        let parts = of.parts().into_iter().map(|part| self.spell(part));
        match of {
            ValueType::Text => {
                let text = text_type(self.unit);
                quote!(&'input #text)
            }
            ValueType::Span => quote!(::core::ops::Range<::core::primitive::usize>),
            ValueType::Rust(rust) => rust.to_token_stream(),
            ValueType::Generic(generic) => {
                let alias = self.alias(generic);
                quote!(#alias<'input, #(#parts),*>)
            }
            ValueType::Option(_) => quote!(::core::option::Option<#(#parts)*>),
            ValueType::List(_) | ValueType::Gathered(_) => quote!(glush_rt::Vec<#(#parts)*>),
            ValueType::Tuple(_) => quote!((#(#parts),*)),
        }
    }
}

pub fn result_type(signature: &Signature) -> TokenStream {
    result_of(or_unit(signature.value.as_ref()), signature)
}

/// A `Result` of `value`, with the error of `evaluate`.
pub fn result_of(value: TokenStream, signature: &Signature) -> TokenStream {
    let error = error_type(signature);
    quote!(::core::result::Result<#value, #error>)
}

pub fn error_type(signature: &Signature) -> TokenStream {
    match &signature.error {
        Some(error) => quote!(glush_rt::EvaluateError<#error>),
        None => quote!(glush_rt::Error),
    }
}
