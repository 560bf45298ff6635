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
use glush_notations::diagnostic::{Diagnostic, Report};
use glush_notations::options::Options;
use glush_test_support::answers::{self, Case};

const SAMPLES: u64 = 60;
const EVALUATED: u64 = 36;

/// A block that defines and tests the lexer of this seed, unless one token hides another.
fn lexer(seed: u64) -> Option<String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("tokens.glush", &samples::tokens(seed).0.to_glush("G"));
    let language = pipeline::resolve(&document, &mut reader.diagnostics).pop()??;
    let Body::Grammar(rules) = &language.body else { return None };
    let (lexicon, budget) = (rules.lexicon.as_ref()?, &mut Budget::new(&language.options.limits));
    let arena = machine::Arena::default();
    let lexer =
        machine::lexer::build(lexicon, language.unit, &language.name, None, budget, &arena).ok()?;
    Some(format!(
        "{{ {} hold({seed}, {}); }}\n",
        emit::lexer::items(&document.items[0].ident, &Scanner::of(lexer)),
        emit::lexer::scanner()
    ))
}

/// The code of a source and the name of its main item, or the messages.
fn generate(file: &str, text: &str) -> Result<(String, String), String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let mut document = reader.read_text(file, text);
    let index = document.select(None).ok();
    let glush = "::glush".parse().expect("it is a path");
    let code = pipeline::generate(&document, &glush, &mut reader.diagnostics);
    match index.filter(|_| !reader.diagnostics.iter().any(Diagnostic::is_error)) {
        Some(index) => Ok((code.to_string(), document.items[index].name.text.clone())),
        None => Err(Report::new(&reader.diagnostics, &reader.sources).to_string()),
    }
}

/// An element of the list in `src/answers.rs`. A refusal fails the test, so that it hides no other.
fn answer(case: &Case) -> String {
    let read = if case.is_lexer() { "tokens" } else { "tree" };
    match generate(&case.file, &case.text) {
        Ok((code, name)) => format!("{{ {code} Ok({read}!({name})) }},\n"),
        Err(message) => format!("Err({message:?}),\n"),
    }
}

/// An element of the list in `src/evaluated.rs`, unless one token hides another.
fn evaluated(seed: u64) -> Option<String> {
    let options = if seed % 4 == 3 { "#[glush(optimize = \"size\")]\n" } else { "" };
    let source = options.to_owned() + &samples::evaluated(seed).to_glush("G");
    match generate("random.glush", &source) {
        Ok((code, name)) => Some(format!("{{ {code} language!({seed}, {name}) }},\n")),
        Err(message) if message.contains("can never win") => None,
        Err(message) => panic!("{message}\n{source}"),
    }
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
    let answers: String = answers::cases().iter().map(answer).collect();
    write_if_changed(&folder.join("answers.rs"), format!("[\n{answers}]").as_bytes())?;
    let evaluated: String = (0..EVALUATED).filter_map(evaluated).collect();
    write_if_changed(&folder.join("evaluated.rs"), format!("[\n{evaluated}]").as_bytes())?;
    let build = glush_compiler::Build::new().file(folder.join("random.glush"));
    Ok(build.file("src/names.glush").file("src/self.fa").run()?)
}
