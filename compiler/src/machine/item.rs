//! All the machines behind the methods of one item. `emit` only spells them.

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;

use super::Compiled;
#[cfg(feature = "grammars")]
use super::grammar_item::GrammarMachines;
use super::search::Searcher;

/// The methods that need a [`Searcher`].
pub const SEARCH_METHODS: [Method; 7] = [
    Method::IsMatch,
    Method::Find,
    Method::FindIter,
    Method::Split,
    Method::Captures,
    Method::CapturesIter,
    Method::ReplaceAll,
];

#[derive(Debug)]
pub struct ItemMachine<'t> {
    pub compiled: Compiled<'t>,
    /// For a regular item that has a method that searches.
    pub searcher: Option<Searcher<'t>>,
    #[cfg(feature = "grammars")]
    pub grammar: GrammarMachines<'t>,
}

impl<'t> ItemMachine<'t> {
    /// Adds to a recognizer what the item's other methods need.
    pub fn of(compiled: Compiled<'t>) -> Result<Self, Diagnostic> {
        let language = &compiled.language;
        let searches = SEARCH_METHODS.iter().any(|&method| language.options.wants(method));
        let searched = language.regular().filter(|_| searches);
        Ok(Self {
            #[cfg(feature = "grammars")]
            grammar: GrammarMachines::of(&compiled)?,
            searcher: searched
                .map(|expr| Searcher::of(language, expr, compiled.arena))
                .transpose()?,
            compiled,
        })
    }
}
