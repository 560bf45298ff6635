//! Data goes one way through the compiler: no module names one that comes after it.

use std::fs;
use std::path::Path;

use regex::Regex;

/// Every module at the top of the crate. Each may use those before it.
const ORDER: &str = "
    id graph bits intern stack output options diagnostic budget charset word guard expr
    regular grammar syntax language machine ambiguity sample compare facts emit
    pipeline expand build lib
";

/// The top-level modules that `code` names, from a module `depth` levels below the root.
fn named(code: &str, depth: usize) -> Vec<String> {
    let code = Regex::new(r"(?m)^[ \n]*//.*").unwrap().replace_all(code, "");
    let paths =
        Regex::new(&format!(r"(?-u:\b)(?:crate::|(?:super::){{{depth}}})([a-z_]+|\{{[^;]*)"))
            .unwrap();
    let heads = Regex::new(r"(?:^\{?|,)[ \n]*([a-z_]+)").unwrap();
    let rests = paths.captures_iter(&code).map(|path| path.get(1).unwrap().as_str());
    rests.flat_map(|rest| heads.captures_iter(rest).map(|head| head[1].to_owned())).collect()
}

/// Adds a line to `faults` for each of `later` that the file or folder at `path` names.
fn check(path: &Path, depth: usize, later: &[&str], faults: &mut Vec<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(Result::unwrap) {
            check(&entry.path(), depth + usize::from(entry.file_name() != "mod.rs"), later, faults);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let names = named(&fs::read_to_string(path).unwrap(), depth);
        let wrong = names.iter().filter(|name| later.contains(&name.as_str()));
        faults.extend(wrong.map(|name| format!("{} uses `{name}`", path.display())));
    }
}

#[test]
fn paths_are_found_however_they_are_written() {
    let code =
        "use crate::{emit, machine::glr};\n//! crate::facts\nsuper::super::sample::f(super::g)";
    assert_eq!(named(code, 2), ["emit", "machine", "sample"]);
}

#[test]
fn no_module_uses_a_later_one() {
    let (order, mut faults) = (ORDER.split_whitespace().collect::<Vec<_>>(), Vec::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy();
        match order.iter().position(|known| *known == name) {
            Some(place) => check(&path, 1, &order[place + 1..], &mut faults),
            None if name.starts_with('.') => {}
            None => faults.push(format!("`{name}` has no place in the order")),
        }
    }
    assert_eq!(faults, [""; 0]);
}
