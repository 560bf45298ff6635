//! `glush lex`: cuts each input into tokens.

use clap::ArgMatches;
use glush_automata::regex::{Unit, word};
use glush_automata::support::Limit;
use glush_course::run;
use glush_runtime::engines::{Lexeme, Lexemes, Lexer};
use serde::Serialize;

use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::inputs::{Input, InputArguments};
use crate::output::Output;
use crate::source::SourceArguments;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object for each token
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

#[derive(Serialize)]
struct Row<'a> {
    /// Only where there are several inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_bytes: Option<&'a [u8]>,
    token: Option<&'a str>,
    start: usize,
    end: usize,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let (lexer, limit) = source.read()?.build_any_selected(|language| {
        Ok((run::lexer(&language, arena())?.lexer, language.options.limits.get(Limit::Memory)))
    })?;
    let inputs = arguments.inputs.in_order(first_file, matches);
    let (mut output, mut status) = (Output::new(), Status::Yes);
    for &input in &inputs {
        let named = (inputs.len() > 1).then_some(input);
        let printed = input
            .whole(limit)
            .and_then(|text| print(lexer, &text, named, arguments.json, &mut output));
        if !output.end_input(printed, &mut status) {
            break;
        }
    }
    Ok(status)
}

fn print(
    lexer: &'static Lexer<'static>,
    text: &[u8],
    named: Option<Input>,
    json: bool,
    output: &mut Output,
) -> Result<Status, Failure> {
    let (name, input_bytes) = (named.map(Input::name), named.and_then(Input::name_bytes));
    let input = name.as_deref();
    if let Some(input) = input.filter(|_| !json) {
        output.line(format_args!("{input}:"))?;
    }
    let mut status = Status::Yes;
    for Lexeme { terminal, start, end } in Lexemes::new(lexer, text) {
        let token = terminal.checked_sub(1).map(|token| lexer.names[token]);
        if token.is_none() {
            status = Status::No;
        }
        if json {
            output.json(&Row { input, input_bytes, token, start, end })?;
        } else {
            let (token, text) =
                (token.unwrap_or("(error)"), word::quote(&text[start..end], Unit::Char));
            output.line(format_args!("{token} {start}..{end} {text}"))?;
        }
    }
    Ok(status)
}
