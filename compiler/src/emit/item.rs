//! An item as Rust: a zero-sized type or an enum, and beside it, out of the user's namespace, its tables and methods.

use glush_notations::options::Options;
use glush_notations::{Item, Meta, Variant};
use proc_macro2::TokenStream;
use quote::quote;

#[cfg(feature = "grammars")]
use super::grammar;
use super::recognizer::Engine;
use super::scope::Scope;
use super::{captures, enums, group_fields, recognizer, search, set, text};
use crate::language::Lexicon;
use crate::machine::Machine;
#[cfg(feature = "grammars")]
use crate::machine::item::Entry;
use crate::machine::item::ItemMachine;
use crate::machine::scanner::Scanner;
use crate::machine::set::SetMachine;

fn declaration(scope: Scope<'_>) -> TokenStream {
    let item = scope.item;
    let Item { attributes, visibility, ident, name, .. } = item;
    let what = match item.variants {
        Some(_) if item.options.set => "The patterns of the set",
        Some(_) => "The tokens of the lexer",
        None => "The language",
    };
    let summary = format!(" {what} `{}`.", name.text);
    let attributes = text::documented(item, attributes, &summary);
    let derives = derives(item);
    let shape = match &item.variants {
        Some(variants) => {
            let variants = variants.iter().map(|it| variant(item, it));
            quote!(enum #ident { #(#variants,)* })
        }
        None => quote!(struct #ident;),
    };
    let allowed = scope.allowed();
    quote! {
        #attributes
        #derives
        #[allow(non_camel_case_types, #allowed)]
        #visibility #shape
    }
}

/// The traits that every item has. One that the user derives too would be implemented twice.
fn derives(item: &Item) -> TokenStream {
    let written = Meta::named("derive", &item.attributes);
    let (mut always, mut sometimes) = (Vec::new(), TokenStream::new());
    for name in ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "Hash"] {
        let own: Vec<&Meta> =
            written.iter().filter(|it| it.listed().iter().any(|listed| listed == name)).collect();
        let ident = quote::format_ident!("{name}");
        if name == "Default" && item.variants.is_some() {
            continue;
        } else if own.is_empty() {
            always.push(ident);
        } else if own.iter().all(|it| !it.conditions.is_empty()) {
            let cases = own.iter().map(|Meta { conditions, .. }| quote!(all(#(#conditions),*)));
            sometimes.extend(quote!(#[cfg_attr(not(any(#(#cases),*)), derive(#ident))]));
        }
    }
    quote!(#[derive(#(#always),*)] #sometimes)
}

fn variant(item: &Item, Variant { ident, attributes }: &Variant) -> TokenStream {
    let what = if item.options.set { "pattern" } else { "token" };
    let attributes = text::documented(item, attributes, &format!(" The {what} `{ident}`."));
    quote!(#attributes #ident)
}

pub fn item(scope: Scope<'_>, machine: &ItemMachine<'_>) -> TokenStream {
    #[cfg_attr(not(feature = "grammars"), allow(unused_mut))]
    let (mut declarations, mut contents) = parts(scope, machine, None);
    #[cfg(feature = "grammars")]
    for ((item, names), entry) in
        grammar::entries::items(scope).iter().zip(&scope.names.entries).zip(&machine.entries)
    {
        let (beside, own) = parts(Scope { item, names, ..scope }, &entry.machine, Some(entry));
        declarations.extend(beside);
        contents.extend(quote!(const _: () = { #own };));
    }
    let block = scope.hygienic_block(contents);
    quote!(#declarations #block)
}

/// Only a grammar has entry points.
#[cfg(not(feature = "grammars"))]
type Entry<'t> = &'t std::convert::Infallible;

/// What users can name, and the contents of the item's block.
#[cfg_attr(not(feature = "grammars"), allow(unused_variables))]
fn parts(
    scope: Scope<'_>,
    machine: &ItemMachine<'_>,
    entry: Option<&Entry<'_>>,
) -> (TokenStream, TokenStream) {
    let (mut declarations, options) = (declaration(scope), &machine.compiled.language.options);
    let mut contents = TokenStream::new();
    #[cfg(feature = "grammars")]
    contents.extend(grammar::heap_check(scope.item, &machine.compiled.machine));
    let engine = engine(machine);
    #[cfg(feature = "grammars")]
    let engine = grammar::engines::labelled(engine, machine.compiled.labels);
    let check = engine.checks.check.clone();
    if !machine.compiled.language.is_extern() {
        contents.extend(recognizer::methods(&scope.names.item, engine, options));
    }
    #[cfg(feature = "grammars")]
    grammar::methods(scope, machine, entry, &check, &mut declarations, &mut contents);
    if let Some(searcher) = &machine.searcher {
        // A grammar has no groups, so its captures need no name in the user's module.
        let is_named = machine.compiled.language.regular().is_some();
        if is_named && searcher.capturer.is_some() {
            declarations.extend(captures::declaration(scope, &searcher.groups));
        }
        contents.extend(search::search(scope.names, is_named, searcher, options));
        contents.extend(
            searcher.has_fields.then(|| group_fields::methods(scope.names, searcher, &check)),
        );
    }
    (declarations, contents)
}

fn engine(machine: &ItemMachine<'_>) -> Engine {
    match &machine.compiled.machine {
        Machine::Dfa(tuned) => Engine::dfa(tuned),
        Machine::Counter(machine) => Engine::counter(machine),
        Machine::Nfa(nfa) => Engine::nfa(nfa),
        #[cfg(feature = "grammars")]
        Machine::Pda { pda, depth } => {
            grammar::engines::pda(pda, *depth, machine.grammar.pda_code.as_ref())
        }
        #[cfg(feature = "grammars")]
        Machine::Glr(parser) => grammar::engines::glr(parser),
        #[cfg(feature = "grammars")]
        Machine::Cyk(cyk, parser) => grammar::engines::cyk(cyk, parser),
    }
}

pub fn enumeration(scope: Scope<'_>, lexicon: &Lexicon, scanner: &Scanner<'_>) -> TokenStream {
    let (declaration, variants) =
        (declaration(scope), scope.item.variants.as_deref().unwrap_or_default());
    let message =
        format!("the lexer `{}` needs the feature `alloc` of `glush`", scope.item.name.text);
    let lex = enums::lex(&scope.names.item, variants, lexicon, scanner);
    let block = scope.hygienic_block(match scanner.stateful {
        Some(_) => quote!(glush_rt::needs_alloc!(#message); glush_rt::if_alloc! { #lex }),
        None => lex,
    });
    let functions = super::stateful::functions(scope, lexicon, scanner.lexer.alphabet().unit);
    quote!(#declaration #block #functions)
}

pub fn pattern_set(scope: Scope<'_>, machine: &SetMachine<'_>) -> TokenStream {
    let (declaration, Item { variants, options, .. }) = (declaration(scope), scope.item);
    let contents =
        set::set(&scope.names.item, variants.as_deref().unwrap_or_default(), machine, options);
    let block = scope.hygienic_block(contents);
    quote!(#declaration #block)
}

/// What stands for an item with a mistake, so that the user sees that one error and not one for each use.
pub fn stub(scope: Scope<'_>) -> TokenStream {
    #[cfg_attr(not(feature = "grammars"), allow(unused_mut))]
    let mut stubs = one_stub(scope, false);
    #[cfg(feature = "grammars")]
    for (item, names) in grammar::entries::items(scope).iter().zip(&scope.names.entries) {
        stubs.extend(one_stub(Scope { item, names, ..scope }, true));
    }
    stubs
}

#[cfg_attr(not(feature = "grammars"), allow(unused_variables))]
fn one_stub(scope: Scope<'_>, is_entry: bool) -> TokenStream {
    let (mut declarations, name) = (declaration(scope), &scope.names.item);
    let mut contents = TokenStream::new();
    if let Some(variants) = &scope.item.variants {
        let is_set = scope.item.options.set;
        contents.extend(if is_set { set::stub(name, variants) } else { enums::stub(name) });
    } else {
        contents.extend(recognizer::methods(name, Engine::stub(), &Options::default()));
        #[cfg(feature = "grammars")]
        grammar::stubs(scope, is_entry, &mut declarations, &mut contents);
        contents.extend(search::stub(scope.names));
        declarations.extend(captures::declaration(scope, &[]));
    }
    declarations.extend(scope.hygienic_block(contents));
    declarations
}
