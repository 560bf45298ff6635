//! The one way from a document to Rust, behind the macros, build scripts and the command.
//!
//! 1. [`syntax`](glush_notations) has read a [`Document`].
//! 2. [`resolve`] gives each item a [`Language`]: regexes are parsed, and names mean something.
//! 3. [`compile`] gives a language a [`Machine`](machine::Machine), which can be run as it is.
//! 4. [`generate`] does both for every item, and writes each as Rust.

use glush_automata::support::Budget;
use glush_notations::diagnostic::Diagnostic;
use proc_macro2::TokenStream;

use crate::compare::assertion::prove;
use crate::emit::namesakes::Namesakes;
pub use crate::language::resolve;
use crate::language::{Language, resolve_assertions, warnings};
use crate::machine;
pub use crate::machine::{Arena, Compiled};
use crate::{ambiguity, emit};
use glush_automata::support::Limit;
use glush_notations::options::Engine;
use glush_notations::{Document, Item};

use crate::machine::lexer::LexerMachine;

pub fn compile(language: Language, arena: &Arena) -> Result<Compiled<'_>, Diagnostic> {
    let compiled = Compiled::of(language, arena)?;
    if compiled.language.options.deny_ambiguity {
        ambiguity::deny(&compiled.language, &*compiled.parser()?)?;
    }
    Ok(compiled)
}

/// The lexer of an enum or of a grammar, and no parser.
pub fn lexer<'t>(language: &Language, arena: &'t Arena) -> Result<LexerMachine<'t>, Diagnostic> {
    let Language { name, unit, options, .. } = language;
    let lexicon = language.lexicon().ok_or_else(|| {
        Diagnostic::error(name.span, format!("`{}` has no tokens", name.text))
            .help("an `enum` has them, and so does a grammar with a `token` or `skip` line")
    })?;
    if let Some(engine) = options.engine.filter(|&engine| language.is_enum && engine != Engine::Dfa)
    {
        let message =
            format!("the `{}` engine cannot take the enum `{}`", engine.name(), name.text);
        return Err(Diagnostic::error(name.span, message).help("a lexer always runs on a `dfa`"));
    }
    let mut budget = Budget::new(&options.limits);
    let machine = machine::lexer::build(lexicon, *unit, name, &mut budget, arena)?;
    let machine = machine::small::lexer(machine, options, arena);
    budget.allow(Limit::TableBytes, machine.table_bytes() as u64).map_err(|exceeded| {
        Diagnostic::exceeded(exceeded, name.span, &format!("the lexer for `{}`", name.text))
    })?;
    Ok(machine)
}

/// The tables of an item are freed as soon as they are spelled.
fn emit_item(
    item: &Item,
    language: Language,
    glush: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let arena = &Arena::default();
    match language.lexicon().filter(|_| language.is_enum) {
        Some(lexicon) => {
            Ok(emit::item::enumeration(item, lexicon, &lexer(&language, arena)?, glush))
        }
        None => emit::item::item(item, &compile(language, arena)?, glush),
    }
}

/// Resolves the items, and reports each assertion about them that does not hold.
fn prove_assertions(
    document: &Document,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Option<Language>> {
    for included in &document.asserting_files {
        prove_assertions(included, diagnostics);
    }
    let (languages, claims) = resolve_assertions(document, diagnostics);
    diagnostics.extend(claims.into_iter().filter_map(|(claim, sides)| prove(claim, sides).err()));
    languages
}

/// Rust for every item. One with a mistake adds to `diagnostics` and gets a stub. `glush` is the
/// path by which the code reaches that crate.
pub fn generate(
    document: &Document,
    glush: &TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let (mut code, namesakes) = (TokenStream::new(), Namesakes::new(&document.items));
    for (item, language) in document.items.iter().zip(prove_assertions(document, diagnostics)) {
        let emitted = language.and_then(|language| {
            diagnostics.extend(warnings(item));
            emit_item(item, language, glush).map_err(|error| diagnostics.push(error)).ok()
        });
        let emitted = emitted.unwrap_or_else(|| emit::item::stub(item, glush));
        code.extend(namesakes.avoid(item, emitted));
    }
    code
}
