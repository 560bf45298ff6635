//! Each of the user's blocks as a function, and the calls of those.

use glush_automata::regex::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::types::Types;
use crate::language::grammar::actions::{Meanings, may_mention};
use crate::language::grammar::value_type::ValueType;

pub fn function_name(rule: RuleId, alternative: usize) -> Ident {
    format_ident!("glush_action_{}_{alternative}", rule.index())
}

fn argument_alias(rule: RuleId, place: usize) -> Ident {
    format_ident!("GlushArgument{}_{place}", rule.index())
}

/// The types of the arguments of an instance. They are named outside its actions, where no `T` hides
/// a type of the user's.
pub fn argument_aliases(id: RuleId, rule: &Meanings, types: &Types<'_>) -> TokenStream {
    let mut aliases = TokenStream::new();
    for (place, (_, own)) in rule.arguments.iter().enumerate() {
        let (alias, lifetime) =
            (argument_alias(id, place), types.may_borrow(own).then(|| quote!(<'input>)));
        let own = types.spell(own);
        aliases.extend(quote!(type #alias #lifetime = #own;));
    }
    aliases
}

/// The user's block as a function, in which `return` and `?` mean what they seem to.
pub fn function(
    id: RuleId,
    rule: &Meanings,
    alternative: usize,
    types: &Types<'_>,
) -> Option<TokenStream> {
    let (name, meaning) = (function_name(id, alternative), &rule.alternatives[alternative]);
    let (bindings, block) = meaning.action.as_ref()?;
    let context = rule.context.as_ref().map(|context| {
        let (ident, value_type) = (&context.ident, &context.value_type);
        quote!(#[allow(unused_variables)] #ident: &mut #value_type)
    });
    let parameters = bindings.iter().zip(&meaning.shape.yields).map(|(binding, value_type)| {
        let (ident, value_type) = (&binding.ident, types.spell(value_type));
        let mutable = binding.is_mutable.then(|| quote!(mut));
        quote!(#mutable #ident: #value_type)
    });
    let span = meaning.span_variable.as_ref().map(|ident| {
        let span = types.spell(&ValueType::Span);
        quote!(#[allow(unused_variables)] #ident: #span)
    });
    let parameters = context.into_iter().chain(parameters).chain(span);
    let (mut aliases, mut allowed) = (TokenStream::new(), None);
    for (place, (ident, own)) in rule.arguments.iter().enumerate() {
        if may_mention(block, ident) {
            let (alias, lifetime) =
                (argument_alias(id, place), types.may_borrow(own).then(|| quote!(<'input>)));
            aliases.extend(quote!(type #ident #lifetime = #alias #lifetime;));
            allowed = allowed.or(lifetime.map(|_| quote!(#[allow(elided_lifetimes_in_paths)])));
        }
    }
    let head = quote!(#allowed #[inline] fn #name<'input>(#(#parameters),*));
    let value = rule.value_type.as_ref().map_or_else(|| quote!(()), |it| types.spell(it));
    Some(match &rule.error {
        Some(error) => quote! {
            #[allow(unused_braces, unreachable_code)]
            #head -> ::core::result::Result<#value, #error> {
                #aliases
                let glush_value: #value = #block;
                ::core::result::Result::Ok(glush_value)
            }
        },
        None if aliases.is_empty() => quote!(#head -> #value #block),
        None => quote!(#[allow(unused_braces)] #head -> #value { #aliases #block }),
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
pub fn passed(
    rule: &Meanings,
    alternative: usize,
    mut values: Vec<TokenStream>,
    types: &Types<'_>,
) -> TokenStream {
    let value = values.pop().unwrap_or_else(|| quote!(()));
    let first = rule.written_type.as_ref().and_then(|it| it.tokens.clone().into_iter().next());
    match first.zip(rule.value_type.as_ref()).filter(|_| !rule.only_passes_on(alternative)) {
        Some((first, value_type)) => {
            let value_type = types.spell(value_type);
            quote_spanned!(first.span()=> { let passed = #value; let passed: #value_type = passed; passed })
        }
        None => value,
    }
}
