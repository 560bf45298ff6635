//! Reads a file, or a text that stands for one, as a document.

use std::path::Path;

use glush_automata::support::Limits;

use super::{disk, encoding};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Document, DocumentKind, Reader};

impl Reader {
    /// Reads a file in the notation that its extension names.
    pub fn read_file(&mut self, path: &Path) -> Document {
        let limits = self.overrides.limits;
        let document =
            self.read_path(&path.to_string_lossy(), &self.root.join(path), None, &limits);
        self.in_unit(document)
    }

    /// Reads `text` as if it were a file called `name`.
    pub fn read_text(&mut self, name: &str, text: &str) -> Document {
        let source = self.add_source(name, None, &encoding::normalise(text), None);
        let limits = self.overrides.limits;
        let document = self.read_source(source, &limits);
        self.in_unit(document)
    }

    fn in_unit(&self, mut document: Document) -> Document {
        if self.overrides.bytes && document.kind == DocumentKind::Rules {
            document.encode_values();
        }
        document
    }

    /// Reads the file at `path`, which messages call `name`.
    pub(crate) fn read_path(
        &mut self,
        name: &str,
        path: &Path,
        included_at: Option<Span>,
        limits: &Limits,
    ) -> Document {
        match self.load(name, path, included_at, limits) {
            Ok((source, legacy_lines)) => {
                self.includes.open.push(disk::identity(path));
                let document = self.read_source(source, limits);
                self.includes.open.pop();
                let text = &self.sources.get(source).text;
                self.diagnostics.extend(legacy_lines.warning(&document, source, text));
                document
            }
            Err(error) => self.refuse(error),
        }
    }

    pub(crate) fn refuse(&mut self, error: Diagnostic) -> Document {
        self.diagnostics.push(error);
        Document::default()
    }
}
