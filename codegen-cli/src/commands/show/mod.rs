//! `glush show`: one stage of the compiler, or one conversion.

mod automata;
mod form;
mod given;
mod grammars;
mod picture;
mod positions;
mod regex;
pub(super) mod steps;
mod translations;
mod working;

pub(super) use given::letters;

use glush_automata::finite::Automaton;
use glush_automata::regex::{CharSet, Unit};
use glush_automata::support::Budget;
use glush_compiler::language::{Language, Obstacle};
use glush_course::notation::write;
use glush_grammars::Cfg;
use glush_grammars::npda::Npda;
use glush_notations::diagnostic::Diagnostic;

use self::form::Form;
pub use self::form::Format;
use self::steps::Steps;
use crate::failure::{Failure, Status};
use crate::output::{self, Output};
use crate::source::SourceArguments;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: SourceArguments,
    /// What to make of the language
    #[arg(long = "as", value_name = "FORM")]
    form: Form,
    /// How to write it [default: text, which reads back in as a SOURCE]
    #[arg(long)]
    format: Option<Format>,
    /// Show the working first, as comments
    #[arg(long)]
    steps: bool,
}

/// What a form is, before it is written or drawn.
pub enum Shown {
    Automaton(Automaton),
    Regex(String),
    Grammar(Cfg),
    Pushdown(Npda),
}

/// What every conversion works with.
pub struct Job<'a> {
    language: &'a Language,
    /// The letters of `--alphabet`.
    alphabet: Option<CharSet>,
    textbook: bool,
    budget: Budget,
    steps: Steps,
}

pub fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let form = arguments.form;
    let usual = if form == Form::Railroad { Format::Svg } else { Format::Text };
    let format = arguments.format.unwrap_or(usual);
    let mut loaded = arguments.source.alone()?.read()?;
    let shows_positions = matches!(form, Form::Glushkov | Form::Thompson | Form::Dfa)
        || (form == Form::MinDfa && arguments.steps);
    loaded.document.items.iter_mut().for_each(|item| item.options.as_written = shows_positions);
    let (steps, text) = loaded.build_selected(|language| {
        let mut job = Job {
            language: &language,
            alphabet: arguments.source.notation.alphabet(),
            textbook: arguments.source.notation.textbook,
            budget: Budget::new(&language.options.limits),
            steps: Steps::new(arguments.steps),
        };
        match render(form, format, &mut job) {
            Ok(text) => Ok((job.steps, text)),
            Err(obstacle) => Err(refusal(obstacle, form, &language)),
        }
    })?;
    let mut output = Output::new();
    for comment in steps.comments() {
        match format {
            Format::Text | Format::Dot => output.line(comment)?,
            Format::Svg => output::note(comment),
        }
    }
    output.line(text.strip_suffix('\n').unwrap_or(&text))?;
    output.flush()?;
    Ok(Status::Yes)
}

fn render(form: Form, format: Format, job: &mut Job<'_>) -> Result<String, Obstacle> {
    if form == Form::Railroad {
        return picture::as_written(job.language, format);
    }
    write_or_draw(&convert(form, job)?, format, job.language.unit)
}

pub fn write_or_draw(shown: &Shown, format: Format, unit: Unit) -> Result<String, Obstacle> {
    match format {
        Format::Text => Ok(text(shown, unit)),
        Format::Dot | Format::Svg => picture::of(shown, format, unit),
    }
}

fn convert(form: Form, job: &mut Job<'_>) -> Result<Shown, Obstacle> {
    Ok(match form {
        Form::Glushkov => Shown::Automaton(translations::glushkov(job)?),
        Form::Thompson => Shown::Automaton(translations::thompson(job)?),
        Form::Dfa => Shown::Automaton(automata::deterministic(job)?),
        Form::MinDfa => Shown::Automaton(automata::minimal(job)?),
        Form::Complete => Shown::Automaton(automata::complete(job)?),
        Form::Complement => Shown::Automaton(automata::complement(job)?),
        Form::Reverse => Shown::Automaton(automata::reverse(job)?),
        Form::Prefixes => Shown::Automaton(automata::prefixes(job)?),
        Form::Suffixes => Shown::Automaton(automata::suffixes(job)?),
        Form::Factors => Shown::Automaton(automata::factors(job)?),
        Form::Subwords => Shown::Automaton(automata::subwords(job)?),
        Form::Regex => Shown::Regex(regex::text(job)?),
        Form::RightLinear => Shown::Grammar(automata::right_linear(job)?),
        Form::LeftLinear => Shown::Grammar(automata::left_linear(job)?),
        Form::Grammar
        | Form::Reduced
        | Form::NoEpsilon
        | Form::NoUnit
        | Form::Proper
        | Form::Cnf
        | Form::Gnf => Shown::Grammar(grammars::grammar(form, job)?),
        Form::Pda | Form::PdaGnf => Shown::Pushdown(grammars::pushdown(form, job)?),
        _ => return Err(Obstacle::Shape("there is no such conversion".to_owned())),
    })
}

fn text(shown: &Shown, unit: Unit) -> String {
    match shown {
        Shown::Automaton(automaton) => write::automaton(automaton, unit),
        Shown::Regex(regex) => regex.clone(),
        Shown::Grammar(cfg) => write::grammar(cfg, unit),
        Shown::Pushdown(npda) => write::pushdown(npda, unit),
    }
}

fn refusal(obstacle: Obstacle, form: Form, language: &Language) -> Diagnostic {
    let (name, form) = (&language.name, form.name());
    match obstacle {
        Obstacle::Shape(why) => {
            Diagnostic::error(name.span, format!("cannot show `{}` as `{form}`: {why}", name.text))
        }
        Obstacle::Exceeded(exceeded) => {
            Diagnostic::exceeded(exceeded, name.span, &format!("`{}` as `{form}`", name.text))
        }
    }
}
