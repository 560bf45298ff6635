//! The texts and macro tokens that spans point into.

use std::path::PathBuf;
use std::rc::Rc;

use glush_automata::id;

id! {
    /// One of the [`Sources`].
    SourceId
}

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(source: SourceId, start: usize, end: usize) -> Self {
        Self { source, start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        if last.source == self.source { Self { end: last.end.max(self.end), ..self } } else { self }
    }
}

/// A file, a command-line argument, or the input of a macro.
#[derive(Debug)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// Where it was read from, so that a build can watch it.
    pub path: Option<PathBuf>,
    /// For a macro, its tokens written out one after another.
    pub text: Rc<str>,
    /// For a macro, the offset in `text` and the compiler's span of each token.
    pub tokens: Vec<(u32, proc_macro2::Span)>,
    /// The `include` that brought it in.
    pub included_at: Option<Span>,
}

/// A path beside an including file at which there was none.
#[derive(Debug)]
pub struct Missed {
    pub path: PathBuf,
    pub included_at: Span,
}

/// Everything that was read in one run.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// Where an included file was looked for in vain. A new file there would be read instead.
    pub missed: Vec<Missed>,
}

impl Sources {
    pub fn add(&mut self, file: SourceFile) -> SourceId {
        self.files.push(file);
        SourceId::new(self.files.len() - 1)
    }

    pub fn get(&self, source: SourceId) -> &SourceFile {
        &self.files[source.index()]
    }

    /// The source, unless the id is a default one and nothing was read.
    pub(super) fn find(&self, source: SourceId) -> Option<&SourceFile> {
        self.files.get(source.index())
    }

    /// The files that were read from disk.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.iter().filter_map(|file| file.path.as_ref())
    }
}
