//! What is printed about an input that was accepted, rejected or left undecided.

use std::ops::Range;

use glush_runtime::{Error, ErrorKind, Note, NoteKind};
use serde::Serialize;

use crate::drawing;
use crate::failure::{Failure, Status};
use crate::hint::Hint;
use crate::inputs::{Input, unless_utf8};
use crate::output::{self, Output};
use crate::rewriting::Outcome;

/// An error is a rejection or a limit.
pub type Verdict = Result<(), Error>;

/// What a verdict is about: a whole input, or one line of it.
pub struct Subject<'a> {
    pub input: Input<'a>,
    pub line: Option<Line<'a>>,
    pub hint: Option<Hint>,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a [u8],
    /// Whether the line goes on after `text`.
    pub is_truncated: bool,
}

pub fn status(verdict: &Verdict) -> Status {
    match verdict {
        Ok(()) => Status::Yes,
        Err(error) if error.kind() == ErrorKind::Limit => Status::Error,
        Err(_) => Status::No,
    }
}

impl Subject<'_> {
    pub fn print(&self, verdict: &Verdict, json: bool, output: &mut Output) -> Result<(), Failure> {
        if json {
            output.json(&Record::new(self, verdict))
        } else {
            output.line(sentence(self, verdict))
        }
    }

    /// Draws a rejection in the input, which starts with `head`.
    pub fn draw(&self, verdict: &Verdict, head: &[u8], output: &mut Output) -> Result<(), Failure> {
        let Err(error) = verdict else { return Ok(()) };
        output.flush()?;
        drawing::draw(error, self.name_in_drawings(), head);
        Ok(())
    }

    pub fn name_in_drawings(&self) -> String {
        if matches!(self.input, Input::Word(_)) { "<word>".to_owned() } else { self.name() }
    }

    /// What `--json` gives for each of `errors`. The hint is about the first.
    pub fn records(&self, errors: &[Error]) -> impl Serialize {
        let record = |(index, error): (usize, &Error)| {
            let record = Record::new(self, &Err(error.clone()));
            Record { hint: record.hint.filter(|_| index == 0), ..record }
        };
        errors.iter().enumerate().map(record).collect::<Vec<_>>()
    }

    /// Says why the input takes long, while it does.
    pub fn warn_of(&self, forks: &Note) {
        let (name, line, column) = (self.name(), self.line_in_file(forks.line()), forks.column());
        output::note(format!(
            "{name}:{line}:{column}: note: this is slow, as {forks}; `glush info` shows its conflicts"
        ));
    }

    /// The same for a search over sentential forms, which knows no place where an input went wrong.
    pub fn print_searched(
        &self,
        outcome: &Outcome,
        json: bool,
        output: &mut Output,
    ) -> Result<Status, Failure> {
        let (status, word, reason, message) = match outcome {
            Ok(Some(_)) => return self.print(&Ok(()), json, output).map(|()| Status::Yes),
            Ok(None) => (Status::No, "rejected", "unexpected", "it has no derivation".to_owned()),
            Err(exceeded) => {
                let name = exceeded.limit.name();
                let message = format!("the search met the `{name}` limit (`--limit {name}=N`)");
                (Status::Error, "undecided", "limit", message)
            }
        };
        if json {
            let (offset, line, column) = (None, self.line.map(|line| line.number), None);
            let rejection =
                Rejection { reason, offset, line, column, expected: None, message, details: None };
            let rejection = Some(rejection);
            output.json(&Record { accepted: false, rejection, ..Record::new(self, &Ok(())) })?;
        } else {
            output.line(format_args!(
                "{}: {word}: {message}{}",
                self.name_and_line(),
                self.aside()
            ))?;
        }
        Ok(status)
    }

    fn name(&self) -> String {
        match self.input {
            Input::Word(_) => format!("{:?}", self.input.name()),
            Input::File(_) => self.input.name(),
            Input::Standard => "<stdin>".to_owned(),
        }
    }

    fn aside(&self) -> String {
        self.hint.map(|hint| format!(" ({hint})")).unwrap_or_default()
    }

    fn name_and_line(&self) -> String {
        self.name() + &self.line.map(|line| format!(":{}", line.number)).unwrap_or_default()
    }

    /// A line of the subject, counted in the whole input.
    fn line_in_file(&self, own: usize) -> usize {
        self.line.map_or(own, |line| line.number)
    }

    fn message(&self, error: &Error) -> String {
        let message = error.message().to_string();
        match self.line.filter(|_| !error.notes().is_empty()) {
            Some(line) => message.replacen(" on line 1", &format!(" on line {}", line.number), 1),
            None => message,
        }
    }

    fn place(&self, span: Range<usize>, (line, column): (usize, usize)) -> Place {
        Place { start: span.start, end: span.end, line: self.line_in_file(line), column }
    }
}

