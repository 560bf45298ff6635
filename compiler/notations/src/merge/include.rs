//! The steps of an `include`, once its files are read.

use std::path::Path;

use super::extract::{extract, offer};
use super::lexical;
use super::replace::replace;
use super::supply::supply;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::{Document, Grammar, LexerSource, Name, Spacing};

/// `include(path, start = …, with = […]) { overrides }`
#[derive(Debug)]
pub(crate) struct Include {
    pub path: Name,
    pub start: Option<Name>,
    pub with: Vec<Name>,
    pub overrides: Grammar,
    /// Whether the item that it makes is over bytes.
    pub bytes: bool,
}

/// Merges files that were read. If the start names nothing in `main`, the item at the index
/// `otherwise` is taken, or else the first grammar.
pub(crate) fn combine(
    mut main: Document,
    otherwise: Option<usize>,
    mut with: Vec<Document>,
    include: Include,
) -> Result<Grammar, Diagnostic> {
    if include.bytes {
        with.iter_mut().chain([&mut main]).for_each(Document::encode_values);
    }
    let start = include.start.as_ref();
    let selected = start.and_then(|start| main.select(Some(&start.text)).ok());
    let first_grammar = main.items.iter().position(|item| item.grammar().is_some());
    let mut grammar = extract(&main, selected.or(otherwise).or(first_grammar).unwrap_or(0));
    let lacked_lexer = grammar.is_library() && grammar.tokens.is_empty();
    for (document, path) in with.into_iter().zip(&include.with) {
        let stem = Path::new(&path.text).file_stem().unwrap_or_default().to_string_lossy();
        for index in 0..document.items.len() {
            supply(&mut grammar, offer(&document, index), &stem);
        }
    }
    let Grammar { rules, tokens, levels, .. } = &include.overrides;
    let is_unchanged = rules.is_empty() && tokens.is_empty() && levels.is_empty();
    let keeps_start = start.is_none() || selected.is_some();
    grammar.written.take_if(|_| !(is_unchanged && keeps_start && include.with.is_empty()));
    replace(&mut grammar, include.overrides)?;

    if let Some(start) = start.filter(|_| selected.is_none()) {
        if grammar.rule(&start.text).is_none() {
            let message = format!("`{}` has no rule `{}`", include.path.text, start.text);
            let mut error = Diagnostic::error(start.span, message);
            if let Some(close) = did_you_mean(&start.text, grammar.rule_names()) {
                error = error.help(format!("did you mean `{close}`?"));
            }
            return Err(error);
        }
        grammar.start = Some(start.clone());
    }
    if lacked_lexer && !grammar.tokens.is_empty() {
        grammar.lexer_source = LexerSource::Supplied;
    }
    if grammar.tokens.iter().any(|token| token.name.is_none()) {
        grammar.spacing = Spacing::Explicit;
        lexical::make_tokens(&mut grammar);
    }
    grammar.narrow_implied_skips();
    Ok(grammar)
}
