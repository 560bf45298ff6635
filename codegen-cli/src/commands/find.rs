//! `glush find`: all the matches in each input.

use std::io::{self, IsTerminal};
use std::ops::Range;

use clap::ArgMatches;
use glush_automata::support::Limit;
use glush_compiler::machine::search::Searcher;
use glush_compiler::pipeline;
use serde::Serialize;

use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::inputs::{Input, InputArguments};
use crate::listing::Listing;
use crate::output::Output;
use crate::source::SourceArguments;
use crate::{listing, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object for each match
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

#[derive(Serialize)]
struct Row<'a> {
    input: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_bytes: Option<&'a [u8]>,
    start: usize,
    end: usize,
    groups: Vec<Option<[usize; 2]>>,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let (searcher, language) = source.read()?.build_selected(|mut language| {
        // A search needs no recognizer, but an engine that was asked for must take the language.
        if language.options.engine.is_some() {
            language = pipeline::compile(language, arena())?.language;
        }
        language.options.methods = (!arguments.json).then(Vec::new);
        let expr = language.searched("`match --lines` tests each line with any grammar")?;
        Ok((Searcher::of(&language, &expr, arena())?, language))
    })?;
    let inputs = arguments.inputs.in_order(first_file, matches);
    let (mut output, mut has_matched, mut worst) = (Output::new(), false, Status::Yes);
    for &input in &inputs {
        let printed = input.whole(language.options.limits.get(Limit::Memory)).and_then(|text| {
            let found = searcher.finder.find_iter(&text[..]).map(|found| found.span());
            let found = found.inspect(|_| has_matched = true);
            if arguments.json {
                return json(&searcher, input, &text, found, &mut output);
            }
            let name = (inputs.len() > 1).then(|| input.name());
            let listing = Listing::new(name.as_deref(), &text, language.unit);
            output.with(|out| match io::stdout().is_terminal() {
                true => listing.lines(found, output::allows_colour().then_some(listing::RED), out),
                false => listing.matches(found, out),
            })
        });
        if !output.end_input(printed.map(|()| Status::Yes), &mut worst) {
            return Ok(worst);
        }
    }
    Ok(worst.max(if has_matched { Status::Yes } else { Status::No }))
}

fn json(
    searcher: &Searcher<'static>,
    input: Input,
    text: &[u8],
    mut found: impl Iterator<Item = Range<usize>>,
    output: &mut Output,
) -> Result<(), Failure> {
    let input_bytes = input.name_bytes();
    let (input, mut spans) = (&input.name(), vec![[0; 2]; 1 + searcher.groups.len()]);
    found.try_for_each(|Range { start, end }| {
        spans[0] = [start, end];
        if let Some(capturer) = searcher.capturer {
            capturer.fill(text, &mut spans);
        }
        let groups = spans[1..].iter().map(|&span| (span[0] != usize::MAX).then_some(span));
        output.json(&Row { input, input_bytes, start, end, groups: groups.collect() })
    })
}
