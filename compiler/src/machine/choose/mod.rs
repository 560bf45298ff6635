//! Choosing the cheapest engine that can take a language, or building the one that was asked for.

#[cfg(feature = "grammars")]
mod grammar;
mod regular;

use glush_automata::support::Limit;
use glush_notations::diagnostic::Diagnostic;

pub use self::regular::Choice;
use self::regular::Chooser;
use super::arena::Arena;
use crate::language::{Body, Language};

pub fn choose<'t>(language: &Language, arena: &'t Arena) -> Result<Choice<'t>, Diagnostic> {
    decide(Chooser {
        arena,
        language,
        #[cfg(feature = "grammars")]
        shared: None,
    })
}

/// The same for an entry point, which builds no parser of its own.
#[cfg(feature = "grammars")]
pub fn choose_sharing<'t>(
    language: &Language,
    parser: regular::SharedParser<'_, 't>,
    arena: &'t Arena,
) -> Result<Choice<'t>, Diagnostic> {
    decide(Chooser { arena, language, shared: Some(parser) })
}

fn decide<'t>(chooser: Chooser<'_, 't>) -> Result<Choice<'t>, Diagnostic> {
    let (language, options) = (chooser.language, &chooser.language.options);
    let mut choice = match &language.body {
        Body::Regular(expr) => chooser.regular(expr)?,
        #[cfg(feature = "grammars")]
        Body::Grammar(rules) => chooser.grammar(rules)?,
    };
    if options.is_for_size() {
        choice.machine = chooser.for_size(choice.machine);
    }
    let room = options.limits.allow(Limit::TableBytes, choice.machine.table_bytes() as u64);
    room.map_err(|exceeded| chooser.too_large(exceeded))?;
    if options.engine.is_some() {
        choice.reason = "it was asked for".to_owned();
    }
    Ok(choice)
}
