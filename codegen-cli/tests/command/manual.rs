//! Every `console` block of the manual prints what it shows.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// A line after `$ `, and the lines below it.
struct Exchange {
    command: String,
    printed: String,
}

fn exchanges(page: &str) -> Vec<Exchange> {
    let blocks = page.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
    let mut found: Vec<Exchange> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => {
                found.push(Exchange { command: command.into(), printed: String::new() });
            }
            None => found.last_mut().unwrap().printed += &format!("{line}\n"),
        }
    }
    found
}

fn files(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

/// Runs a page's commands in order, and returns how many there were.
fn follow(page: &Path, folder: &Path) -> usize {
    let programs = Path::new(env!("CARGO_BIN_EXE_glush")).parent().unwrap();
    let search_path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let exchanges = exchanges(&fs::read_to_string(page).unwrap());
    for Exchange { command, printed } in &exchanges {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {command}")]);
        let output = shell.current_dir(folder).env("PATH", &search_path).output().unwrap();
        let page = page.display();
        assert_eq!(&String::from_utf8_lossy(&output.stdout), printed, "{page}: {command}");
    }
    exchanges.len()
}

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

#[test]
fn the_readme_is_true() {
    assert!(follow(&checkout().join("README.md"), &checkout()) > 0);
}

#[test]
fn the_docs_are_true() {
    let folder = tempfile::tempdir().unwrap();
    for example in files(&checkout().join("examples/theory")) {
        fs::copy(&example, folder.path().join(example.file_name().unwrap())).unwrap();
    }
    let pages = files(&checkout().join("docs"));
    assert!(pages.map(|page| follow(&page, folder.path())).sum::<usize>() > 0);
}
