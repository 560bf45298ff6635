//! An error drawn in its input, as rustc would draw it.

use std::io::{self, IsTerminal};
use std::ops::Range;

use glush_notations::diagnostic::{Diagnostic, SourceFile, Sources, Span};
use glush_runtime::{Error, Found};

use crate::output;

/// Draws `error` on standard error, if `head`, the start of the input called `name`, reaches that far.
/// A script is spared the drawing of one plain letter.
pub fn draw(error: &Error, name: String, head: &[u8]) {
    let is_plain = error.notes().is_empty()
        && error.labels().next().is_none()
        && !matches!(error.found(), Found::Token(_) | Found::UnfinishedToken);
    let is_held = error.span().end <= head.len() && u32::try_from(head.len()).is_ok();
    if !is_held || is_plain && !io::stderr().is_terminal() {
        return;
    }
    // One sign for each bad byte keeps the offsets true.
    let mut text = String::new();
    for chunk in head.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let (mut sources, text) = (Sources::default(), text.into());
    let source =
        sources.add(SourceFile { name, path: None, text, tokens: Vec::new(), included_at: None });
    let span = |bytes: Range<usize>| Span::new(source, bytes.start, bytes.end.max(1));
    let mut drawing = Diagnostic::error(span(error.span()), error.message().to_string());
    drawing.related.extend(error.notes().iter().map(|note| (span(note.span()), note.to_string())));
    output::diagnostics(&[drawing], &sources);
}
