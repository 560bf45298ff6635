//! The notations of a course: `.cfg` for grammars, `.fa` and `.pda` for automata.
//!
//! Each gives a [`Grammar`]. Where the file held something else, that is kept as
//! [`Written`](crate::Written).

mod cfg;
mod fa;
mod file;
mod letters;
mod lexer;
mod line;
mod names;
mod nonterminals;
mod pda;
pub mod spelling;
mod start;
mod words;

use glush_automata::regex::Unit;
use glush_automata::support::Limits;

use self::file::TextbookFile;
use crate::Grammar;
use crate::common::limits::{MAX_MISTAKES, sort_for_report};
use crate::diagnostic::{Diagnostic, SourceId, Span};

/// The grammar of a file with this extension, or none if it adds an error to `diagnostics`.
pub(super) fn read(
    extension: &str,
    (text, source): (&str, SourceId),
    bytes: bool,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (mut mistakes, whole) = (Vec::new(), Span::new(source, 0, 0));
    let lines = lexer::lines(text, source, &mut mistakes);
    if lines.is_empty() && mistakes.is_empty() {
        diagnostics.push(Diagnostic::error(whole, "this file declares nothing"));
        return None;
    }
    let octets = bytes || letters::has_octets(&lines);
    let unit = if octets { Unit::Byte } else { Unit::Char };
    let mut file = TextbookFile { lines: &lines, unit, limits, whole, mistakes };
    let grammar = match extension {
        "fa" => fa::read(&mut file),
        "pda" => pda::read(&mut file),
        _ => cfg::read(&mut file),
    };
    let grammar = grammar.filter(|_| !file.has_failed());
    sort_for_report(&mut file.mistakes);
    file.mistakes.dedup();
    diagnostics.extend(file.mistakes.into_iter().take(MAX_MISTAKES));
    Some(Grammar { unit, ..grammar? })
}
