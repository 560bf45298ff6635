//! The driver: the one way from a document to Rust, for macros, build scripts and the command.
//!
//! | pass | gives | what holds afterwards |
//! |---|---|---|
//! | read | a [`Document`] | Includes are merged in and terms nest to a bounded depth. No pass asks which notation it was |
//! | resolve | a [`Resolved`] for each item | Regexes are parsed, each name is a rule or a token, and each binding has a type |
//! | prove | | Each `assert` holds |
//! | [`compile`] | a [`Compiled`] | The cheapest engine is chosen, and its tables are within the limits and can be run |
//! | complete | an [`ItemMachine`] | Each wanted method has its tables, and all that becomes code has its plan |
//! | name | [`Names`](emit::names::Names) | No generated type has the name of an item |
//! | emit | tokens | It cannot fail. The user's tokens are as they were written |
//!
//! An item with a mistake leaves after the pass that finds it, and gets a stub.

use glush_notations::Document;
use glush_notations::diagnostic::Diagnostic;
use proc_macro2::TokenStream;

use crate::compare::assertion::prove;
use crate::emit;
use crate::emit::scope::Scope;
#[cfg(feature = "grammars")]
pub use crate::language::resolve;
use crate::language::{Language, Resolved, resolve_assertions};
use crate::machine::item::ItemMachine;
use crate::machine::scanner::Scanner;
use crate::machine::set::SetMachine;
pub use crate::machine::{Arena, Compiled};

/// Rust for every item. One with a mistake adds to `diagnostics` and gets a stub. `glush` is the
/// path by which the code reaches that crate.
pub fn generate(
    document: &Document,
    glush: &TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let resolved = resolve_and_prove(document, diagnostics);
    let (names, mut code) = (emit::names::choose(&document.items), TokenStream::new());
    for ((item, resolved), names) in document.items.iter().zip(resolved).zip(&names) {
        let scope = Scope { item, names, glush };
        let emitted = resolved.and_then(|resolved| {
            #[cfg(feature = "grammars")]
            diagnostics.extend(crate::language::grammar::warnings(item));
            generate_item(resolved, scope, diagnostics)
                .map_err(|error| diagnostics.push(error))
                .ok()
        });
        code.extend(emitted.unwrap_or_else(|| emit::item::stub(scope)));
    }
    code
}

fn resolve_and_prove(
    document: &Document,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Option<Resolved>> {
    for included in &document.asserting_files {
        resolve_and_prove(included, diagnostics);
    }
    let (resolved, claims) = resolve_assertions(document, diagnostics);
    for (claim, sides) in claims {
        diagnostics.extend(prove(claim, sides).err());
    }
    resolved
}

/// The tables of an item are freed as soon as they are spelled.
#[cfg_attr(not(feature = "grammars"), allow(unused_variables, clippy::ptr_arg))]
fn generate_item(
    resolved: Resolved,
    scope: Scope<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<TokenStream, Diagnostic> {
    let arena = &Arena::default();
    Ok(match resolved {
        Resolved::Language(language) if language.is_set() => {
            emit::item::pattern_set(scope, &compile_set(&language, arena)?)
        }
        Resolved::Language(language) => {
            let compiled = compile(language, arena)?;
            #[cfg(feature = "grammars")]
            let warned = warnings.len();
            #[cfg(feature = "grammars")]
            warnings.extend(crate::ambiguity::nodes::warning(
                scope.item,
                &compiled.language,
                compiled.machine.parser().map(|parser| &**parser),
            ));
            let machine = ItemMachine::of(compiled)?;
            #[cfg(feature = "grammars")]
            for entry in &machine.entries {
                let (language, parser) =
                    (&entry.machine.compiled.language, entry.parser.as_deref());
                if let Some(parser) = parser.filter(|_| language.options.deny_ambiguity) {
                    crate::ambiguity::deny(language, parser)?;
                }
                if warnings.len() == warned {
                    warnings.extend(crate::ambiguity::nodes::warning(scope.item, language, parser));
                }
            }
            emit::item::item(scope, &machine)
        }
        Resolved::Enumeration(enumeration) => {
            let scanner = Scanner::of_enum(&enumeration, arena)?;
            emit::item::enumeration(scope, &enumeration.lexicon, &scanner)
        }
    })
}

/// The tables of a set. It has no recognizer, but an engine that was asked for must take its language.
pub fn compile_set<'t>(
    language: &Language,
    arena: &'t Arena,
) -> Result<SetMachine<'t>, Diagnostic> {
    if language.options.engine.is_some() || language.options.nodes.is_some() {
        compile(language.clone(), arena)?;
    }
    SetMachine::of(language, arena)
}

/// The recognizer of a language.
pub fn compile(language: Language, arena: &Arena) -> Result<Compiled<'_>, Diagnostic> {
    #[cfg(feature = "grammars")]
    if language.options.nodes.is_some() {
        crate::language::grammar::nodes::Nodes::of(&language)?;
    }
    let compiled = Compiled::of(language, arena)?;
    #[cfg(feature = "grammars")]
    if compiled.language.options.deny_ambiguity {
        crate::ambiguity::deny(&compiled.language, &*compiled.parser()?)?;
    }
    #[cfg(feature = "grammars")]
    if let Some(expected) = compiled.language.options.conflicts {
        crate::ambiguity::expect(&compiled, expected)?;
    }
    Ok(compiled)
}
