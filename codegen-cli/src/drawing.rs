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
    if error.span().end <= head.len() && (!is_plain || io::stderr().is_terminal()) {
        draw_all(std::slice::from_ref(error), name, head);
    }
}

/// Draws each of `errors` in the input, with its repair as a help.
pub fn draw_all(errors: &[Error], name: String, input: &[u8]) {
    if u32::try_from(input.len()).is_err() {
        return;
    }
    // One sign for each bad byte keeps the offsets true.
    let mut text = String::new();
    for chunk in input.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let (mut sources, text) = (Sources::default(), text.into());
    let source =
        sources.add(SourceFile { name, path: None, text, tokens: Vec::new(), included_at: None });
    let span = |bytes: Range<usize>| Span::new(source, bytes.start, bytes.end.max(1));
    for error in errors {
        let mut drawing = Diagnostic::error(span(error.span()), error.message().to_string());
        drawing
            .related
            .extend(error.notes().iter().map(|note| (span(note.span()), note.to_string())));
        if let Some(repair) = error.repair() {
            drawing = drawing.help(match repair.span().start == error.span().start {
                true => repair.to_string(),
                false => format!("{repair} at {}:{}", repair.line(), repair.column()),
            });
        }
        output::diagnostics(&[drawing], &sources);
    }
}
