use std::fs;
use std::process::Command;
use std::time::SystemTime;

use crate::glush;

/// The code without the rows of its long tables, which other tests check by running them.
fn without_rows(code: &str) -> String {
    let mut pieces = code.split("b\"\\\n");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |kept, piece| kept + "b\"…" + &piece[piece.find('"').unwrap()..])
}

#[test]
fn generated_code() {
    for (name, source) in
        [("dfa", "version.glush"), ("pda", "lists.abnf"), ("cyk", "balanced.glush")]
    {
        let ran = glush(&["gen", source]);
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
        insta::assert_snapshot!(name, without_rows(&ran.stdout));
    }
}

#[test]
fn a_file_is_written_only_if_it_is_stale() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.rs");
    let status = |source, flags: &[&str]| {
        glush(&[&["gen", source, "-o", file.to_str().unwrap()], flags].concat()).status
    };
    assert_eq!(status("version.glush", &["--check"]), 1);
    assert!(!file.exists());
    assert_eq!(status("version.glush", &[]), 0);
    let written = fs::read_to_string(&file).unwrap();
    assert_eq!(written, glush(&["gen", "version.glush"]).stdout);

    let long_ago = SystemTime::UNIX_EPOCH;
    fs::File::options().write(true).open(&file).unwrap().set_modified(long_ago).unwrap();
    assert_eq!(status("version.glush", &[]), 0);
    assert_eq!(status("version.glush", &["--check"]), 0);
    assert_eq!(status("lists.abnf", &["--check"]), 1);
    assert_eq!(status("missing.abnf", &[]), 2);
    assert_eq!(fs::metadata(&file).unwrap().modified().unwrap(), long_ago);

    assert_eq!(status("lists.abnf", &[]), 0);
    assert_ne!(fs::read_to_string(&file).unwrap(), written);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_grammar_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.abnf");
    fs::write(&file, "a = %x61").unwrap();
    let path = file.to_str().unwrap();
    assert_eq!(glush(&["gen", path, "-o", path]).status, 2);
    assert_eq!(fs::read_to_string(&file).unwrap(), "a = %x61");
}

#[test]
fn the_output_is_the_same_from_any_folder() {
    let grammar = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/outside/strict/every.glush");
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.glush");
    fs::copy(grammar, &copy).unwrap();
    let [here, there] = [grammar, copy.to_str().unwrap()].map(|path| glush(&["gen", path]));
    assert_eq!((here.status, here.stderr.as_str()), (0, ""));
    assert!(here.stdout == there.stdout, "the two runs differ");
}

#[test]
fn rustfmt_leaves_the_output_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.rs");
    fs::write(&file, glush(&["gen", "lists.abnf"]).stdout).unwrap();
    let checked = Command::new("rustfmt").args(["--check", "--edition=2024"]).arg(&file).output();
    let checked = checked.unwrap();
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stdout));
}

#[test]
fn a_file_without_the_header_is_replaced_only_by_force() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("main.rs");
    let generated = glush(&["gen", "-e", "b"]).stdout;
    let run = |flags: &[&str]| {
        glush(&[&["gen", "-e", "a", "-o", file.to_str().unwrap()], flags].concat())
    };
    for precious in [b"fn main() {}\n", &b"\xFF"[..], format!("mod mine;\n{generated}").as_bytes()]
    {
        fs::write(&file, precious).unwrap();
        let ran = run(&[]);
        assert!(ran.status == 2 && ran.stderr.contains("--force"), "{}", ran.stderr);
        assert_eq!((run(&["--check"]).status, &fs::read(&file).unwrap()[..]), (1, precious));
        assert_eq!((run(&["--force"]).status, run(&["--check"]).status), (0, 0));
    }
    for spare in [String::new(), format!("\u{FEFF}{}", generated.replace('\n', "\r\n"))] {
        fs::write(&file, spare).unwrap();
        assert_eq!((run(&[]).status, run(&["--check"]).status), (0, 0));
    }
}
