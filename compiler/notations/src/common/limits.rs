//! The limits that every reader keeps to, so that later passes may recurse over terms.

use glush_automata::support::{Limit, Limits};

use crate::diagnostic::{Diagnostic, Span};

/// After this many mistakes a reader stops: the file is probably in some other notation.
pub(crate) const MAX_MISTAKES: usize = 50;

pub(crate) fn check_nesting(depth: u32, span: Span, limits: &Limits) -> Result<(), Diagnostic> {
    let room = limits.allow(Limit::Nesting, depth.into());
    room.map_err(|exceeded| Diagnostic::exceeded(exceeded, span, "this term"))
}

/// The bounds of a repeat, if they are in order and within the limit.
pub(crate) fn check_repeat(
    min: u64,
    max: Option<u64>,
    span: Span,
    limits: &Limits,
) -> Result<(u32, Option<u32>), Diagnostic> {
    let room = limits.allow(Limit::Repeat, min.max(max.unwrap_or(0)));
    room.map_err(|exceeded| Diagnostic::exceeded(exceeded, span, "this count"))?;
    if let Some(max) = max.filter(|&max| max < min) {
        let message = format!("this repeat asks for at least {min} but at most {max}");
        return Err(Diagnostic::error(span, message).help("write the smaller count first"));
    }
    Ok((min as u32, max.map(|max| max as u32)))
}

/// Puts errors before warnings, each in the order of the text, so that [`MAX_MISTAKES`] cuts off
/// what matters least.
#[cfg(feature = "grammars")]
pub(crate) fn sort_for_report(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), diagnostic.span));
}
