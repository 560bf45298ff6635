//! `glush match`: accepts or rejects each input.

use std::io;

use clap::ArgMatches;

use crate::failure::{Failure, Status};
use crate::inputs::{Input, InputArguments};
use crate::judge::Judge;
use crate::output::Output;
use crate::source::SourceArguments;
use crate::verdict::{self, Subject, Verdict};

/// How much of a line is kept to name it in the output.
const SHOWN_BYTES: usize = 4096;

#[derive(clap::Args)]
pub struct Arguments {
    /// Judge each line by itself, without its LF or CRLF
    #[arg(long)]
    lines: bool,
    /// Print one JSON object for each input
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let compiled = source.read()?.compile_selected()?;
    let judge = Judge::new(&compiled.machine);
    let mut matcher = Matcher { arguments, judge, output: Output::new(), status: Status::Yes };
    for input in arguments.inputs.in_order(first_file, matches) {
        let result = matcher.input(input);
        // An input that cannot be read does not keep the others from being judged.
        if let Err(failure) = matcher.output.flush().and(result) {
            let can_go_on = !matches!(failure, Failure::Output(_));
            matcher.status = matcher.status.max(failure.report());
            if !can_go_on {
                break;
            }
        }
    }
    Ok(matcher.status)
}

struct Matcher<'a> {
    arguments: &'a Arguments,
    /// At the start of an input.
    judge: Judge<'a>,
    output: Output,
    status: Status,
}

impl Matcher<'_> {
    fn input(&mut self, input: Input) -> Result<(), Failure> {
        let unreadable = |error: io::Error| Failure::cannot("read", input.name(), &error);
        let mut chunks = input.open().map_err(unreadable)?;
        if !self.arguments.lines {
            let mut judge = self.judge.clone();
            chunks.rest(|chunk| judge.feed(chunk)).map_err(unreadable)?;
            return self.print(&Subject { input, line: None }, &judge.finish());
        }
        let (mut number, mut shown) = (0, Vec::new());
        while !chunks.at_end().map_err(unreadable)? {
            let mut judge = self.judge.clone();
            shown.clear();
            let take = |piece: &[u8]| {
                shown.extend(piece.iter().take(SHOWN_BYTES - shown.len()));
                judge.feed(piece);
            };
            chunks.line(take).map_err(unreadable)?;
            number += 1;
            self.print(&Subject { input, line: Some((number, &shown)) }, &judge.finish())?;
            if chunks.is_drained() {
                self.output.flush()?;
            }
        }
        Ok(())
    }

    fn print(&mut self, subject: &Subject, verdict: &Verdict) -> Result<(), Failure> {
        self.status = self.status.max(verdict::status(verdict));
        subject.print(verdict, self.arguments.json, &mut self.output)
    }
}
