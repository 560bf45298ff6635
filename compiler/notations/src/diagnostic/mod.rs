//! Errors and warnings, and the places that they point to.

mod excerpt;
mod in_macro;
#[cfg(feature = "render")]
mod render;
#[cfg(feature = "render")]
mod report;
mod sources;
mod suggest;

#[cfg(feature = "render")]
pub use report::Report;
pub use sources::{Missed, SourceFile, SourceId, Sources, Span};
pub use suggest::did_you_mean;

use glush_automata::support::Exceeded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One thing that is wrong with a declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// Secondary spans, each with its label.
    pub related: Vec<(Span, String)>,
    /// What to do about it.
    pub help: Vec<String>,
    /// Independent mistakes that the same step found.
    pub further: Vec<Self>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span,
            related: Vec::new(),
            help: Vec::new(),
            further: Vec::new(),
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// The error for `what`, which met a limit.
    pub fn exceeded(exceeded: Exceeded, span: Span, what: &str) -> Self {
        let Exceeded { limit, value } = exceeded;
        let error = Self::error(span, format!("{what} {exceeded}"));
        let (name, raised) = (limit.name(), value.saturating_mul(4).min(limit.ceiling()));
        if raised <= value {
            return error.help("this limit cannot be raised any further");
        }
        error.help(format!(
            "raise it with `#[glush({name} = {raised})]`, or `--limit {name}={raised}`"
        ))
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Fails with all of `mistakes` in the order of their spans, if there are any.
    pub fn all(mut mistakes: Vec<Self>) -> Result<(), Self> {
        if mistakes.is_empty() {
            return Ok(());
        }
        mistakes.sort_by_key(|mistake| mistake.span);
        let first = mistakes.remove(0);
        Err(Self { further: mistakes, ..first })
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