fn sentence(subject: &Subject, verdict: &Verdict) -> String {
    match verdict {
        Ok(()) => format!("{}: accepted", subject.name_and_line()),
        Err(error) => {
            let ((line, column), message) = (error.place(), subject.message(error));
            let place = format!("{}:{}:{column}", subject.name(), subject.line_in_file(line));
            let flag = match error.limit() {
                None => {
                    return format!("{place}: rejected: {message}{}", subject.aside());
                }
                Some("depth") => "--depth N".to_owned(),
                Some(limit) => format!("--limit {limit}=N"),
            };
            format!("{place}: undecided: {message} (`{flag}`)")
        }
    }
}

#[derive(Serialize)]
struct Record<'a> {
    /// A path, a word, or with `--lines` the text of the line.
    input: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_bytes: Option<&'a [u8]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    truncated: bool,
    /// With `--lines`, where the line came from.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file_bytes: Option<&'a [u8]>,
    accepted: bool,
    #[serde(flatten)]
    rejection: Option<Rejection>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
}

#[derive(Serialize)]
struct Rejection {
    reason: &'static str,
    offset: Option<usize>,
    line: Option<usize>,
    column: Option<usize>,
    expected: Option<Vec<String>>,
    message: String,
    #[serde(flatten)]
    details: Option<Details>,
}

#[derive(Serialize)]
struct Details {
    span: Place,
    text: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    labels: Vec<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<NoteRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repair: Option<RepairRecord>,
}

#[derive(Serialize)]
struct RepairRecord {
    message: String,
    span: Place,
    replacement: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    replacement_bytes: Option<Vec<u8>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tokens: Vec<&'static str>,
}

#[derive(Serialize)]
struct Place {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct NoteRecord {
    kind: &'static str,
    name: &'static str,
    span: Place,
}

impl Details {
    fn new(subject: &Subject, error: &Error) -> Self {
        let note = |note: &Note| NoteRecord {
            kind: match note.kind() {
                NoteKind::Opener => "opener",
                NoteKind::Fork => "fork",
                _ => "token",
            },
            name: note.name(),
            span: subject.place(note.span(), (note.line(), note.column())),
        };
        Self {
            span: subject.place(error.span(), error.place()),
            text: error.text().to_owned(),
            labels: error.labels().collect(),
            notes: error.notes().iter().map(note).collect(),
            repair: error.repair().map(|repair| RepairRecord {
                message: repair.to_string(),
                span: subject.place(repair.span(), (repair.line(), repair.column())),
                replacement: String::from_utf8_lossy(repair.replacement()).into_owned(),
                replacement_bytes: unless_utf8(repair.replacement()).map(Vec::from),
                tokens: repair.tokens().to_vec(),
            }),
        }
    }
}

impl<'a> Record<'a> {
    fn new(subject: &Subject<'a>, verdict: &Verdict) -> Self {
        let name = subject.input.name();
        let (input, file) = match subject.line {
            Some(Line { text, .. }) => (String::from_utf8_lossy(text).into_owned(), Some(name)),
            None => (name, None),
        };
        let (input_bytes, file_bytes) = match subject.line {
            Some(line) => (unless_utf8(line.text), subject.input.name_bytes()),
            None => (subject.input.name_bytes(), None),
        };
        let truncated = subject.line.is_some_and(|line| line.is_truncated);
        let rejection = match verdict {
            Ok(()) => None,
            Err(error) => Some(Rejection {
                reason: match error.kind() {
                    ErrorKind::Limit => "limit",
                    ErrorKind::Incomplete => "incomplete",
                    _ => "unexpected",
                },
                offset: Some(error.offset()),
                line: Some(subject.line_in_file(error.line())),
                column: Some(error.column()),
                expected: Some(error.expected().iter().map(|member| member.to_string()).collect()),
                message: subject.message(error),
                details: Some(Details::new(subject, error)),
            }),
        };
        let hint = subject.hint.map(|hint| hint.to_string());
        Self {
            input,
            input_bytes,
            truncated,
            file,
            file_bytes,
            accepted: verdict.is_ok(),
            rejection,
            hint,
        }
    }
}
