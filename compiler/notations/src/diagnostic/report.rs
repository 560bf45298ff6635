//! Diagnostics as an error value that outlives the sources.

use std::fmt;

use super::{Diagnostic, Sources};

/// What was wrong with a declaration, with the lines that it points to.
///
/// `Debug` gives the same text as `Display`, so `unwrap` and `?` in a build script print it well.
#[derive(Clone, PartialEq, Eq)]
pub struct Report {
    text: String,
}

impl Report {
    #[doc(hidden)]
    pub fn new(diagnostics: &[Diagnostic], sources: &Sources) -> Self {
        let rendered: Vec<String> =
            diagnostics.iter().map(|diagnostic| diagnostic.render(sources, false)).collect();
        Self { text: rendered.join("\n\n") }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Report {}
