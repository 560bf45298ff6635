//! `glush match`: accepts or rejects each input.

mod chart;
mod judge;

use std::io;

use clap::ArgMatches;
use glush_automata::support::{Exceeded, Limit};
use glush_compiler::language::Language;
use glush_compiler::machine::Machine;
use glush_compiler::pipeline;
use glush_course::grammars::derivation::Order;
use glush_grammars::rewriting::Rewriting;
use glush_notations::Spacing;

use self::chart::Charts;
use self::judge::Judge;
use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::hint::Hint;
use crate::inputs::{Input, InputArguments};
use crate::output::Output;
use crate::source::SourceArguments;
use crate::verdict::{Line, Subject};
use crate::{rewriting, verdict};

/// JSON gives this much of a line, however low the `memory` limit is.
const LEAST_SHOWN_BYTES: u64 = 4096;
/// An error is drawn if it lies within this much of its input.
const MOST_DRAWN_BYTES: u64 = 4 << 20;
/// A parser that may fork is asked after this many bytes whether it is slow.
const BYTES_BETWEEN_LOOKS: usize = 64;

#[derive(clap::Args)]
pub struct Arguments {
    /// Judge each line by itself, without its LF or CRLF
    #[arg(long)]
    lines: bool,
    /// Print one JSON object for each input
    #[arg(long)]
    json: bool,
    /// With --engine cyk, show the Chomsky normal form and the table of each input
    #[arg(long, conflicts_with = "json")]
    steps: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let mut loaded = source.read()?;
    let language = loaded.build_selected(glush_course::run::runnable)?;
    let compiled;
    let (method, machine) = match rewriting::rules(&language) {
        Some(rules) => (Method::Search(rules), None),
        None => {
            compiled =
                pipeline::compile(language.clone(), arena()).map_err(|it| loaded.refuse(it))?;
            (Method::Engine(Judge::new(&compiled)), Some(&compiled.machine))
        }
    };
    let mut output = Output::new();
    let charts = match machine {
        _ if !arguments.steps => None,
        Some(Machine::Cyk(machine, parser)) => Some(Charts::new(&language, machine, parser)),
        _ => return Err(Failure::Message("`--steps` needs `--engine cyk`".to_owned())),
    };
    charts.iter().try_for_each(|charts| charts.print_grammar(&mut output))?;
    let mut matcher = Matcher {
        arguments,
        language: &language,
        spacing: loaded.spacing(),
        method,
        charts,
        output,
    };
    let mut status = Status::Yes;
    for input in arguments.inputs.in_order(first_file, matches) {
        let outcome = matcher.input(input, &mut status).map(|()| Status::Yes);
        if !matcher.output.end_input(outcome, &mut status) {
            break;
        }
    }
    Ok(status)
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a box would be allocated for every line")]
enum Method<'a> {
    Engine(Judge<'a>),
    Search(&'a Rewriting),
}

/// One input or line on its way to a verdict.
struct Trial<'a> {
    method: Method<'a>,
    /// The text so far, which stops growing once it is longer than `most_held`.
    held: Vec<u8>,
    /// `None` if no one needs the text.
    most_held: Option<u64>,
    is_known_slow: bool,
}

impl Trial<'_> {
    /// Takes the next piece, and says whether more is wanted.
    fn feed(&mut self, piece: &[u8], subject: &Subject) -> bool {
        let holds = self.most_held.is_some_and(|most| self.held.len() as u64 <= most);
        if holds {
            self.held.extend_from_slice(piece);
        }
        match &mut self.method {
            Method::Engine(judge) if judge.may_fork() => {
                piece.chunks(BYTES_BETWEEN_LOOKS).all(|part| {
                    let wants_more = judge.feed(part);
                    if !self.is_known_slow
                        && let Some(forks) = judge.slow_forks()
                    {
                        subject.warn_of(&forks);
                        self.is_known_slow = true;
                    }
                    wants_more
                })
            }
            Method::Engine(judge) => judge.feed(piece),
            Method::Search(_) => holds,
        }
    }
}

