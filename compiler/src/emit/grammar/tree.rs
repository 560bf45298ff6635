//! `parse`, and the enum of a grammar's rules.

use std::collections::BTreeMap;

use glush_automata::support::Limit;
use glush_notations::{Item, ItemKind};
use glush_runtime::engines::{Marks, Shape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emit::constants;
use crate::emit::names::{Names, camel_case};
use crate::emit::recognizer::split_at_prefix;
use crate::emit::scope::Scope;
use crate::emit::tables::Const;
use crate::emit::text::code_span;
use crate::language::{Language, NodeKind};
use crate::machine::stretches::TreeTables;
use crate::machine::trees::{Builder, Trees};

/// A variant for each name. Of those that come out alike, the later get `_2`, `_3` and so on, which
/// no other name can give.
pub fn variants(names: &[&str]) -> Vec<Ident> {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    let variant = |name: &&str| {
        let camel = camel_case(&spelled(name));
        let count = counts.entry(camel.clone()).or_default();
        *count += 1;
        let text = match *count {
            1 => camel,
            count => format!("{}_{count}", camel.trim_end_matches('_')),
        };
        Ident::new(&text, Span::call_site())
    };
    names.iter().map(variant).collect()
}

/// The name of a literal or a regex in words, as in `PLUS` for `"+"`. Any other name stays.
fn spelled(name: &str) -> String {
    let prefix = name.split_once('"').map(|it| it.0.trim_end_matches('#'));
    match matches!(prefix, Some("" | "r" | "b" | "br")) || name.starts_with('\'') {
        true => constants::of_token(name),
        false => name.to_owned(),
    }
}

/// The enum with a variant for each of `names`. It stands beside the item.
pub fn rule_enum(scope: Scope<'_>, visibility: &TokenStream, names: &[&str]) -> TokenStream {
    let (item, name, conditions) = (scope.item, &scope.names.rule_enum, scope.conditions());
    let variants = variants(names);
    let summary = format!(" The rules and named tokens of `{}`.", item.name.text);
    let allowed = scope.allowed();
    let docs = names.iter().map(|name| format!(" {}", code_span(name)));
    quote! {
        #[doc = #summary]
        #conditions
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, #allowed)]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
        #conditions
        #[allow(#allowed)]
        impl #name {
            /// The name as the grammar spells it.
            #[must_use]
            pub const fn name(self) -> &'static ::core::primitive::str {
                match self {
                    #(Self::#variants => #names,)*
                }
            }
        }
        #conditions
        impl ::core::fmt::Display for #name {
            fn fmt(&self, glush_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                glush_formatter.pad(self.name())
            }
        }
    }
}

/// `parse` and `parse_prefix`. `tree` gives the result for `text`.
fn method(Names { item, rule_enum: rule, .. }: &Names, tree: TokenStream) -> TokenStream {
    let split = split_at_prefix();
    quote! {
        impl #item {
            /// The tree of the whole input.
            ///
            /// # Errors
            ///
            /// Where the input leaves the language, or a limit that was met.
            pub fn parse<'input, I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &'input I,
            ) -> ::core::result::Result<glush_rt::Tree<'input, #rule, I::Text>, glush_rt::Error> {
                let text = input.text();
                #tree
            }
            /// The tree of the longest prefix in the language, and the rest of the input.
            ///
            /// # Errors
            ///
            /// That of `parse` if there is no such prefix, or a limit that was met.
            #[allow(clippy::type_complexity)]
            pub fn parse_prefix<'input, I: glush_rt::Input + ?::core::marker::Sized>(
                &self,
                input: &'input I,
            ) -> ::core::result::Result<(glush_rt::Tree<'input, #rule, I::Text>, &'input I::Text), glush_rt::Error> {
                #split
                ::core::result::Result::Ok((#tree?, other))
            }
        }
    }
}

