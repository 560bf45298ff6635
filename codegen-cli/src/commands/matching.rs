//! `glush match`: accepts or rejects each input.

use std::io;

use clap::ArgMatches;
use glush_runtime::{Error, ErrorKind};
use serde::Serialize;

use crate::failure::{Failure, Status};
use crate::inputs::{Input, InputArguments};
use crate::judge::{Judge, Verdict};
use crate::output::Output;
use crate::source::SourceArguments;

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

/// What a verdict is about: a whole input, or one line of it.
struct Subject<'a> {
    input: Input<'a>,
    /// The number and the text of the line.
    line: Option<(usize, &'a [u8])>,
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
        self.status = self.status.max(match verdict {
            Verdict::Accepted => Status::Yes,
            Verdict::Failed(error) if error.kind() == ErrorKind::Limit => Status::Error,
            Verdict::Rejected | Verdict::Failed(_) => Status::No,
        });
        if self.arguments.json {
            self.output.json(&Record::new(subject, verdict))
        } else {
            self.output.line(sentence(subject, verdict))
        }
    }
}

impl Subject<'_> {
    /// The line of an error, counted in the whole input.
    fn line_of(&self, error: &Error) -> usize {
        self.line.map_or(error.line(), |(number, _)| number)
    }
}

fn sentence(subject: &Subject, verdict: &Verdict) -> String {
    let name = match subject.input {
        Input::Word(_) => format!("{:?}", subject.input.name()),
        Input::File(_) => subject.input.name(),
        Input::Standard => "<stdin>".to_owned(),
    };
    let line = subject.line.map(|(number, _)| format!(":{number}")).unwrap_or_default();
    match verdict {
        Verdict::Accepted => format!("{name}{line}: accepted"),
        Verdict::Rejected => format!("{name}{line}: rejected"),
        Verdict::Failed(error) => {
            let place = format!("{name}:{}:{}", subject.line_of(error), error.column());
            let flag = match error.limit() {
                None => return format!("{place}: rejected: {}", error.message()),
                Some("depth") => "--depth N".to_owned(),
                Some(limit) => format!("--limit {limit}=N"),
            };
            format!("{place}: undecided: {} (`{flag}`)", error.message())
        }
    }
}

#[derive(Serialize)]
struct Record {
    /// A path, a word, or with `--lines` the text of the line.
    input: String,
    /// With `--lines`, where the line came from.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    accepted: bool,
    #[serde(flatten)]
    rejection: Option<Rejection>,
}

#[derive(Serialize)]
struct Rejection {
    reason: &'static str,
    offset: usize,
    line: usize,
    column: usize,
    expected: Vec<String>,
    message: String,
}

impl Record {
    fn new(subject: &Subject, verdict: &Verdict) -> Self {
        let name = subject.input.name();
        let (input, file) = match subject.line {
            Some((_, text)) => (String::from_utf8_lossy(text).into_owned(), Some(name)),
            None => (name, None),
        };
        let rejection = match verdict {
            Verdict::Accepted | Verdict::Rejected => None,
            Verdict::Failed(error) => Some(Rejection {
                reason: match error.kind() {
                    ErrorKind::Limit => "limit",
                    ErrorKind::Incomplete => "incomplete",
                    _ => "unexpected",
                },
                offset: error.offset(),
                line: subject.line_of(error),
                column: error.column(),
                expected: error.expected().iter().map(|member| member.to_string()).collect(),
                message: error.message().to_string(),
            }),
        };
        Self { input, file, accepted: matches!(verdict, Verdict::Accepted), rejection }
    }
}
