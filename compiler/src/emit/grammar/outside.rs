//! What an item with an `extern token` line has: an enum of tokens, and methods that take those.

use glush_automata::regex::Unit;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tree::{by_parser, variants};
use crate::emit::constants;
use crate::emit::names::Names;
use crate::emit::scope::Scope;
use crate::emit::tables::Const;
use crate::emit::text::code_span;
use crate::language::{Lexicon, NodeKind, Origin, TokenKind};

/// The enum, which stands beside the item, and what tells the terminals of its variants.
pub fn token_enum(scope: Scope<'_>, lexicon: &Lexicon) -> (TokenStream, TokenStream) {
    let is_given = |&number: &usize| {
        let token = &lexicon.tokens[number];
        token.kind != TokenKind::Skipped && !matches!(token.origin, Origin::Adjacent(_))
    };
    let given: Vec<usize> = (0..lexicon.tokens.len()).filter(is_given).collect();
    let shown: Vec<&str> = given.iter().map(|&it| lexicon.tokens[it].name.text.as_str()).collect();
    let spelled = |shown: &&str| match shown.contains(['"', '\'']) {
        true => constants::of_token(shown),
        false => (*shown).to_owned(),
    };
    let spelled: Vec<String> = shown.iter().map(spelled).collect();
    let variants = variants(&spelled.iter().map(String::as_str).collect::<Vec<_>>());
    let docs = shown.iter().map(|shown| format!(" {}", code_span(shown)));
    let terminals = given.iter().map(|&number| {
        let [apart, adjacent] = lexicon.terminals_of(number);
        let (apart, adjacent) = (Const(&apart), Const(&adjacent));
        quote!([#apart, #adjacent])
    });
    let (name, visibility) = (&scope.names.token_enum, &scope.item.visibility);
    let (conditions, allowed) = (scope.conditions(), scope.allowed());
    let summary = format!(" The tokens that your lexer gives to `{}`.", scope.item.name.text);
    let declaration = quote! {
        #[doc = #summary]
        #conditions
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, #allowed)]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };
    let implementation = quote! {
        impl glush_rt::ExternToken for #name {
            fn terminals(self) -> [usize; 2] {
                match self {
                    #(Self::#variants => #terminals,)*
                }
            }
        }
    };
    (declaration, implementation)
}

/// The parameters of a method that takes tokens, after `self`.
pub fn parameters(token_enum: &Ident, unit: Unit) -> TokenStream {
    let text = text_type(unit);
    quote!(text: &'input #text, terminals: impl glush_rt::ExternTokens<#token_enum>)
}

/// `body`, in which `glr` is the parser of those tokens.
pub fn with_parser(body: &TokenStream) -> TokenStream {
    quote!(GLUSH_PARSER.with_tokens(terminals, |glr| #body))
}

fn text_type(unit: Unit) -> TokenStream {
    if unit == Unit::Char { quote!(::core::primitive::str) } else { quote!([u8]) }
}

pub fn check(Names { item, token_enum, .. }: &Names, unit: Unit) -> TokenStream {
    let parameters = parameters(token_enum, unit);
    let body = with_parser(&quote!(glr.check(glush_rt::byte_text(text))));
    quote! {
        impl #item {
            /// Whether the tokens of `text` are in the language.
            ///
            /// # Errors
            ///
            /// Where they leave it, or a limit that was met.
            pub fn check_tokens<'input>(&self, #parameters) -> ::core::result::Result<(), glush_rt::Error> {
                #body
            }
        }
    }
}

/// `parse_tokens`, for a scope that has `GLUSH_SHAPE`.
pub fn parse(
    Names { item, token_enum, rule_enum, .. }: &Names,
    unit: Unit,
    filler: Option<NodeKind>,
) -> TokenStream {
    let (parameters, text) = (parameters(token_enum, unit), text_type(unit));
    let body = with_parser(&by_parser(&quote!(glr), filler, &quote!(text)));
    quote! {
        impl #item {
            /// The tree of the tokens of `text`.
            ///
            /// # Errors
            ///
            /// Where they leave the language, or a limit that was met.
            pub fn parse_tokens<'input>(
                &self,
                #parameters
            ) -> ::core::result::Result<glush_rt::Tree<'input, #rule_enum, #text>, glush_rt::Error> {
                #body
            }
        }
    }
}
