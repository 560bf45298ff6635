//! Loads a file and registers its text as a source.

use std::path::{Path, PathBuf};

use glush_automata::support::{Limit, Limits};

use super::disk;
use super::encoding::{self, Decoded, LegacyLines};
use crate::diagnostic::{Diagnostic, Missed, SourceFile, SourceId, Span};
use crate::{Name, Reader};

impl Reader {
    /// Where a path that a source names leads.
    pub(super) fn locate(&mut self, path: &Name) -> PathBuf {
        let including = self.sources.get(path.span.source).path.as_deref();
        let (found, missed) =
            disk::locate(path.text.as_ref(), including.and_then(Path::parent), &self.root);
        self.sources.missed.extend(missed.map(|at| Missed { path: at, included_at: path.span }));
        found
    }

    pub(super) fn load(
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
