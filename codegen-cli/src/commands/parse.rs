//! `glush parse`: the tree of one input.

use std::io::{self, Write};
use std::rc::Rc;

use clap::ArgMatches;
use glush_automata::support::Limit;
use glush_compiler::language::Language;
use glush_compiler::machine::glr::Parser;
use glush_compiler::{ambiguity, pipeline};
use glush_course::recover::Recoverer;
use glush_course::run::{NamedTree, TreeMaker};
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::{Error, Visit};
use serde::Serialize;

use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::hint::{Hint, fits_trimmed};
use crate::inputs::InputArguments;
use crate::output::{self, Output};
use crate::source::SourceArguments;
use crate::verdict::{Subject, Verdict};
use crate::{drawing, pictures, verdict};

#[derive(clap::Args)]
pub struct Arguments {
    /// How to print the tree
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Repair a wrong input, and print all its errors and its tree
    #[arg(long)]
    recover: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// An outline, with a line for each node
    Text,
    /// One object with `rule`, `start`, `end` and `children`
    Json,
    /// A graph for Graphviz
    Dot,
    /// A picture
    Svg,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let [input] = arguments.inputs.in_order(first_file, matches)[..] else {
        return Err(Failure::Message("`parse` takes one input: a FILE or a --word".to_owned()));
    };
    let mut loaded = source.read()?;
    let (maker, language) = loaded.build_selected(|language| {
        let language = glush_course::run::runnable(language)?;
        Ok((TreeMaker::of(&language, arena(), || parser(&language))?, language))
    })?;
    let built = if let TreeMaker::Parser(parser, _) = &maker { Some(parser) } else { None };
    if let Some(warning) =
        ambiguity::nodes::warning(loaded.item(), &language, built.map(Rc::as_ref))
    {
        output::diagnostics(&[warning], &loaded.reader.sources);
    }
    let text = input.whole(language.options.limits.get(Limit::Memory))?;
    let format = if arguments.json { Format::Json } else { arguments.format };
    let mut output = Output::new();
    let mut subject = Subject { input, line: None, hint: None };
    let parsed = maker.parse_or_tell(&text, arena(), &|forks| subject.warn_of(forks));
    let verdict = parsed.as_ref().map(drop).map_err(Error::clone);
    if verdict.is_err() {
        subject.hint = hint(&verdict, &maker, &text).or(Hint::at_space(&verdict, loaded.spacing()));
    }
    let (tree, errors) = match parsed {
        Ok(tree) => (tree, Vec::new()),
        Err(first) if arguments.recover => {
            let parser = built.cloned().map_or_else(|| parser(&language), Ok);
            let recoverer = parser.and_then(|parser| Recoverer::of(&language, parser, arena()));
            recoverer.map_err(|mistake| loaded.refuse(mistake))?.recover(&text, first)
        }
        Err(_) => {
            subject.print(&verdict, format == Format::Json, &mut output)?;
            if format != Format::Json {
                subject.draw(&verdict, &text, &mut output)?;
            }
            return output.flush().map(|()| verdict::status(&verdict));
        }
    };
    if format != Format::Json && !errors.is_empty() {
        drawing::draw_all(&errors, subject.name_in_drawings(), &text);
    }
    match format {
        Format::Text => output.line(&tree)?,
        Format::Json => {
            let errors = arguments.recover.then(|| subject.records(&errors));
            output.with(|out| json(&tree, errors, out))?;
        }
        Format::Dot => output.with(|out| pictures::tree::dot(&tree, &language.name.text, out))?,
        Format::Svg => output.line(pictures::tree::svg(&tree)?)?,
    }
    output.flush()?;
    Ok(verdict::status(&verdict))
}

/// The hint for the `verdict` of `maker` on `text`.
pub fn hint(verdict: &Verdict, maker: &TreeMaker, text: &[u8]) -> Option<Hint> {
    Hint::of(verdict, text, || fits_trimmed(text, |text| maker.parse(text).is_ok()))
}

/// Trees need no recognizer, but an option can ask more of the language than a parser does.
pub fn parser(language: &Language) -> Result<Rc<Parser<'static>>, Diagnostic> {
    let options = &language.options;
    if options.engine.is_none() && !options.deny_ambiguity && options.conflicts.is_none() {
        return Parser::of(language, arena()).map(Rc::new);
    }
    pipeline::compile(language.clone(), arena())?.parser()
}

/// The root has the `errors`, if there are any to give.
fn json(
    tree: &NamedTree,
    mut errors: Option<impl Serialize>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                out.write_all(b"{\"rule\":")?;
                serde_json::to_writer(&mut *out, node.rule())?;
                let span = node.span();
                write!(out, ",\"start\":{},\"end\":{}", span.start, span.end)?;
                let marks = [
                    ("error", node.is_error()),
                    ("missing", node.is_missing()),
                    ("trivia", node.is_trivia()),
                ];
                for (mark, _) in marks.into_iter().filter(|it| it.1) {
                    write!(out, ",\"{mark}\":true")?;
                }
                if let Some(errors) = errors.take() {
                    out.write_all(b",\"errors\":")?;
                    serde_json::to_writer(&mut *out, &errors)?;
                }
                out.write_all(b",\"children\":[")?;
            }
            Visit::Leave(node) if node.next_sibling().is_some() => out.write_all(b"]},")?,
            Visit::Leave(_) => out.write_all(b"]}")?,
        }
    }
    writeln!(out)
}
