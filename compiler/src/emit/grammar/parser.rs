//! The `glr` engine's tables, and the names of their terminals and productions.

use glush_runtime::engines::Alphabet;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::parser_code;
use crate::ambiguity::notation::Notation;
use crate::emit::constants::{self, Constants};
use crate::emit::lexer;
use crate::emit::tables::Const;
use crate::language::Language;
use crate::language::grammar::lower::{Lowered, Role};
use crate::machine::glr::{Parser, Terminals};
use crate::machine::grammar_item::PlannedParser;
use crate::machine::guide::Guided;
use crate::machine::stretches::TreeTables;

/// Items among which are the [`recognizer`] and, if it is run, `const GLUSH_PARSER: glush_rt::Parser<_, _>`.
pub fn tables(
    item: &Ident,
    parser: &PlannedParser<'_>,
    productions: Option<&Constants>,
    has_entries: bool,
) -> TokenStream {
    let mut items = parser.scanner.as_ref().map(|it| lexer::items(item, it)).unwrap_or_default();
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
        let (end, reading) = (parser.tables.glr.end(), parser.reading);
        parser_code::Writer { terminals, end, productions, reading, has_entries }.code(plan)
    });
    let names = [quote!(GLUSH_GLR), quote!(GlushCode), quote!(GLUSH_PARSER)];
    let whole = parser.is_run.then(|| {
        constant(parser.tables.whole(), names, terminals_type, terminals, states, has_entries)
    });
    let names = [quote!(GLUSH_CHECKING_GLR), quote!(GlushCheckingCode), quote!(GLUSH_CHECKER)];
    let recognizer = parser.tables.recognizer.map(|glr| over_letters(glr, names));
    quote!(#items #whole #recognizer)
}

/// The parser that `accepts`, `check`, `prefix` and streams run on.
pub fn recognizer(parser: &Parser<'_>) -> TokenStream {
    if parser.recognizer.is_some() { quote!(GLUSH_CHECKER) } else { quote!(GLUSH_PARSER) }
}

/// The items, if any, of the parser that trees come from, and its name.
pub fn of_trees(tables: &TreeTables<'_>) -> (TokenStream, TokenStream) {
    let Some(glr) = tables.sparse else { return (quote!(), quote!(GLUSH_PARSER)) };
    let name = quote!(GLUSH_SPARSE_PARSER);
    (over_letters(glr, [quote!(GLUSH_SPARSE_GLR), quote!(GlushSparseCode), name.clone()]), name)
}

fn over_letters(glr: Guided<'_>, names: [TokenStream; 3]) -> TokenStream {
    constant(glr, names, quote!(&'static glush_rt::Alphabet), quote!(&GLUSH_LETTERS), None, false)
}

/// A parser, by the names of its tables, of the type that knows them, and of itself.
fn constant(
    Guided { glr, guide }: Guided<'_>,
    [tables, code, parser]: [TokenStream; 3],
    terminals_type: TokenStream,
    terminals: TokenStream,
    states: Option<TokenStream>,
    has_entries: bool,
) -> TokenStream {
    let glr = Const(glr);
    let guide = guide.map(Const).map(|guide| {
        quote! {
            fn guide(self) -> ::core::option::Option<&'static glush_rt::Guide> {
                static GLUSH_GUIDE: glush_rt::Guide = #guide;
                ::core::option::Option::Some(&GLUSH_GUIDE)
            }
        }
    });
    let (field, start) = has_entries.then(|| (quote!((u32)), quote!((0)))).unzip();
    let for_entries = has_entries.then(|| {
        quote! {
            type GlushParser = glush_rt::Parser<#terminals_type, #code>;
            const fn glush_parser(glr: &'static glush_rt::Glr, state: u32) -> GlushParser {
                glush_rt::table::parser(glr, #terminals, #code(state))
            }
        }
    });
    quote! {
        static #tables: glush_rt::Glr = #glr;
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct #code #field;
        impl glush_rt::Code for #code {
            const TABLES: ::core::option::Option<&'static glush_rt::Glr> = ::core::option::Option::Some(&#tables);
            #guide
            #states
        }
        const #parser: glush_rt::Parser<#terminals_type, #code> =
            glush_rt::table::parser(&#tables, #terminals, #code #start);
        #for_entries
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
