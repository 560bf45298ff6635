//! The interface for build scripts.

use std::fmt::Debug;
use std::fs;

use glush_compiler::Build;

fn shared<T: Clone + Debug + Eq + Send + Sync + 'static>(value: T) -> T {
    value
}

#[test]
fn the_output_is_the_same_from_any_folder() {
    let [first, second] = [(); 2].map(|()| {
        let folder = tempfile::tempdir().unwrap();
        let (grammar, included) = (folder.path().join("a.glush"), folder.path().join("b.abnf"));
        fs::write(&grammar, "pub grammar List = include(\"b.abnf\"); pub N = r\"(?<n>[0-9]+)\";")
            .unwrap();
        fs::write(included, "list = \"(\" *list \")\"\n").unwrap();
        shared(Build::new().file(grammar).out_dir(folder.path())).run().unwrap();
        fs::read_to_string(folder.path().join("a.rs")).unwrap()
    });
    assert!(first.contains("struct List") && first == second);
}

#[test]
fn a_crate_path_must_be_a_path() {
    let folder = tempfile::tempdir().unwrap();
    let run = |path| Build::new().out_dir(folder.path()).crate_path(path).run();
    for path in ["other", "::other", "crate::vendor::r#gen"] {
        assert_eq!(run(path), Ok(()));
    }
    for path in ["", "my-glush", "a::", "1"] {
        let error: Box<dyn core::error::Error> = shared(run(path).unwrap_err()).into();
        assert_eq!(error.to_string(), format!("error: `{path}` is not a path"));
    }
}
