//! The files of each release.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use sha2::{Digest, Sha256};

use crate::versions::is_entry_point;
use crate::{files, in_repository};

/// Each release, and the SHA-256 of its `SHA256SUMS`.
const RELEASES: [(&str, &str); 2] = [
    ("0.1", "cf0803b6cf4be342f53433c798e780354901261810f8554a41fce119dcce219c"),
    ("0.2", "a05f103080bda45955124068c5f4f275157ecece54dacc2a74f50e083df1026e"),
];

fn folder(release: &str) -> PathBuf {
    in_repository("tests/released").join(release)
}

fn sha256(path: &Path) -> String {
    Sha256::digest(fs::read(path).unwrap()).iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn no_byte_of_a_release_has_changed() {
    for (release, sum) in RELEASES {
        let list = folder(release).join("SHA256SUMS");
        assert_eq!(sha256(&list), sum, "the list of {release} has changed");
        let text = fs::read_to_string(&list).unwrap();
        let mut listed = vec![list];
        for (sum, name) in text.lines().map(|line| line.split_once("  ").unwrap()) {
            let path = folder(release).join(name);
            assert_eq!(sha256(&path), sum, "{release}/{name} has changed: restore it");
            listed.push(path);
        }
        listed.sort();
        assert_eq!(files(&folder(release)), listed);
    }
}

fn rust_below(folder: &Path) -> String {
    let rust = files(folder).into_iter().filter(|path| path.extension() == Some("rs".as_ref()));
    rust.map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// What the compiler writes today for the grammars of all releases, with no space round punctuation.
fn generated_today() -> String {
    let code = rust_below(Path::new(env!("OUT_DIR")));
    Regex::new(r"\s*([[:punct:]--_])\s*").unwrap().replace_all(&code, "$1").into_owned()
}

#[test]
fn the_fixtures_reach_each_name_that_the_emitter_takes_from_the_runtime() {
    let emitter = rust_below(&in_repository("compiler/src/emit"));
    let name = Regex::new(r"glush_rt::(\w+(?:::\w+)?)|(cursor\.\w+)").unwrap();
    let names = |code: &str| -> BTreeSet<String> {
        let found = name.captures_iter(code).map(|groups| groups.extract::<1>().1[0].to_owned());
        found.flat_map(|path| [path.split("::").next().unwrap().to_owned(), path]).collect()
    };
    let mut emitted = names(&emitter);
    let listed = fs::read_to_string(in_repository("compiler/src/emit/tables.rs")).unwrap();
    let constructor = Regex::new(r"(?m)^    \w+ => (\w+)\(").unwrap();
    emitted.extend(constructor.captures_iter(&listed).map(|it| format!("table::{}", &it[1])));
    assert!(
        emitted.contains("table::dfa") && emitted.contains("table::run_probe"),
        "the emitter was not read"
    );
    let covered = names(&generated_today());
    let missing: Vec<_> = emitted.difference(&covered).collect();
    assert!(missing.is_empty(), "no fixture uses {missing:?}: add a set, as the README says");
}

#[test]
fn generated_code_uses_only_what_v2_promises() {
    let code = generated_today();
    assert!(code.contains("__private::v2") && !code.contains("__private::v1"));
    let literal = Regex::new(r"[=(,]glush_rt::[\w:]+\{\w+[:,][^:]").unwrap();
    assert_eq!(literal.find(&code).map(|it| it.as_str()), None, "a struct literal names fields");

    let declaration = Regex::new(r"(GLUSH_\w+):glush_rt::(\w+)").unwrap();
    let types: BTreeSet<[&str; 2]> =
        declaration.captures_iter(&code).map(|it| it.extract().1).collect();
    let access = Regex::new(r"(GLUSH_\w+)\.(\w+)([(:]?)").unwrap();
    let accesses: BTreeSet<[&str; 3]> =
        access.captures_iter(&code).map(|it| it.extract().1).collect();
    assert!(accesses.contains(&["GLUSH_DFA", "accepts", "("]), "the code was not read");
    for [table, member, call] in accesses {
        let is_promised =
            types.iter().any(|&[own, name]| own == table && is_entry_point(name, member));
        assert!(is_promised && !call.is_empty(), "`{table}.{member}` is no entry point");
    }
}
