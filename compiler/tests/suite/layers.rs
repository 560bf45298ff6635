//! Data goes one way: no pass uses a later one, and no files import each other in a circle. Between
//! crates Cargo sees to that.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use glush_automata::support::graph;
use regex::Regex;

/// Every module at the top of `glush-compiler`. Each may use those before it.
const PASSES: [&str; 8] =
    ["language", "machine", "ambiguity", "compare", "emit", "pipeline", "expand", "build"];

const CRATES: [&str; 7] =
    ["../runtime", "automata", "grammars", "notations", ".", "course", "../codegen-cli"];

static BRACES: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u)([\w:]*)\{([\w\s:,*]*)\}").unwrap());

/// A `use` line, or a path that starts in the crate.
static MENTION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)(pub(?:\(\w+\))? )?\buse ([\w\s:,*{}]+);|\b((?:crate|super)(?:::\w+)+)")
        .unwrap()
});

/// The path of a module or an item, from the root of its crate.
type Place = Vec<String>;

#[derive(Default)]
struct File {
    /// What it names in its own crate.
    uses: Vec<Place>,
    /// What its `pub use` lines pass on.
    exports: Vec<Place>,
}

/// The paths of a `use` tree such as `a::{b, c::{d, e}}`.
fn paths(tree: &str) -> Vec<String> {
    let mut tree = tree.to_owned();
    while let Some(group) = BRACES.captures(&tree) {
        let members = group[2].split(',').map(str::trim).filter(|it| !it.is_empty());
        let members: Vec<_> = members.map(|member| format!("{}{member}", &group[1])).collect();
        tree.replace_range(group.get(0).unwrap().range(), &members.join(","));
    }
    tree.split(',').map(|path| path.split_whitespace().next().unwrap().to_owned()).collect()
}

fn read(code: &str, module: &[String]) -> File {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n");
    let mut file = File::default();
    for mention in MENTION.captures_iter(&code) {
        for path in paths(mention.get(2).or(mention.get(3)).unwrap().as_str()) {
            let mut place = module.to_vec();
            for name in path.split("::") {
                match name {
                    "crate" => place.clear(),
                    "super" => _ = place.pop(),
                    "self" => {}
                    _ => place.push(name.to_owned()),
                }
            }
            if mention.get(1).is_some() { file.exports.push(place) } else { file.uses.push(place) }
        }
    }
    file
}

fn add_folder(folder: &Path, module: &[String], files: &mut BTreeMap<Place, File>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let mut place = module.to_vec();
        match path.file_stem().unwrap().to_str().unwrap() {
            "tests" => continue,
            "mod" | "lib" | "main" => {}
            name => place.push(name.to_owned()),
        }
        if path.is_dir() {
            add_folder(&path, &place, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.insert(place.clone(), read(&fs::read_to_string(path).unwrap(), &place));
        }
    }
}

/// The file that defines `place`.
fn home<'f>(files: &'f BTreeMap<Place, File>, place: &[String]) -> &'f Place {
    let known = (0..=place.len()).rev().find_map(|length| files.get_key_value(&place[..length]));
    let (module, file) = known.unwrap();
    let passed_on = file.exports.iter().find(|export| export.last() == place.get(module.len()));
    passed_on.filter(|export| *export != place).map_or(module, |export| home(files, export))
}

/// Each file of a crate, with the other files that it imports from.
fn imports(folder: &str) -> BTreeMap<Place, Vec<Place>> {
    let mut files = BTreeMap::new();
    add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join("src"), &[], &mut files);
    let of_file = |(own, file): (&Place, &File)| {
        let homes = file.uses.iter().map(|place| home(&files, place).clone());
        (own.clone(), homes.filter(|home| home != own).collect())
    };
    files.iter().map(of_file).collect()
}

#[test]
fn paths_are_found_however_they_are_written() {
    let code =
        "use crate::{emit, machine::{glr, lr as l}};\n//! crate::facts\nsuper::g(); pub use h::H;";
    let file = read(code, &["a".to_owned(), "b".to_owned()]);
    let joined = |places: &[Place]| places.iter().map(|it| it.join("::")).collect::<Vec<_>>();
    assert_eq!(joined(&file.uses), ["emit", "machine::glr", "machine::lr", "a::g"]);
    assert_eq!(joined(&file.exports), ["a::b::h::H"]);
}

#[test]
fn no_pass_uses_a_later_one() {
    let order = |place: &Place| {
        let pass = place.first()?;
        Some(
            PASSES.iter().position(|it| it == pass).expect("a new pass needs a place in the order"),
        )
    };
    for (file, imported) in imports(".").iter().filter(|(file, _)| !file.is_empty()) {
        for other in imported {
            assert!(order(other) <= order(file), "{file:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut circles = Vec::new();
    for folder in CRATES {
        let imports = imports(folder);
        let files: Vec<&Place> = imports.keys().collect();
        let number = |file: &Place| files.binary_search(&file).unwrap();
        let edges: Vec<Vec<_>> =
            imports.values().map(|it| it.iter().map(number).collect()).collect();
        for members in graph::components(&edges).members.iter().filter(|it| it.len() > 1) {
            let names: Vec<String> = members.iter().map(|&it| files[it].join("::")).collect();
            circles.push(format!("{folder}: {names:?}"));
        }
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}
