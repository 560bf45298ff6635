//! Messages as the command draws them. Those of the macros are in `tests/ui`.

use std::fmt::Write;
use std::fs;
use std::process::Command;

/// A case is `== ARGUMENTS`, and then the text of its SOURCE unless an earlier case has that.
const CASES: &str = include_str!("messages.txt");

#[test]
#[cfg(unix)]
fn each_mistake_and_warning_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    let mut said = String::new();
    for case in format!("\n{CASES}").split("\n== ").skip(1) {
        let (line, text) = case.split_once('\n').unwrap_or((case, ""));
        let arguments: Vec<&str> = line.split(' ').collect();
        let source = folder.path().join(arguments[1].split(':').next().unwrap());
        if !source.exists() {
            fs::write(source, text).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_glush"));
        let ran = command.current_dir(&folder).args(arguments).output().unwrap();
        let (status, stderr) = (ran.status.code().unwrap(), String::from_utf8(ran.stderr).unwrap());
        writeln!(said, "$ glush {line}\n{stderr}exit {status}\n").unwrap();
    }
    insta::assert_snapshot!(said);
}
