//! The only place where readers touch the disk.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Where `path` leads: from `folder` if the file is there, otherwise from `root`. If it is only
/// there, also the path that was tried first.
pub(crate) fn locate(
    path: &Path,
    folder: Option<&Path>,
    root: &Path,
) -> (PathBuf, Option<PathBuf>) {
    match folder.map(|folder| folder.join(path)) {
        Some(beside) if beside.is_file() => (beside, None),
        beside => {
            let found = root.join(path);
            let missed = beside.filter(|_| found.is_file());
            (found, missed)
        }
    }
}

/// A path that is the same for every way to name one file.
#[cfg(feature = "grammars")]
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The file's bytes, or none if there are more than `limit`.
pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}
