//! Picks the reader for a file: by its extension, unless its text says otherwise.

use std::path::Path;

use glush_automata::support::Limits;

use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::glush::lexer;
use crate::read::file::notation::{EXTENSIONS, Notation};
use crate::{Document, DocumentKind, ItemKind, Macro, Reader, abnf, bnf, glush, textbook, yacc};

impl Reader {
    pub(crate) fn read_source(&mut self, source: SourceId, limits: &Limits) -> Document {
        let file = self.sources.get(source);
        let (name, text) = (file.name.clone(), file.text.clone());
        let place = file.included_at.unwrap_or(Span::new(source, 0, 0));
        let extension = Path::new(&name).extension().unwrap_or_default().to_string_lossy();
        let named = Notation::of_extension(&extension.to_lowercase());
        let Some(mut notation) = Notation::first_choice(named, &text) else {
            let error = Diagnostic::error(place, format!("cannot tell the notation of `{name}`"));
            return self.refuse(error.help(format!("the file's name must end in {EXTENSIONS}")));
        };
        // A file that is valid in its extension's notation is in that one, whatever it resembles.
        let dialects = named.map_or(&[][..], Notation::dialects).iter().copied();
        let mut others = dialects.filter(|&it| Notation::Bnf(it) != notation);
        if let Some(dialect) = others.find(|&it| bnf::conforms(it, (&text, source), limits)) {
            notation = Notation::Bnf(dialect);
        }

        let reported = self.diagnostics.len();
        let has_failed =
            |reader: &Self| reader.diagnostics[reported..].iter().any(Diagnostic::is_error);
        let mut document = self.read_as(notation, source, limits);
        if has_failed(self)
            && let Some(second) = notation.second_choice(&text)
        {
            self.diagnostics.truncate(reported);
            (notation, document) = (second, self.read_as(second, source, limits));
        }
        let fitting = notation.extension();
        if let Some(fitting) = fitting.filter(|_| fitting != named.and_then(Notation::extension)) {
            let message =
                format!("`{name}` seems to be in {}, and is read as that", notation.name());
            let help = format!("the extension for it is `.{fitting}`");
            self.diagnostics.insert(reported, Diagnostic::warning(place, message).help(help));
        }
        document
    }

    fn read_as(&mut self, notation: Notation, source: SourceId, limits: &Limits) -> Document {
        let file = self.sources.get(source);
        let (name, text) = (file.name.clone(), file.text.clone());
        let whole = Span::new(source, 0, 0);
        let grammar = match notation {
            Notation::Glush => return self.read_glush(source),
            Notation::Abnf => abnf::read(source, limits, &mut self.sources, &mut self.diagnostics),
            Notation::Bnf(dialect) => {
                bnf::read(dialect, (&text, source), limits, &mut self.diagnostics)
            }
            Notation::Yacc => yacc::read(&text, source, &mut self.diagnostics),
            Notation::Textbook(extension) => {
                let (file, bytes) = ((&*text, source), self.overrides.bytes);
                textbook::read(extension, file, bytes, limits, &mut self.diagnostics)
            }
            Notation::Foreign(foreign) => {
                let message = format!(
                    "`{name}` seems to be in the notation of {foreign}, which Glush does not read"
                );
                let error = Diagnostic::error(file.included_at.unwrap_or(whole), message);
                return self.refuse(error.help(format!("rewrite it as {EXTENSIONS}")));
            }
        };
        let kind = grammar.map_or(ItemKind::Broken, ItemKind::Grammar);
        let items = vec![self.public_item(&item_name(Path::new(&name)), whole, kind)];
        Document { items, kind: DocumentKind::Rules, ..Document::default() }
    }

    fn read_glush(&mut self, mut source: SourceId) -> Document {
        let file = self.sources.get(source);
        let mut text = file.text.clone();
        if let Some(plain) = lexer::straighten(&text) {
            let (name, path, included_at) =
                (file.name.clone(), file.path.clone(), file.included_at);
            source = self.add_source(&name, path, &plain, included_at);
            text = plain.into();
        }
        match lexer::lex(text, source) {
            Ok(tokens) => glush::read(tokens, Macro::Grammar, self),
            Err(error) => self.refuse(error),
        }
    }
}

/// The file's stem in UpperCamelCase, made into a Rust name.
fn item_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|letter: char| !letter.is_ascii_alphanumeric());
    let name: String = words
        .filter(|word| !word.is_empty())
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    let usable = name.starts_with(|first: char| first.is_ascii_alphabetic()) && name != "Self";
    if usable { name } else { format!("Grammar{name}") }
}
