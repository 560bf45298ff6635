//! `include(…)`: reads other files and makes one grammar of them.

use std::path::{Path, PathBuf};

use glush_automata::support::Limits;

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::{Document, Grammar, ItemKind, Name, Reader, files, merge};

/// How deep files may include each other, and how many may be read in all. Files that each
/// include the next twice would otherwise take for ever.
const MAX_DEPTH: usize = 32;
const MAX_FILES: usize = 2_000;

/// `include(path, start = …, with = […]) { overrides }`
#[derive(Debug)]
pub(super) struct Include {
    pub path: Name,
    pub start: Option<Name>,
    pub with: Vec<Name>,
    pub overrides: Grammar,
    /// Whether the item that it makes is over bytes.
    pub bytes: bool,
}

/// What a reader remembers from one `include` to the next.
#[derive(Debug, Default)]
pub(super) struct Includes {
    /// The files being read, outermost first.
    pub open: Vec<PathBuf>,
    /// Files whose mistakes have been reported.
    broken: Vec<PathBuf>,
    count: usize,
    /// Files with assertions, until the file that includes them takes them.
    pub asserting: Vec<Document>,
}

impl Reader {
    /// The merged grammar, or none after a mistake was reported.
    pub(super) fn include(&mut self, include: Include, limits: &Limits) -> Option<Grammar> {
        let main = self.read_included(&include.path, limits);
        let with = self.read_with(&include, limits);
        self.combine(main?, None, with?, include)
    }

    pub(super) fn read_with(
        &mut self,
        include: &Include,
        limits: &Limits,
    ) -> Option<Vec<Document>> {
        let with: Vec<_> = include.with.iter().map(|at| self.read_included(at, limits)).collect();
        with.into_iter().collect()
    }

    /// Merges files that were read. If the start names nothing in `main`, the item `otherwise` is
    /// meant, or else the first grammar.
    pub(super) fn combine(
        &mut self,
        mut main: Document,
        otherwise: Option<usize>,
        mut with: Vec<Document>,
        include: Include,
    ) -> Option<Grammar> {
        if include.bytes {
            with.iter_mut().chain([&mut main]).for_each(Document::encode_values);
        }
        let start = include.start.as_ref();
        let selected = start.and_then(|start| main.select(Some(&start.text)).ok());
        let first_grammar = main.items.iter().position(|item| item.grammar().is_some());
        let mut grammar =
            merge::extract(&main, selected.or(otherwise).or(first_grammar).unwrap_or(0));
        for (document, path) in with.into_iter().zip(&include.with) {
            let stem = Path::new(&path.text).file_stem().unwrap_or_default().to_string_lossy();
            for index in 0..document.items.len() {
                merge::supply(&mut grammar, merge::offer(&document, index), &stem);
            }
        }
        let Grammar { rules, tokens, levels, .. } = &include.overrides;
        let is_unchanged = rules.is_empty() && tokens.is_empty() && levels.is_empty();
        let keeps_start = start.is_none() || selected.is_some();
        grammar.written.take_if(|_| !(is_unchanged && keeps_start && include.with.is_empty()));
        merge::replace(&mut grammar, include.overrides);

        if let Some(start) = start.filter(|_| selected.is_none()) {
            if grammar.rule(&start.text).is_none() {
                let message = format!("`{}` has no rule `{}`", include.path.text, start.text);
                let mut error = Diagnostic::error(start.span, message);
                if let Some(close) = did_you_mean(&start.text, grammar.rule_names()) {
                    error = error.help(format!("did you mean `{close}`?"));
                }
                self.diagnostics.push(error);
                return None;
            }
            grammar.start = Some(start.clone());
        }
        Some(grammar)
    }

    /// A document with at least one item and no mistake.
    fn read_included(&mut self, path: &Name, limits: &Limits) -> Option<Document> {
        let including = self.sources.get(path.span.source).path.as_deref();
        let found = files::locate(path.text.as_ref(), including.and_then(Path::parent), &self.root);
        let identity = files::identity(&found);
        if self.includes.broken.contains(&identity) {
            return None;
        }
        self.includes.count += 1;
        let problem = if self.includes.open.contains(&identity) {
            "includes itself".to_owned()
        } else if self.includes.open.len() > MAX_DEPTH {
            format!("is more than {MAX_DEPTH} includes deep")
        } else if self.includes.count > MAX_FILES {
            format!("comes after {MAX_FILES} other includes, which is too many")
        } else {
            let reported = self.diagnostics.len();
            let mut document = self.read_path(&path.text, &found, Some(path.span), limits);
            let written = document.items.iter().filter_map(|it| it.grammar()?.written.as_ref());
            self.diagnostics.extend(written.filter_map(|written| written.refusal(path)));
            self.diagnostics.extend(document.mixed_terminals());
            if self.diagnostics[reported..].iter().any(Diagnostic::is_error)
                || document.items.iter().any(|item| matches!(item.kind, ItemKind::Broken))
            {
                self.includes.broken.push(identity);
                return None;
            }
            if !(document.assertions.is_empty() && document.asserting_files.is_empty()) {
                self.includes.asserting.push(document.clone());
            }
            let has_items = !document.items.is_empty();
            document.items.retain(|item| item.variants.is_none());
            if !document.items.is_empty() {
                return Some(document);
            }
            if has_items { "declares only enums, which have no rules" } else { "declares nothing" }
                .to_owned()
        };
        self.diagnostics.push(Diagnostic::error(path.span, format!("`{}` {problem}", path.text)));
        None
    }
}
