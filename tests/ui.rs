//! Each error message of the macros, as rustc shows it. `TRYBUILD=overwrite` records new ones.
#![cfg(feature = "macros")]

use std::fs;
use std::path::Path;

#[test]
fn mistakes_are_explained() {
    // `include` starts from the root of the crate that trybuild makes, so the files must be there.
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild/glush");
    fs::create_dir_all(&root).unwrap();
    for file in fs::read_dir("tests/ui/files").unwrap().map(Result::unwrap) {
        fs::copy(file.path(), root.join(file.file_name())).unwrap();
    }
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
