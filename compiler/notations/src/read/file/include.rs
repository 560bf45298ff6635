//! `include(…)`: reads other files and makes one grammar of them.

use glush_automata::support::Limits;

use crate::diagnostic::Diagnostic;
use crate::merge::Include;
use crate::read::file::disk;
use crate::{Document, Grammar, ItemKind, Name, Reader, merge};

/// How deep files may include each other, and how many may be read in all. Files that each
/// include the next twice would otherwise take for ever.
const MAX_DEPTH: usize = 32;
const MAX_FILES: usize = 2_000;

impl Reader {
    /// The merged grammar, or none after a mistake was reported.
    pub(crate) fn include(&mut self, include: Include, limits: &Limits) -> Option<Grammar> {
        let main = self.read_included(&include.path, limits);
        let with = self.read_with(&include, limits);
        merge::combine(main?, None, with?, include)
            .map_err(|error| self.diagnostics.push(error))
            .ok()
    }

    pub(crate) fn read_with(
        &mut self,
        include: &Include,
        limits: &Limits,
    ) -> Option<Vec<Document>> {
        let with: Vec<_> = include.with.iter().map(|at| self.read_included(at, limits)).collect();
        with.into_iter().collect()
    }

    /// A document with at least one item and no mistake.
    fn read_included(&mut self, path: &Name, limits: &Limits) -> Option<Document> {
        let found = self.locate(path);
        let identity = disk::identity(&found);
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
