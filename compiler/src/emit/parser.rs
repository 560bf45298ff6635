//! What runs on the `glr` engine's tables.

use glush_notations::Item;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::Const;
use super::{direct, lexer, tree};
use crate::language::Body;
use crate::machine::Compiled;
use crate::machine::glr::{Parser, Terminals};
use crate::machine::tree::shape;

/// Items among which is `const GLUSH_PARSER: glush_rt::Parser<_, _>`.
pub fn tables(parser: &Parser) -> TokenStream {
    let (items, terminals_type, terminals) = match &parser.terminals {
        Terminals::Letters(alphabet) => {
            let alphabet = Const(*alphabet);
            (
                quote!(static GLUSH_LETTERS: glush_rt::Alphabet = #alphabet;),
                quote!(&'static glush_rt::Alphabet),
                quote!(&GLUSH_LETTERS),
            )
        }
        Terminals::Tokens(tokens) => (lexer::items(tokens), lexer::scanner(), lexer::scanner()),
    };
    let (glr, states) =
        (Const(parser.glr), parser.may_be_code.then(|| direct::parser(parser)).flatten());
    quote! {
        #items
        static GLUSH_GLR: glush_rt::Glr = #glr;
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct GlushCode;
        impl glush_rt::Code for GlushCode {
            const TABLES: ::core::option::Option<&'static glush_rt::Glr> = ::core::option::Option::Some(&GLUSH_GLR);
            #states
        }
        const GLUSH_PARSER: glush_rt::Parser<#terminals_type, GlushCode> =
            glush_rt::table::parser(&GLUSH_GLR, #terminals, GlushCode);
    }
}

/// The methods of a grammar that need its tree, and their tables unless the recognizer has those.
/// `rules` gets the names that the item's enum of rules must have, if it needs one.
pub fn methods<'t>(
    item: &Item,
    compiled: &Compiled<'t>,
    rules: &mut &'t [&'t str],
) -> Result<TokenStream, Diagnostic> {
    let language = &compiled.language;
    let wanted = [Method::Parse, Method::Evaluate].map(|method| language.options.wants(method));
    if matches!(language.body, Body::Regular(_)) || wanted == [false; 2] {
        return Ok(TokenStream::new());
    }
    let parser = compiled.parser();
    // Whoever draws a finite automaton wants its verdicts, and is not refused for want of trees.
    if parser.is_err() && language.options.methods.is_none() && language.drawn().is_some() {
        return Ok(TokenStream::new());
    }
    let parser = parser.map_err(|error| {
        error.help("or, if you need no trees, `#[glush(methods(accepts, check, stream))]`")
    })?;
    let mut code = TokenStream::new();
    code.extend(super::evaluate::evaluate(&item.ident, language, &parser.lowered.cfg));
    if compiled.machine.parser().is_none() {
        code.extend(tables(&parser));
    }
    if language.options.wants(Method::Parse) {
        let shape = shape(language, &parser, compiled.arena);
        code.extend(tree::parse(&item.ident, &shape));
        *rules = shape.rules;
    }
    Ok(quote!(glush_rt::if_alloc! { #code }))
}
