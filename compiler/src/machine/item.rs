//! All the machines behind the methods of one item. `emit` only spells them.

use glush_notations::diagnostic::Diagnostic;

use super::Compiled;
#[cfg(feature = "grammars")]
use super::grammar_item::GrammarMachines;
use super::search::{Purpose, SEARCH_METHODS, Searcher, Source, groups, has_fields, wants_any};

#[derive(Debug)]
pub struct ItemMachine<'t> {
    pub compiled: Compiled<'t>,
    /// For a regular language that has a method that searches or takes groups.
    pub searcher: Option<Searcher<'t>>,
    #[cfg(feature = "grammars")]
    pub grammar: GrammarMachines<'t>,
}

impl<'t> ItemMachine<'t> {
    /// Adds to a recognizer what the item's other methods need.
    pub fn of(compiled: Compiled<'t>) -> Result<Self, Diagnostic> {
        Ok(Self {
            #[cfg(feature = "grammars")]
            grammar: GrammarMachines::of(&compiled)?,
            searcher: searcher(&compiled)?,
            compiled,
        })
    }
}

/// The searcher that an item gets.
pub fn searcher<'t>(compiled: &Compiled<'t>) -> Result<Option<Searcher<'t>>, Diagnostic> {
    let Compiled { language, arena, .. } = compiled;
    let searches = wants_any(&language.options, &SEARCH_METHODS);
    match language.regular() {
        Some(expr) if searches || has_fields(&language.options, &groups::number(expr).1) => {
            Searcher::for_purpose(Purpose::Item, language, Source::Pattern(expr), arena).map(Some)
        }
        #[cfg(feature = "grammars")]
        None if searches => super::grammar_search::searcher(compiled),
        _ => Ok(None),
    }
}
