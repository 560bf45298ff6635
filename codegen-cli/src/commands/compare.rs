//! `glush compare`: inclusion both ways, with shortest witnesses.

use clap::ArgMatches;
use glush_automata::finite::Automaton;
use glush_automata::regex::CharSet;
use glush_compiler::compare::{Answer, Question, Side};
use glush_compiler::language::Language;
use glush_course::rewritten;
use serde::Serialize;

use super::show::letters;
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::source::{Source, TwoSources};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    sources: TwoSources,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    left_in_right: Option<bool>,
    right_in_left: Option<bool>,
    only_left: Option<String>,
    only_right: Option<String>,
    /// A witness that is not UTF-8 cannot be a JSON string as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    only_left_bytes: Option<Vec<u8>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    only_right_bytes: Option<Vec<u8>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undecided: Option<String>,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let languages = languages(&arguments.sources.in_order(matches)?)?;
    let answers = match rewritten::differences(&languages) {
        Some(answers) => answers,
        None => {
            let [left, right] =
                &Side::pair(&languages).map_err(|error| Failure::Message(error.message))?;
            [left.ask(Question::OnlyLeft, right), right.ask(Question::OnlyLeft, left)]
        }
    };
    let mut output = Output::new();
    if arguments.json {
        output.json(&report(&answers))?;
    } else {
        output.line(summary(&answers))?;
        output.line(direction(&answers[0], "left", "right"))?;
        output.line(direction(&answers[1], "right", "left"))?;
    }
    output.flush()?;
    Ok(match answers {
        [Answer::None, Answer::None] => Status::Yes,
        [Answer::Witness(_), _] | [_, Answer::Witness(_)] => Status::No,
        _ => Status::Error,
    })
}

/// Without `--alphabet`, `Σ` stands for the letters of both.
fn languages(sources: &[Source<'_>; 2]) -> Result<[Language; 2], Failure> {
    let read =
        |side: usize, sigma: Option<&CharSet>| sources[side].read_over(sigma)?.build_selected(Ok);
    let no_letters = Some(&CharSet::default());
    let mut languages = [read(0, no_letters)?, read(1, no_letters)?];
    for side in (0..2).filter(|&side| sources[side].is_textbook_regex()) {
        let [left, right] = languages.each_ref().map(|it| letters(it, &Automaton::default()));
        let both = left.union(&right);
        languages[side] = read(side, Some(&both).filter(|it| !it.is_empty()))?;
    }
    Ok(languages)
}

fn summary(answers: &[Answer; 2]) -> &'static str {
    match answers {
        [Answer::None, Answer::None] => "equal",
        [Answer::Witness(_), _] | [_, Answer::Witness(_)] => "different",
        _ => "undecided",
    }
}

fn direction(answer: &Answer, one: &str, other: &str) -> String {
    let verdict = match answer {
        Answer::None => "yes".to_owned(),
        Answer::Witness(word) if word.is_least => format!("no, only the {one} has {word}"),
        Answer::Witness(word) => format!("no, only the {one} has {word} (a shorter word may too)"),
        Answer::Undecided(why) => format!("undecided: {why}"),
    };
    format!("{one} in {other}: {verdict}")
}

fn report(answers: &[Answer; 2]) -> Report {
    let [left_in_right, right_in_left] = answers.each_ref().map(|answer| match answer {
        Answer::Undecided(_) => None,
        decided => Some(*decided == Answer::None),
    });
    let witnesses = answers.each_ref().map(|answer| match answer {
        Answer::Witness(word) => Some(&word.bytes),
        _ => None,
    });
    let [only_left, only_right] =
        witnesses.map(|it| Some(String::from_utf8_lossy(it?).into_owned()));
    let [only_left_bytes, only_right_bytes] =
        witnesses.map(|it| it.filter(|bytes| str::from_utf8(bytes).is_err()).cloned());
    let undecided = answers.iter().find_map(|answer| match answer {
        Answer::Undecided(why) => Some(why.clone()),
        _ => None,
    });
    Report {
        left_in_right,
        right_in_left,
        only_left,
        only_right,
        only_left_bytes,
        only_right_bytes,
        undecided,
    }
}
