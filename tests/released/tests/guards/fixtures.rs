//! The files of each release.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use sha2::{Digest, Sha256};

use crate::{files, in_repository};

/// Each release, and the SHA-256 of its `SHA256SUMS`.
const RELEASES: [(&str, &str); 1] =
    [("0.1", "cf0803b6cf4be342f53433c798e780354901261810f8554a41fce119dcce219c")];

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

#[test]
fn each_name_that_the_emitter_takes_from_the_runtime_is_in_a_fixture() {
    let emitter = rust_below(&in_repository("compiler/src/emit"));
    let released: String = RELEASES.iter().map(|(name, _)| rust_below(&folder(name))).collect();
    let name = Regex::new(r"(?:glush_rt::|spell_struct!\()(\w+(?:::\w+)?)|(cursor\.\w+)").unwrap();
    let names = |code: &str| -> BTreeSet<String> {
        let found = name.captures_iter(code).map(|groups| groups.extract::<1>().1[0].to_owned());
        found.flat_map(|path| [path.split("::").next().unwrap().to_owned(), path]).collect()
    };
    let (emitted, covered) = (names(&emitter), names(&released));
    assert!(emitted.contains("Dfa") && emitted.contains("Probe::Run"), "the emitter was not read");
    let missing: Vec<_> = emitted.difference(&covered).collect();
    assert!(missing.is_empty(), "no fixture uses {missing:?}: add a set, as the README says");
}
