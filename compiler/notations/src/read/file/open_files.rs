//! What guards against `include` cycles and repeated errors.

use std::path::PathBuf;

use crate::Document;

/// What a reader remembers from one `include` to the next.
#[derive(Debug, Default)]
pub(crate) struct Includes {
    /// The files being read, outermost first.
    pub open: Vec<PathBuf>,
    /// Files whose mistakes have been reported.
    pub broken: Vec<PathBuf>,
    /// How many files have been included.
    pub count: usize,
    /// Files with assertions, until the file that includes them takes them.
    pub asserting: Vec<Document>,
}
