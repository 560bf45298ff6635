//! Inputs of grammars of types 1 and 0, which no engine takes: a search decides them.

use glush_automata::regex::word;
use glush_automata::support::Exceeded;
use glush_compiler::language::Language;
use glush_course::grammars::derivation::{Derivation, Order};
use glush_course::grammars::sentential;
use glush_grammars::rewriting::Rewriting;
use glush_notations::Written;

use crate::hint::{self, Hint};

/// A derivation, none, or the limit that ended the search.
pub type Outcome = Result<Option<Derivation>, Exceeded>;

/// The rules of a language of type 1 or 0, unless an engine was asked for, which must refuse them.
pub fn rules(language: &Language) -> Option<&Rewriting> {
    match language.written.as_deref()? {
        Written::Rewriting(rules) if language.options.engine.is_none() => Some(rules),
        _ => None,
    }
}

/// The hint for the `outcome` of a search for `text`.
pub fn hint(
    outcome: &Outcome,
    rules: &Rewriting,
    language: &Language,
    text: &[u8],
) -> Option<Hint> {
    let accepts =
        |text: &[u8]| matches!(search(rules, language, text, Order::Leftmost), Ok(Some(_)));
    matches!(outcome, Ok(None)).then(|| Hint::at(0, text, || hint::fits_trimmed(text, accepts)))?
}

pub fn search(rules: &Rewriting, language: &Language, text: &[u8], order: Order) -> Outcome {
    let search = |word: Vec<u32>| sentential::search(rules, &word, order, &language.options.limits);
    word::decode(text, language.unit).map_or(Ok(None), search)
}
