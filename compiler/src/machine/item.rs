//! All the machines behind the methods of one item. `emit` only spells them.

use glush_notations::diagnostic::Diagnostic;

use super::Compiled;
use super::search::{Purpose, SEARCH_METHODS, Searcher, Source, groups, has_fields, wants_any};
#[cfg(feature = "grammars")]
use super::{
    Arena, choose::Choice, choose::choose_sharing, grammar_item::GrammarMachines,
    lazy_parser::LazyParser, views::ViewTables,
};
#[cfg(feature = "grammars")]
use crate::language::Language;

#[derive(Debug)]
pub struct ItemMachine<'t> {
    pub compiled: Compiled<'t>,
    /// For a regular language that has a method that searches or takes groups.
    pub searcher: Option<Searcher<'t>>,
    #[cfg(feature = "grammars")]
    pub grammar: GrammarMachines<'t>,
    /// One for each `pub` rule.
    #[cfg(feature = "grammars")]
    pub entries: Vec<Entry<'t>>,
}

/// An entry point. Its parser, its enum of rules and its actions are those of its grammar.
#[cfg(feature = "grammars")]
#[derive(Debug)]
pub struct Entry<'t> {
    pub machine: ItemMachine<'t>,
    /// The grammar's parser from its own start state, if it needs that.
    pub parser: Option<std::rc::Rc<super::glr::Parser<'t>>>,
    /// Whether its trees take their nodes from the grammar's table.
    pub shares_shape: bool,
}

impl<'t> ItemMachine<'t> {
    /// Adds to a recognizer what the item's other methods need.
    #[cfg(not(feature = "grammars"))]
    pub fn of(compiled: Compiled<'t>) -> Result<Self, Diagnostic> {
        Ok(Self { searcher: searcher(&compiled)?, compiled })
    }

    /// Adds to a recognizer what the item's other methods need, and its entry points.
    #[cfg(feature = "grammars")]
    pub fn of(compiled: Compiled<'t>) -> Result<Self, Diagnostic> {
        let (parser, mut entries) = (LazyParser::new(&compiled), Vec::new());
        let mut grammar = GrammarMachines::of(&compiled, &parser)?;
        grammar.views = ViewTables::of(&compiled)?;
        for (start, language) in compiled.language.entries() {
            entries.push(Entry::of(
                language,
                &grammar,
                &parser.entered(start, compiled.arena),
                compiled.arena,
            )?);
        }
        grammar.plan_parser(
            &compiled,
            &parser,
            &Vec::from_iter(entries.iter().map(|it| &it.machine.grammar)),
        )?;
        drop(parser);
        Ok(Self { grammar, entries, searcher: searcher(&compiled)?, compiled })
    }
}

#[cfg(feature = "grammars")]
impl<'t> Entry<'t> {
    fn of(
        language: Language,
        whole: &GrammarMachines<'t>,
        parser: &LazyParser<'_, 't>,
        arena: &'t Arena,
    ) -> Result<Self, Diagnostic> {
        let Choice { machine, reason, labels } =
            choose_sharing(&language, &|| parser.get(), arena)?;
        let compiled = Compiled { language, machine, reason, labels, arena };
        let (grammar, searcher) = (GrammarMachines::of(&compiled, parser)?, searcher(&compiled)?);
        let is_needed =
            grammar.needs_parser || grammar.recovers || compiled.language.options.deny_ambiguity;
        Ok(Self {
            shares_shape: grammar.trees.iter().zip(&whole.trees).any(|it| it.0.has_shape_of(it.1)),
            parser: is_needed.then(|| parser.get()).transpose()?,
            machine: ItemMachine { compiled, searcher, grammar, entries: Vec::new() },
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
