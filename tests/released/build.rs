//! Generates today's code from the grammars of each release, for the tests of that release.

use std::path::Path;
use std::{env, error::Error, fs};

const RELEASES: [&str; 2] = ["0.1", "0.2"];

fn main() -> Result<(), Box<dyn Error>> {
    for release in RELEASES {
        let out_dir = Path::new(&env::var("OUT_DIR")?).join(release);
        fs::create_dir_all(&out_dir)?;
        let mut build = glush_compiler::Build::new().out_dir(out_dir);
        for entry in fs::read_dir(Path::new(release).join("items"))? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "glush") {
                build = build.file(path);
            }
        }
        build.run()?;
    }
    Ok(())
}
