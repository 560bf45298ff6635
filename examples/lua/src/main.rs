//! Checks files of Lua, as `luac -p` does: `cargo run -- FILE…`.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE…");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let source = std::fs::read(&path);
        for message in source.map_or_else(|error| vec![error.to_string()], |it| messages(&it)) {
            eprintln!("{}: {message}", path.display());
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn messages(source: &[u8]) -> Vec<String> {
    let located = |lua::Mistake { message, span }| {
        let line = 1 + source[..span.start].iter().filter(|&&byte| byte == b'\n').count();
        format!("line {line}: {message}")
    };
    match lua::parse(source) {
        Ok(chunk) => chunk.mistakes().into_iter().map(located).collect(),
        Err(error) => vec![error.to_string()],
    }
}
