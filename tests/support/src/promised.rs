//! Snapshots that may only grow: each line is a promise to users.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// Asserts that `current` are the lines of `tests/released/promised/{name}`.
///
/// With `GLUSH_PROMISE=add`, new lines are written to the file. None is ever taken out.
pub fn assert_promised(name: &str, current: &BTreeSet<String>) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../released/promised").join(name);
    let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{name}: {error}"));
    let promised: BTreeSet<String> = text.lines().map(str::to_owned).collect();
    let broken = marked('-', promised.difference(current));
    let new = marked('+', current.difference(&promised));
    assert!(broken.is_empty(), "promises of {name} are broken:\n{broken}{new}");
    if std::env::var_os("GLUSH_PROMISE").is_some_and(|value| value == "add") {
        let lines: String = current.iter().flat_map(|line| [line, "\n"]).collect();
        fs::write(&path, lines).unwrap_or_else(|error| panic!("{name}: {error}"));
    } else {
        assert!(new.is_empty(), "to promise these for ever, run with GLUSH_PROMISE=add:\n{new}");
    }
}

fn marked<'a>(mark: char, lines: impl Iterator<Item = &'a String>) -> String {
    lines.map(|line| format!("{mark} {line}\n")).collect()
}
