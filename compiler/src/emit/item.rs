//! An item as Rust: a zero-sized type or an enum, and beside it, out of the user's namespace, its tables and methods.

use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Item, Variant, is_condition};
use proc_macro2::TokenStream;
use quote::quote;

use super::{captures, enums, evaluate, namesakes, parser, recognizer, search, text, tree};
use crate::language::{Body, Lexicon};
use crate::machine::lexer::LexerMachine;
use crate::machine::search::Searcher;
use crate::machine::{Compiled, Machine};

/// The `cfg` attributes of an item, which all that is generated for it needs too.
fn conditions(item: &Item) -> TokenStream {
    item.attributes.iter().filter(|it| is_condition(it)).cloned().collect()
}

/// The lints that do not apply to the code of `item`. Each is named only where it can arise, as
/// `allow` is an error in a crate that forbids it.
pub(super) fn allowed(item: &Item) -> TokenStream {
    let variants = item.variants.iter().flatten().flat_map(|variant| &variant.attributes);
    let mut written =
        item.attributes.iter().chain(variants).map(|it| it.to_string().replace(' ', ""));
    let is_deprecated = written.any(|it| !it.starts_with("#[doc") && it.contains("deprecated"));
    let deprecated = is_deprecated.then(|| quote!(, deprecated));
    // rustc itself spares a macro's output these.
    let in_file = (!item.is_in_macro).then(
        || quote!(, unreachable_pub, unnameable_types, single_use_lifetimes, unused_lifetimes),
    );
    quote!(dead_code, clippy::all, clippy::pedantic, clippy::nursery #deprecated #in_file)
}

fn declaration(item: &Item) -> TokenStream {
    let Item { attributes, visibility, ident, name, .. } = item;
    let written = attributes.iter().map(|attribute| attribute.to_string().replace(' ', ""));
    let written: String = written.filter(|it| it.starts_with("#[derive(")).collect();
    let what = if item.variants.is_some() { "The tokens of the lexer" } else { "The language" };
    let summary = format!(" {what} `{}`.", name.text);
    let attributes = text::documented(item, attributes, &summary);
    // A trait that the user derives too would be implemented twice.
    let own: Vec<&str> = written
        .split("#[derive(")
        .skip(1)
        .flat_map(|list| list.split(')').take(1))
        .flat_map(|list| list.split([',', ':']))
        .collect();
    let derives = ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "Hash"]
        .into_iter()
        .filter(|name| !own.contains(name) && (*name != "Default" || item.variants.is_none()));
    let derives = derives.map(|name| quote::format_ident!("{name}"));
    let shape = match &item.variants {
        Some(variants) => {
            let variants = variants.iter().map(|it| variant(item, it));
            quote!(enum #ident { #(#variants,)* })
        }
        None => quote!(struct #ident;),
    };
    let allowed = allowed(item);
    quote! {
        #attributes
        #[derive(#(#derives),*)]
        #[allow(non_camel_case_types, #allowed)]
        #visibility #shape
    }
}

fn variant(item: &Item, Variant { ident, attributes }: &Variant) -> TokenStream {
    let attributes = text::documented(item, attributes, &format!(" The token `{ident}`."));
    quote!(#attributes #ident)
}

/// A block that adds no name to the user's module. `glush` is the path of that crate.
fn block(item: &Item, glush: &TokenStream, contents: TokenStream) -> TokenStream {
    let (conditions, allowed) = (conditions(item), allowed(item));
    let primitives = namesakes::primitives(item);
    quote! {
        #conditions
        #[allow(unused_imports, #allowed)]
        const _: () = {
            use #glush::__private::v2 as glush_rt;
            #primitives
            #contents
        };
    }
}

/// The block of an item's tables and methods, which no name of the user's can disturb.
fn scope(item: &Item, glush: &TokenStream, contents: TokenStream) -> TokenStream {
    block(item, glush, quote!(use glush_rt::variables::*; #contents))
}

/// Says why, before rustc lists each name that a runtime with no heap lacks.
fn heap_check(item: &Item, machine: &Machine) -> TokenStream {
    let other_way = match machine {
        Machine::Dfa(_) | Machine::Nfa(_) | Machine::Pda { depth: Some(_), .. } => return quote!(),
        Machine::Pda { .. } => ", or a fixed stack such as `#[glush(depth = 64)]`",
        Machine::Glr(_) | Machine::Cyk(..) => "",
    };
    let message = format!("`{}` needs the feature `alloc` of `glush`{other_way}", item.name.text);
    quote!(glush_rt::needs_alloc!(#message);)
}

pub fn item(
    item: &Item,
    compiled: &Compiled,
    glush: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let declaration = declaration(item);
    let mut contents = heap_check(item, &compiled.machine);
    contents.extend(recognizer::recognizer(&item.ident, compiled));
    let mut rules: &[&str] = &[];
    contents.extend(parser::methods(item, compiled, &mut rules)?);
    let rules = (!rules.is_empty()).then(|| tree::rule_enum(item, &conditions(item), rules));
    let (language, mut captures) = (&compiled.language, None);
    if let Body::Regular(expr) = &language.body
        && search::METHODS.iter().any(|&method| language.options.wants(method))
    {
        let searcher = Searcher::of(language, expr, compiled.arena)?;
        contents.extend(search::search(&item.ident, &searcher, &language.options));
        let declare = |_| captures::declaration(item, &conditions(item), &searcher.groups, glush);
        captures = searcher.capturer.map(declare);
    }
    // Actions must see the user's names, so they stand outside the scope that hides some.
    let actions = evaluate::actions(&item.ident, language).map(|it| block(item, glush, it));
    let scope = scope(item, glush, contents);
    Ok(quote!(#declaration #rules #captures #actions #scope))
}

pub fn enumeration(
    item: &Item,
    lexicon: &Lexicon,
    machine: &LexerMachine,
    glush: &TokenStream,
) -> TokenStream {
    let declaration = declaration(item);
    let variants = item.variants.as_deref().unwrap_or_default();
    let scope = scope(item, glush, enums::lex(&item.ident, variants, lexicon, machine));
    quote!(#declaration #scope)
}

/// What stands for an item with a mistake, so that the user sees that one error and not one for each use.
pub fn stub(item: &Item, glush: &TokenStream) -> TokenStream {
    let declaration = declaration(item);
    if item.variants.is_some() {
        let scope = scope(item, glush, enums::stub(&item.ident));
        return quote!(#declaration #scope);
    }
    let mut contents = recognizer::stub(&item.ident);
    contents.extend(evaluate::stub(item));
    let rules = tree::declared_names(item).map(|names| {
        contents.extend(tree::stub(&item.ident));
        tree::rule_enum(item, &conditions(item), &names)
    });
    contents.extend(search::stub(&item.ident));
    let captures = captures::declaration(item, &conditions(item), &[], glush);
    let scope = scope(item, glush, contents);
    quote!(#declaration #rules #captures #scope)
}
