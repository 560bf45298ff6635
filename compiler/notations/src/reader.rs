//! The way in to every notation.

use std::path::{Path, PathBuf};

use glush_automata::support::{Limit, Limits};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::diagnostic::{Diagnostic, SourceFile, SourceId, Sources, Span};
use crate::encoding::{Decoded, Guesses};
use crate::include::Includes;
use crate::options::Options;
use crate::{Document, Item, ItemKind, Name, Term, TermKind, encoding, files, flatten, glush};

/// Which macro was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    Regular,
    Grammar,
}

/// Reads declarations. It always gives a document; the mistakes collect in `diagnostics`.
#[derive(Debug)]
pub struct Reader {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) root: PathBuf,
    pub(super) overrides: Options,
    pub(super) includes: Includes,
}

impl Reader {
    /// Relative paths start at `root`. What `overrides` sets holds for every item.
    pub fn new(root: PathBuf, overrides: Options) -> Self {
        let (sources, diagnostics, includes) = Default::default();
        Self { sources, diagnostics, root, overrides, includes }
    }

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
        if self.overrides.bytes && document.rules_only {
            document.encode_values();
        }
        document
    }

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

    pub fn read_macro(&mut self, tokens: TokenStream, kind: Macro) -> Document {
        let tokens = flatten::flatten(tokens, &mut self.sources);
        glush::read(&tokens, kind, self)
    }

    /// Reads the file at `path`, which messages call `name`.
    pub(super) fn read_path(
        &mut self,
        name: &str,
        path: &Path,
        included_at: Option<Span>,
        limits: &Limits,
    ) -> Document {
        match self.load(name, path, included_at, limits) {
            Ok((source, guesses)) => {
                self.includes.open.push(files::identity(path));
                let document = self.read_source(source, limits);
                self.includes.open.pop();
                let text = &self.sources.get(source).text;
                self.diagnostics.extend(guesses.warning(&document, source, text));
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
    ) -> Result<(SourceId, Guesses), Diagnostic> {
        let bytes = match files::read(path, limits.get(Limit::FileBytes)) {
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
        let Decoded { text, fault, guesses } = encoding::decode(&bytes);
        let source = self.add_source(name, Some(path.to_owned()), &text, included_at);
        if let Some(fault) = fault {
            let error = Diagnostic::error(Span::new(source, text.len(), text.len()), fault);
            return Err(error.help("save the file as plain text, in UTF-8"));
        }
        Ok((source, guesses))
    }

    pub(super) fn refuse(&mut self, error: Diagnostic) -> Document {
        self.diagnostics.push(error);
        Document::default()
    }

    pub(super) fn add_source(
        &mut self,
        name: &str,
        path: Option<PathBuf>,
        text: &str,
        included_at: Option<Span>,
    ) -> SourceId {
        let (name, text) = (name.to_owned(), text.into());
        self.sources.add(SourceFile { name, path, text, tokens: Vec::new(), included_at })
    }

    pub(super) fn public_item(&self, name: &str, span: Span, kind: ItemKind) -> Item {
        Item {
            is_in_macro: false,
            name: Name { text: name.to_owned(), span },
            ident: Ident::new(name, proc_macro2::Span::call_site()),
            attributes: Vec::new(),
            visibility: quote!(pub),
            options: self.overrides.clone(),
            kind,
            signature: None,
            variants: None,
        }
    }
}

/// The file's stem in UpperCamelCase, made into a Rust name.
pub(super) fn item_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|letter: char| !letter.is_ascii_alphanumeric());
    let name: String = words
        .filter(|word| !word.is_empty())
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    let usable = name.starts_with(|first: char| first.is_ascii_alphabetic()) && name != "Self";
    if usable { name } else { format!("Grammar{name}") }
}