/// `GLUSH_SHAPE`.
pub fn shape(
    shape: &Shape<'_, &str>,
    marks: Option<&Marks<'_>>,
    rule: &Ident,
    variants: &[Ident],
) -> TokenStream {
    let (productions, terminals) = (Const(&shape.productions), Const(&shape.terminals));
    let mut own = quote!(glush_rt::Shape<#rule>);
    let mut value =
        quote!(glush_rt::table::shape(&[#(#rule::#variants),*], #productions, #terminals));
    if let Some(Marks { starts, rows, leaves }) = marks {
        let [starts, rows, leaves] = [starts, rows, leaves].map(Const);
        own = quote!(glush_rt::Viewed<#rule>);
        value = quote!(glush_rt::table::viewed(#value, #starts, #rows, #leaves));
    }
    quote!(const GLUSH_SHAPE: #own = #value;)
}

/// `glush_parse`, for a scope that has `GLUSH_PARSER`, or else `glush_walk` and `glush_check`.
pub fn function(
    Trees { builder, filler, .. }: &Trees<'_>,
    shares_shape: bool,
    marks: Option<&Marks<'_>>,
    language: &Language,
    rule: &Ident,
    variants: &[Ident],
) -> TokenStream {
    let (unit, memory) = (Const(&language.unit), language.options.limits.get(Limit::Memory));
    let (of_skips, of_letters) =
        if language.lexicon().is_some() { (*filler, None) } else { (None, *filler) };
    let (table, call) = match builder {
        Builder::Tagged(_, root) => {
            let rules = quote!(&[#(#rule::#variants),*]);
            let root = root.0;
            let call = quote!(glush_rt::tree_by(glush_walk, glush_check, (#rules, #root), (#unit, #memory), input));
            (quote!(), call)
        }
        Builder::Parser(_) if shares_shape => {
            (quote!(), by_parser(&quote!(GLUSH_PARSER), of_skips, &quote!(input)))
        }
        Builder::Parser(tables @ TreeTables { shape, .. }) => {
            let (items, parser) = super::parser::of_trees(tables);
            let shape = self::shape(shape, marks, rule, variants);
            (quote!(#items #shape), by_parser(&parser, of_skips, &quote!(input)))
        }
    };
    let call = match of_letters {
        Some(NodeKind(filler)) => quote!(glush_rt::with_letters(#call?, #filler, (#unit, #memory))),
        None => call,
    };
    quote! {
        #table
        fn glush_parse<T: glush_rt::Text + ?::core::marker::Sized>(
            input: &T,
        ) -> ::core::result::Result<glush_rt::Tree<'_, #rule, T>, glush_rt::Error> {
            #call
        }
    }
}

/// The tree of `input`, for a scope that has `GLUSH_SHAPE`. With a `filler`, it has its skips.
pub fn by_parser(
    parser: &TokenStream,
    filler: Option<NodeKind>,
    input: &TokenStream,
) -> TokenStream {
    match filler {
        Some(NodeKind(filler)) => quote!(GLUSH_SHAPE.parse_lossless(#parser, #filler, #input)),
        None => quote!(GLUSH_SHAPE.parse(#parser, #input)),
    }
}

/// `parse`, for a scope that has `glush_parse`.
pub fn parse(names: &Names) -> TokenStream {
    method(names, quote!(glush_parse(text)))
}

/// The rules and tokens that could be read of an item with a mistake, if it may be a grammar.
pub fn declared_names(item: &Item) -> Option<Vec<&str>> {
    match &item.kind {
        ItemKind::Grammar(grammar) => {
            let rules = grammar.rules.iter().map(|rule| &rule.name);
            let tokens = grammar.tokens.iter().filter_map(|token| token.name.as_ref());
            Some(rules.chain(tokens).map(|name| name.text.as_str()).collect())
        }
        ItemKind::Broken => Some(Vec::new()),
        _ => None,
    }
}

/// The `parse` of an item with a mistake.
pub fn stub(names: &Names) -> TokenStream {
    let method = method(
        names,
        quote!((|_| -> ::core::result::Result<_, glush_rt::Error> { ::core::unreachable!() })(
            text
        )),
    );
    quote!(glush_rt::if_alloc! { #method })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_gives_a_variant_of_its_own() {
        let cases = [
            ("expr", "Expr"),
            ("JSON-text", "JsonText"),
            ("IPv4address", "IPv4address"),
            ("a-b", "AB"),
            ("a_b", "AB_2"),
            ("aB", "AB_3"),
            ("a_b_2", "AB2"),
            ("self", "Self_"),
            ("Self", "Self_2"),
            ("fn", "Fn"),
            ("1st", "Rule1st"),
            ("_", "Rule"),
            ("rule", "Rule_2"),
            ("owner::name", "OwnerName"),
            ("Item.rule", "ItemRule"),
            ("größe²", "Größe"),
            ("式", "式"),
            ("E'", "E"),
            ("\"<=\"", "LessEquals"),
            ("\"fn\"", "Fn_2"),
            ("r\"[a-z]\"", "Pattern"),
        ];
        let found = variants(&cases.map(|case| case.0));
        assert_eq!(found.iter().map(Ident::to_string).collect::<Vec<_>>(), cases.map(|it| it.1));
    }
}
