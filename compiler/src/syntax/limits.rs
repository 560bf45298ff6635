//! The limits that every reader keeps to, so that later passes may recurse over terms.

use crate::diagnostic::{Diagnostic, Span};
use crate::options::{Limit, Limits};

/// After this many mistakes a reader stops: the file is probably in some other notation.
pub(super) const MAX_MISTAKES: usize = 50;

pub(super) fn check_nesting(depth: u32, span: Span, limits: &Limits) -> Result<(), Diagnostic> {
    if u64::from(depth) > limits.get(Limit::Nesting) {
        return Err(exceeded(span, "this nests too deeply", Limit::Nesting, limits));
    }
    Ok(())
}

/// The bounds of a repeat, if they are in order and within the limit.
pub(super) fn check_repeat(
    min: u64,
    max: Option<u64>,
    span: Span,
    limits: &Limits,
) -> Result<(u32, Option<u32>), Diagnostic> {
    if min.max(max.unwrap_or(0)) > limits.get(Limit::Repeat) {
        return Err(exceeded(span, "this repeat count is too large", Limit::Repeat, limits));
    }
    if let Some(max) = max.filter(|&max| max < min) {
        let message = format!("this repeat asks for at least {min} but at most {max}");
        return Err(Diagnostic::error(span, message).help("write the smaller count first"));
    }
    Ok((min as u32, max.map(|max| max as u32)))
}

pub(super) fn exceeded(span: Span, what: &str, limit: Limit, limits: &Limits) -> Diagnostic {
    let (name, value) = (limit.name(), limits.get(limit));
    let error = Diagnostic::error(span, format!("{what}: the limit `{name}` is {value}"));
    if value == limit.ceiling() {
        return error;
    }
    error.help(format!("raise it with `#[glush({name} = N)]` or `--limit {name}=N`"))
}
