#[path = "src/samples.rs"]
mod samples;

use std::error::Error;
use std::path::PathBuf;

use glush_compiler::output::write_if_changed;

const SAMPLES: u64 = 60;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (mut declarations, mut list) = (String::new(), String::new());
    for seed in 0..SAMPLES {
        declarations += &samples::sample(seed).0.to_glush(&format!("G{seed}"));
        list += &format!("hold!({seed}, G{seed});\n");
    }
    write_if_changed(&folder.join("random.glush"), declarations.as_bytes())?;
    write_if_changed(&folder.join("each.rs"), format!("{{\n{list}}}").as_bytes())?;
    Ok(glush_compiler::Build::new().file(folder.join("random.glush")).run()?)
}
