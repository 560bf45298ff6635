//! The `glr` engine's tables, and the names of their terminals and productions.

use glush_runtime::engines::Alphabet;
use proc_macro2::TokenStream;
use quote::quote;

use super::parser_code;
use crate::ambiguity::notation::Notation;
use crate::emit::constants::{self, Constants};
use crate::emit::lexer;
use crate::emit::tables::Const;
use crate::language::Language;
use crate::language::grammar::lower::{Lowered, Role};
use crate::machine::glr::Terminals;
use crate::machine::grammar_item::PlannedParser;

/// Items among which is `const GLUSH_PARSER: glush_rt::Parser<_, _>`.
pub fn tables(parser: &PlannedParser<'_>, productions: Option<&Constants>) -> TokenStream {
    let mut items = parser.scanner.as_ref().map(lexer::items).unwrap_or_default();
    let (terminals_type, terminals) = match parser.tables.terminals {
        Terminals::Letters(alphabet) => {
            let alphabet = Const(alphabet);
            items.extend(quote!(static GLUSH_LETTERS: glush_rt::Alphabet = #alphabet;));
            (quote!(&'static glush_rt::Alphabet), quote!(&GLUSH_LETTERS))
        }
        Terminals::Tokens(_) => (lexer::scanner(), lexer::scanner()),
    };
    let states = parser.code.as_ref().zip(productions).map(|(plan, productions)| {
        let terminals = &match parser.tables.terminals {
            Terminals::Letters(alphabet) => {
                let classes = classes(alphabet);
                items.extend(quote!(#classes));
                classes
            }
            Terminals::Tokens(tokens) => Constants::tokens(tokens.lexer),
        };
        let (end, inlines_lexer) = (parser.tables.glr.end(), parser.inlines_lexer);
        parser_code::Writer { terminals, end, productions, inlines_lexer }.code(plan)
    });
    let glr = Const(parser.tables.glr);
    quote! {
        #items
        #productions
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

/// Each production is named after its rule and its alternative, or the kind of helper that it is.
pub fn productions(language: &Language, lowered: &Lowered) -> Constants {
    let notation = Notation::new(language, lowered);
    let productions = lowered.cfg.productions.iter().zip(&lowered.alternatives).enumerate();
    let members = productions.map(|(number, (production, alternative))| {
        let rule = constants::of_name(&lowered.cfg.names[production.left.index()]);
        let name = match lowered.roles[production.left.index()] {
            Role::Rule => format!("{rule}_{}", alternative.unwrap_or(0) + 1),
            Role::Group => rule + "_GROUP",
            Role::Text => rule + "_REGEX",
            Role::Optional => rule + "_OPTION",
            Role::List | Role::Counted => rule + "_REPEAT",
        };
        (name, notation.production(number))
    });
    Constants::new("glush_production", 0, members.collect())
}

/// Each class of letters is named after its first and, if that is another, its last.
fn classes(alphabet: &Alphabet<'_>) -> Constants {
    let mut bounds: Vec<Option<(u32, u32)>> = vec![None; alphabet.classes];
    for (first, last, class) in alphabet.runs() {
        bounds[class].get_or_insert((first, last)).1 = last;
    }
    let letter = |value: u32| char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER);
    let name = |value: u32| match letter(value) {
        capital @ 'A'..='Z' => format!("CAPITAL_{capital}"),
        other => constants::of_text(&other.to_string()),
    };
    let members = bounds[1..].iter().map(|bounds| match bounds.unwrap_or_default() {
        (first, last) if first == last => (name(first), format!("{:?}", letter(first))),
        (first, last) => (
            format!("{}_TO_{}", name(first), name(last).trim_start_matches('_')),
            format!("some of {:?}..={:?}", letter(first), letter(last)),
        ),
    });
    Constants::new("glush_terminal", 1, members.collect())
}
