//! Writing a generated file so that no reader ever sees half of it.

use std::io;
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Where symbolic links lead from `path`, even if nothing is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(link) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(link);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// Replaces the file at `path` in one step. An unchanged file is left alone, so nothing is rebuilt.
pub fn write_if_changed(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = std::fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe cannot be replaced, only written to.
        return std::fs::write(path, contents);
    }
    if std::fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let target = behind_links(path)?;
    if let Some(folder) = target.parent().filter(|it| *it != Path::new("") && !it.exists()) {
        let message = format!("the folder `{}` does not exist", folder.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, message));
    }
    let mut draft = target.clone().into_os_string();
    draft.push(format!(".{}.tmp", std::process::id()));
    let written = std::fs::write(&draft, contents)
        .and_then(|()| {
            existing
                .map_or(Ok(()), |existing| std::fs::set_permissions(&draft, existing.permissions()))
        })
        .and_then(|()| std::fs::rename(&draft, &target));
    if written.is_err() {
        // The first error is the one to report.
        let _ = std::fs::remove_file(&draft);
    }
    written
}