struct Matcher<'a> {
    arguments: &'a Arguments,
    language: &'a Language,
    spacing: Spacing,
    /// At the start of an input.
    method: Method<'a>,
    charts: Option<Charts<'a>>,
    output: Output,
}

impl<'a> Matcher<'a> {
    fn input(&mut self, input: Input, status: &mut Status) -> Result<(), Failure> {
        let unreadable = |error: io::Error| Failure::cannot("read", input.name(), &error);
        let mut chunks = input.open().map_err(unreadable)?;
        if !self.arguments.lines {
            let (mut trial, subject) = (self.start(), Subject { input, line: None, hint: None });
            chunks.rest(|chunk| trial.feed(chunk, &subject)).map_err(unreadable)?;
            *status = self.finish(subject, trial)?.max(*status);
            return Ok(());
        }
        let (mut number, mut shown) = (0, Vec::new());
        let memory = self.language.options.limits.get(Limit::Memory);
        let most = if self.arguments.json { LEAST_SHOWN_BYTES.max(memory / 64) } else { 0 };
        let most = usize::try_from(most).unwrap_or(usize::MAX);
        while !chunks.at_end().map_err(unreadable)? {
            let mut trial = self.start();
            let mut is_truncated = false;
            shown.clear();
            number += 1;
            let line = Some(Line { number, text: &[], is_truncated });
            let take = |piece: &[u8]| {
                let kept = piece.len().min(most - shown.len());
                shown.extend_from_slice(&piece[..kept]);
                is_truncated |= kept < piece.len();
                trial.feed(piece, &Subject { input, line, hint: None });
            };
            chunks.line(take).map_err(unreadable)?;
            let text = match str::from_utf8(&shown) {
                // The cut fell inside a character.
                Err(error) if is_truncated && error.error_len().is_none() => {
                    &shown[..error.valid_up_to()]
                }
                _ => &shown[..],
            };
            let line = Some(Line { number, text, is_truncated });
            let subject = Subject { input, line, hint: None };
            *status = self.finish(subject, trial)?.max(*status);
            if !chunks.holds_a_line() {
                self.output.flush()?;
            }
        }
        Ok(())
    }

    fn start(&self) -> Trial<'a> {
        let needs_text = self.charts.is_some() || matches!(self.method, Method::Search(_));
        // Each byte becomes a letter and a label, or a cell of several forms.
        let most = self.language.options.limits.get(Limit::Memory) / 64;
        let most_held = match needs_text {
            true => Some(most),
            false => self.draws().then_some(most.min(MOST_DRAWN_BYTES)),
        };
        Trial { method: self.method.clone(), held: Vec::new(), most_held, is_known_slow: false }
    }

    fn draws(&self) -> bool {
        !self.arguments.json && !self.arguments.lines
    }

    fn finish(&mut self, mut subject: Subject, trial: Trial) -> Result<Status, Failure> {
        let Trial { method, held, most_held, .. } = trial;
        let is_whole = most_held.is_some_and(|most| held.len() as u64 <= most);
        match method {
            Method::Engine(judge) => {
                if let Some(charts) = self.charts.as_ref().filter(|_| is_whole) {
                    charts.print_chart(&held, &mut self.output)?;
                }
                let (verdict, hint) = judge.finish();
                subject.hint = hint.or(Hint::at_space(&verdict, self.spacing));
                subject.print(&verdict, self.arguments.json, &mut self.output)?;
                if self.draws() {
                    subject.draw(&verdict, &held, &mut self.output)?;
                }
                Ok(verdict::status(&verdict))
            }
            Method::Search(rules) => {
                let value = self.language.options.limits.get(Limit::Memory);
                let outcome = match is_whole {
                    true => rewriting::search(rules, self.language, &held, Order::Leftmost),
                    false => Err(Exceeded { limit: Limit::Memory, value }),
                };
                subject.hint = rewriting::hint(&outcome, rules, self.language, &held);
                subject.print_searched(&outcome, self.arguments.json, &mut self.output)
            }
        }
    }
}
