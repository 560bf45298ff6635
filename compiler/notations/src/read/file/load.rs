//! Loads a file and registers its text as a source.

use std::path::{Path, PathBuf};

use glush_automata::support::{Limit, Limits};

use super::disk;
use super::encoding::{self, Decoded, LegacyLines};
use crate::diagnostic::{Diagnostic, SourceFile, SourceId, Span};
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

    fn load(
        &mut self,
        name: &str,
        path: &Path,
        included_at: Option<Span>,
        limits: &Limits,
    ) -> Result<(SourceId, LegacyLines), Diagnostic> {
        let bytes = match disk::read(path, limits.get(Limit::FileBytes)) {
            Ok(Some(bytes)) => bytes,
            failure => {
                let span = included_at
                    .unwrap_or_else(|| Span::new(self.add_source(name, None, "", None), 0, 0));
                let Err(error) = failure else {
                    return Err(Diagnostic::exceeded(
                        limits.exceeded(Limit::FileBytes),
                        span,
                        &format!("`{name}`"),
                    ));
                };
                let error = Diagnostic::error(span, format!("cannot read `{name}`: {error}"));
                let from_crate = Path::new(name).is_relative() && self.root.is_absolute();
                return Err(match from_crate {
                    true => error.help("paths start at the folder of the crate's `Cargo.toml`"),
                    false => error,
                });
            }
        };
        let Decoded { text, fault, legacy_lines } = encoding::decode(&bytes);
        let source = self.add_source(name, Some(path.to_owned()), &text, included_at);
        if let Some(fault) = fault {
            let error = Diagnostic::error(Span::new(source, text.len(), text.len()), fault);
            return Err(error.help("save the file as plain text, in UTF-8"));
        }
        Ok((source, legacy_lines))
    }

    pub(crate) fn refuse(&mut self, error: Diagnostic) -> Document {
        self.diagnostics.push(error);
        Document::default()
    }

    pub(crate) fn add_source(
        &mut self,
        name: &str,
        path: Option<PathBuf>,
        text: &str,
        included_at: Option<Span>,
    ) -> SourceId {
        let (name, text) = (name.to_owned(), text.into());
        self.sources.add(SourceFile { name, path, text, tokens: Vec::new(), included_at })
    }
}
