//! Errors that items, rules and variants share.

use super::attributes::attributes;
use super::cursor::Cursor;
use crate::Name;
use crate::diagnostic::{Diagnostic, Span, did_you_mean};

/// Adds a hint if the declaration at `start` failed right after a word that is nearly a keyword.
pub(super) fn suggest_keyword(
    mistake: Diagnostic,
    mut start: Cursor,
    words: &[&str],
) -> Diagnostic {
    attributes(&mut start);
    start.eat("pub");
    let is_suspect = mistake.span == start.next().span() && !words.contains(&start.text());
    match did_you_mean(start.text(), words.iter().copied()).filter(|_| is_suspect) {
        Some(close) => mistake.help(format!("did you mean `{close}` for `{}`?", start.text())),
        None => mistake,
    }
}

pub(super) fn defined_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("`{}` is defined twice", name.text))
        .related(first, "the first definition")
}
