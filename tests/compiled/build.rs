#[path = "src/samples.rs"]
mod samples;

use std::error::Error;
use std::path::PathBuf;

use glush_automata::support::Budget;
use glush_compiler::build::output::write_if_changed;
use glush_compiler::language::Body;
use glush_compiler::machine::scanner::Scanner;
use glush_compiler::{emit, machine, pipeline};
use glush_notations::Reader;
use glush_notations::options::Options;

const SAMPLES: u64 = 60;

/// A block that defines and tests the lexer of this seed, unless one token hides another.
fn lexer(seed: u64) -> Option<String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("tokens.glush", &samples::tokens(seed).0.to_glush("G"));
    let language = pipeline::resolve(&document, &mut reader.diagnostics).pop()??;
    let Body::Grammar(rules) = &language.body else { return None };
    let (lexicon, budget) = (rules.lexicon.as_ref()?, &mut Budget::new(&language.options.limits));
    let arena = machine::Arena::default();
    let lexer =
        machine::lexer::build(lexicon, language.unit, &language.name, budget, &arena).ok()?;
    Some(format!(
        "{{ {} hold({seed}, {}); }}\n",
        emit::lexer::items(&Scanner::of(lexer)),
        emit::lexer::scanner()
    ))
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (mut declarations, mut list) = (String::new(), String::new());
    for seed in 0..SAMPLES {
        if seed % 8 == 4 {
            declarations += "#[glush(engine = \"nfa\")]\n";
        }
        if seed % 5 == 1 {
            declarations += "#[glush(optimize = \"size\")]\n";
        }
        declarations += "#[allow(unused)]\n";
        declarations += &samples::sample(seed).0.to_glush(&format!("G{seed}"));
        list += &format!("hold!({seed}, G{seed});\n");
    }
    write_if_changed(&folder.join("random.glush"), declarations.as_bytes())?;
    write_if_changed(&folder.join("each.rs"), format!("{{\n{list}}}").as_bytes())?;
    let lexers: Vec<String> = (0..SAMPLES).filter_map(lexer).collect();
    assert!(lexers.len() as u64 > SAMPLES / 2, "too few of the random lexers can be built");
    write_if_changed(&folder.join("lexers.rs"), format!("{{\n{}}}", lexers.concat()).as_bytes())?;
    let build = glush_compiler::Build::new().file(folder.join("random.glush"));
    Ok(build.file("src/names.glush").file("src/self.fa").run()?)
}
