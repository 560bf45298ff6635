//! Prints the outline of each Python file's tree, or its first error: `cargo run -- FILE…`.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in env::args().skip(1) {
        if let Err(error) = outline(&path) {
            eprintln!("{path}: {error}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn outline(path: &str) -> Result<(), Box<dyn Error>> {
    let source = fs::read_to_string(path)?;
    let block = python::parse(&source)?;
    let mut out = BufWriter::new(io::stdout().lock());
    // The spans of the nodes round the present one.
    let mut open: Vec<python::tree::Span> = Vec::new();
    for node in python::walk(&block) {
        let span = node.span();
        open.retain(|outer| outer.start <= span.start && span.end <= outer.end);
        let line = source[span.clone()].lines().next().unwrap_or_default();
        writeln!(out, "{}{} {span:?}  {line}", "  ".repeat(open.len()), node.name())?;
        open.push(span);
    }
    Ok(out.flush()?)
}
