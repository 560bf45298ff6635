//! Reads a regex that is given on the command line.

use glush_automata::support::Limits;

use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::{Document, ItemKind, Reader, Term, TermKind};

impl Reader {
    /// A document of one public item, `Pattern`.
    pub fn read_regex(&mut self, pattern: &str) -> Document {
        self.read_pattern(pattern, |source, _| {
            let kind = TermKind::Regex { pattern: pattern.to_owned(), offset: 0 };
            Ok(Term { kind, span: Span::new(source, 0, pattern.len()) })
        })
    }

    /// The same for a regex in another syntax, which `read` knows.
    pub fn read_pattern(
        &mut self,
        text: &str,
        read: impl FnOnce(SourceId, &Limits) -> Result<Term, Diagnostic>,
    ) -> Document {
        let source = self.add_source("regex", None, text, None);
        match read(source, &self.overrides.limits) {
            Ok(term) => {
                let item = self.public_item("Pattern", term.span, ItemKind::Regular(term));
                Document { items: vec![item], ..Document::default() }
            }
            Err(error) => self.refuse(error),
        }
    }
}
