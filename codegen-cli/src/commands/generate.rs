//! `glush gen`: formatted Rust for every item.

use std::fs;
use std::path::{Path, PathBuf};

use glush_compiler::build::output::{HEADER, is_foreign, write_if_changed};
use glush_compiler::pipeline;

use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::source::{Loaded, SourceArguments};
use crate::{format, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file, in one step, and only if it would change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if FILE is stale
    #[arg(long, requires = "output")]
    check: bool,
    /// Replace FILE even if Glush did not generate it
    #[arg(long, requires = "output")]
    force: bool,
    /// The path of the `glush` crate in the generated code
    #[arg(long, value_name = "PATH", default_value = "::glush")]
    crate_path: String,
    #[command(flatten)]
    source: SourceArguments,
}

pub fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let mut loaded = arguments.source.alone()?.read()?;
    let code = formatted(&mut loaded, &arguments.crate_path)?;
    match &arguments.output {
        Some(file) if arguments.check => return check(file, &code),
        // Standard output may lead to a file, which is then not ours to replace.
        Some(file) if file != Path::new("-") && file != Path::new("/dev/stdout") => {
            write(file, &code, &loaded, arguments.force)?
        }
        _ => {
            let mut output = Output::new();
            output.line(code.trim_end())?;
            output.flush()?;
        }
    }
    Ok(Status::Yes)
}

fn formatted(loaded: &mut Loaded, crate_path: &str) -> Result<String, Failure> {
    let is_path = syn::parse_str::<syn::Path>(crate_path).is_ok();
    let glush = crate_path.parse().ok().filter(|_| is_path);
    let glush = glush.ok_or_else(|| Failure::Message(format!("`{crate_path}` is not a path")))?;
    let code = pipeline::generate(&loaded.document, &glush, &mut loaded.reader.diagnostics);
    if loaded.has_mistakes() {
        return Err(loaded.failure());
    }
    loaded.print_diagnostics();
    let text = format::rust(code).map_err(|error| {
        Failure::Message(format!(
            "an attribute, a visibility, a type or an action is not valid Rust: {error}"
        ))
    })?;
    Ok(format!("{HEADER}\n\n{text}"))
}

fn check(file: &Path, code: &str) -> Result<Status, Failure> {
    let state = match fs::read(file) {
        // Git may have checked the file out with CRLF.
        Ok(old) if String::from_utf8_lossy(&old).lines().eq(code.lines()) => {
            return Ok(Status::Yes);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(Failure::cannot("read", file.display(), &error)),
    };
    output::note(format!("`{}` {state}: run this again without `--check`", file.display()));
    Ok(Status::No)
}

fn write(file: &Path, code: &str, loaded: &Loaded, force: bool) -> Result<(), Failure> {
    let mut grammars = loaded.reader.sources.paths().filter_map(|path| path.canonicalize().ok());
    if file.canonicalize().is_ok_and(|file| grammars.any(|grammar| grammar == file)) {
        let message = format!("`{}` is the grammar itself: name another file", file.display());
        return Err(Failure::Message(message));
    }
    if !force && is_foreign(file) {
        return Err(Failure::Message(format!(
            "`{}` does not start with the header of a generated file: name another file, or replace \
             it with `--force`",
            file.display()
        )));
    }
    write_if_changed(file, code.as_bytes()).map_err(|error| match error.kind() {
        std::io::ErrorKind::BrokenPipe => Failure::Output(error),
        _ => Failure::cannot("write", file.display(), &error),
    })
}
