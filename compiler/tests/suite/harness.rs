//! From text to a machine, as the command does it.

use std::path::Path;

use glush_compiler::machine::Arena;
use glush_compiler::pipeline::{self, Compiled};
use glush_course::run::Run;
use glush_notations::diagnostic::Report;
use glush_notations::options::{Engine, Optimize, Options};
use glush_notations::{Document, Reader};
use glush_runtime::Error;

/// The arena of all tests. It is never dropped, as errors and trees refer to their tables.
pub fn arena() -> &'static Arena {
    thread_local! {
        static ARENA: &'static Arena = Box::leak(Box::default());
    }
    ARENA.with(|arena| *arena)
}

pub fn build(
    options: Options,
    name: Option<&str>,
    read: impl FnOnce(&mut Reader) -> Document,
) -> Result<Compiled<'static>, String> {
    let mut reader = Reader::new(".".into(), options);
    let mut document = read(&mut reader);
    let index = document.select(name);
    let mut languages = pipeline::resolve(&document, &mut reader.diagnostics);
    let language = index.ok().and_then(|index| languages.swap_remove(index));
    let compiled = language.and_then(|language| {
        pipeline::compile(language, arena()).map_err(|error| reader.diagnostics.push(error)).ok()
    });
    compiled.ok_or_else(|| Report::new(&reader.diagnostics, &reader.sources).to_string())
}

fn forcing(engine: Option<Engine>) -> Options {
    Options { engine, ..Options::default() }
}

/// Like [`text`] for `.glush`, with `optimize = "size"`.
pub fn small(source: &str, engine: Option<Engine>) -> Result<Compiled<'static>, String> {
    let options = Options { optimize: Some(Optimize::Size), ..forcing(engine) };
    build(options, None, |reader| reader.read_text("test.glush", source))
}

/// The first public item of `text` in the notation with this extension, or the messages.
pub fn text(
    extension: &str,
    text: &str,
    engine: Option<Engine>,
) -> Result<Compiled<'static>, String> {
    build(forcing(engine), None, |reader| reader.read_text(&format!("test.{extension}"), text))
}

pub fn glush(source: &str) -> Compiled<'static> {
    text("glush", source, None).unwrap_or_else(|error| panic!("{error}"))
}

pub fn regex(pattern: &str, engine: Option<Engine>) -> Result<Compiled<'static>, String> {
    build(forcing(engine), None, |reader| reader.read_regex(pattern))
}

pub fn file(path: &Path, start: &str, engine: Option<Engine>) -> Result<Compiled<'static>, String> {
    build(forcing(engine), Some(start), |reader| reader.read_file(path))
}

pub fn accepts(compiled: &Compiled<'static>, input: impl AsRef<[u8]>) -> bool {
    let accepts = compiled.machine.decide(input.as_ref()).expect("no limit is met");
    assert_eq!(compiled.machine.verdict(input.as_ref()), Ok(accepts), "on borrowed tables");
    accepts
}

/// The result of a stream that is fed `chunk` bytes at a time.
pub fn check(
    compiled: &Compiled<'static>,
    input: impl AsRef<[u8]>,
    chunk: usize,
) -> Result<(), Error> {
    let mut stream = compiled.machine.stream();
    input.as_ref().chunks(chunk).try_for_each(|chunk| stream.feed(chunk))?;
    stream.finish()
}
