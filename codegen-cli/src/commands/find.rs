//! `glush find`: all the matches in each input.

use std::io::{self, IsTerminal};

use clap::ArgMatches;
use glush_automata::support::{Exceeded, Limit};
use glush_compiler::language::Language;
use glush_compiler::machine::search::Searcher;
use glush_compiler::machine::set::SetMachine;
use glush_compiler::pipeline;
use glush_notations::options::Method;
use glush_runtime::engines::{Patterns, Window};
use serde::Serialize;

use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::inputs::{Input, InputArguments};
use crate::listing::{Listing, Style};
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
    /// Only for a set.
    #[serde(skip_serializing_if = "Option::is_none")]
    token: Option<&'a str>,
    start: usize,
    end: usize,
    groups: Vec<Option<[usize; 2]>>,
}

struct Search {
    language: Language,
    searcher: Searcher<'static>,
    /// Those of a set.
    patterns: Option<&'static Patterns<'static>>,
    /// `None` for JSON.
    style: Option<Style>,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let style = match io::stdout().is_terminal() {
        _ if arguments.json => None,
        true => Some(Style::Lines(if output::allows_colour() { listing::RED } else { [""; 2] })),
        false => Some(Style::Matches),
    };
    let search = source.read()?.build_selected(|mut language| {
        // A search needs no recognizer, but an engine that was asked for must take the language.
        if language.options.engine.is_some() {
            language = pipeline::compile(language, arena())?.language;
        }
        language.options.methods = Some(Vec::new());
        let set = language.is_set().then(|| SetMachine::of(&language, arena())).transpose()?;
        language.options.methods = Some(Vec::from_iter(arguments.json.then_some(Method::Captures)));
        let expr = language.searched("`match --lines` tests each line with any grammar")?;
        let searcher = Searcher::of(&language, &expr, arena())?;
        Ok(Search { language, searcher, patterns: set.map(|set| set.patterns), style })
    })?;
    let inputs = arguments.inputs.in_order(first_file, matches);
    let (mut output, mut has_matched, mut worst) = (Output::new(), false, Status::Yes);
    for &input in &inputs {
        let name = input.name();
        let shown = (inputs.len() > 1).then_some(&name[..]);
        let mut listing =
            search.style.map(|style| Listing::new(shown, search.language.unit, style));
        let printed = search.print(input, listing.as_mut(), &mut has_matched, &mut output);
        let ended = output.with(|out| listing.map_or(Ok(()), |listing| listing.finish(out)));
        if !output.end_input(printed.and(ended).map(|()| Status::Yes), &mut worst) {
            return Ok(worst);
        }
    }
    Ok(worst.max(if has_matched { Status::Yes } else { Status::No }))
}

impl Search {
    /// Feeds a window as `find_in` does. Groups, lines and columns need its text beside the matches.
    fn print<'a>(
        &'a self,
        input: Input,
        mut listing: Option<&mut Listing<'a>>,
        has_matched: &mut bool,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let (name, input_bytes) = (input.name(), input.name_bytes());
        let unreadable = |error| Failure::cannot("read", &name, &error);
        let reach = self.searcher.reach.expect("a searcher that is run has it");
        let mut window = Window::new(self.searcher.finder, reach);
        let (mut chunks, mut listed) = (input.open().map_err(unreadable)?, 0);
        loop {
            let has_ended = chunks.at_end().map_err(unreadable)?;
            if has_ended {
                window.finish();
            } else if chunks.offer(|chunk| window.feed(chunk)) == 0 {
                let exceeded = Exceeded { limit: Limit::Memory, value: reach.memory };
                return Err(Failure::limit("what may be a match", exceeded));
            }
            while let Some([start, end]) = window.next_span() {
                let (text, offset) = (window.text(), window.offset());
                let member = self.patterns.map(|patterns| patterns.member_of(text, [start, end]));
                let token = member.map(|member| &self.language.variants[member].0.text[..]);
                *has_matched = true;
                if let Some(listing) = &mut listing {
                    output.with(|out| listing.gap(&text[listed - offset..start], out))?;
                    output.with(|out| listing.found(&text[start..end], token, out))?;
                    listed = offset + end;
                } else {
                    let groups = self.groups(&window, [start, end]);
                    let (start, end) = (offset + start, offset + end);
                    output.json(&Row { input: &name, input_bytes, token, start, end, groups })?;
                }
            }
            if let Some(listing) = &mut listing {
                let gap = &window.text()[listed - window.offset()..window.settled()];
                output.with(|out| listing.gap(gap, out))?;
                listed += gap.len();
            }
            if has_ended {
                return Ok(());
            }
            // The next read may wait for long.
            output.flush()?;
        }
    }

    fn groups(&self, window: &Window, span: [usize; 2]) -> Vec<Option<[usize; 2]>> {
        let mut spans = vec![span; 1 + self.searcher.groups.len()];
        if let Some(capturer) = self.searcher.capturer {
            capturer.fill(window.text(), &mut spans);
        }
        let in_input = |span: [usize; 2]| span.map(|at| window.offset() + at);
        spans[1..].iter().map(|&span| (span[0] != usize::MAX).then(|| in_input(span))).collect()
    }
}
