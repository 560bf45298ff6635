//! Generates `every.glush` in each way, and puts each into a function that is crowded with names.

use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::PathBuf;

/// Both editions' crates find the files by these paths.
const GRAMMAR: &str = "../strict/every.glush";
const WRITTEN: &str = "../strict/src/written.rs";

/// The module of the grammar that has views, which is an item like any other.
const VIEWS: &str = "blocks";

const PRELUDE: &str = "Option Some None Result Ok Err Vec String Box Clone Copy Debug Default Eq \
    PartialEq Hash Sized Iterator AsRef FnMut Send Sync T I R core std alloc isize";
const KEYWORDS: &str = "as break const continue else enum false fn for if impl let loop match mod mut \
    pub return self static struct super true type use";

/// A unit struct for each word in small letters that `code` uses, and for the prelude's names. A
/// unit struct takes the name from types, values and variables alike.
fn namesakes(code: &str) -> String {
    let lines = code.lines().filter(|line| !line.contains("doc =") && !line.contains("\\x"));
    let words =
        lines.flat_map(|line| line.split(|it: char| !it.is_ascii_alphanumeric() && it != '_'));
    let words = words.filter(|word| {
        word.starts_with(|it: char| it.is_ascii_lowercase())
            && !["glush_", "my_", "part_"].iter().any(|prefix| word.starts_with(prefix))
            && *word != VIEWS
            && !KEYWORDS.split_whitespace().any(|keyword| keyword == *word)
    });
    let names: BTreeSet<&str> = words.chain(PRELUDE.split_whitespace()).collect();
    assert!(["input", "str", "usize"].iter().all(|name| names.contains(name)));
    let declare = |name| format!("#[allow(dead_code, non_camel_case_types)] struct {name};\n");
    names.into_iter().map(declare).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={WRITTEN}");
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    glush_compiler::Build::new().file(GRAMMAR).crate_path("::renamed").run()?;
    let built = fs::read_to_string(folder.join("every.rs"))?;
    let expanded = format!("::renamed::grammar! {{\n{}}}\n", fs::read_to_string(GRAMMAR)?);
    fs::write(folder.join("expanded.rs"), &expanded)?;

    let namesakes = namesakes(&built);
    let ways =
        [("built", built), ("expanded", expanded), ("written", fs::read_to_string(WRITTEN)?)];
    let functions = ways.map(|(way, code)| {
        format!(
            "/// Runs the items.\npub fn {way}() {{ types!(); {{\n{namesakes}{code}\nexercise!(); }} }}\n"
        )
    });
    Ok(fs::write(folder.join("crowded.rs"), functions.concat())?)
}
