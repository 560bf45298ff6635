//! `glush lex`: cuts each input into tokens.

use clap::ArgMatches;
use glush_automata::regex::{Unit, word};
use glush_automata::support::Limit;
use glush_compiler::language::Language;
use glush_compiler::machine::glr::{Parser, Terminals};
use glush_compiler::machine::lexer::LexerMachine;
use glush_compiler::with_lexing;
use glush_course::run;
use glush_notations::diagnostic::Diagnostic;
use glush_runtime::engines::{Glr, Lexeme, Lexemes, Stateful};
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

struct Lexer {
    language: Language,
    machine: LexerMachine<'static>,
    /// The parser that a contextual lexer hears from.
    parser: Option<&'static Glr<'static>>,
}

impl Lexer {
    fn of(language: Language) -> Result<Self, Diagnostic> {
        let language = run::runnable(language)?;
        if language.lexicon().is_some_and(|lexicon| lexicon.is_contextual)
            && let Parser { glr, terminals: Terminals::Tokens(machine), .. } =
                Parser::of(&language, arena())?
        {
            return Ok(Self { language, machine, parser: Some(glr) });
        }
        Ok(Self { machine: run::lexer(&language, arena())?, language, parser: None })
    }

    fn lexemes<'a>(&self, text: &'a [u8]) -> Box<dyn Iterator<Item = Lexeme> + 'a> {
        let Some((glr, lexer)) = self.parser.zip(self.machine.stateful) else {
            return with_lexing!(self.machine, |lexing| Box::new(Lexemes::new(lexing, text)));
        };
        let mut lexemes: Vec<Lexeme> = Vec::new();
        glr.lex(Stateful::new(lexer), text, &mut |next| {
            match lexemes.last_mut() {
                Some(last) if (last.terminal, next.terminal, last.end) == (0, 0, next.start) => {
                    last.end = next.end
                }
                _ => lexemes.push(next),
            }
            true
        });
        Box::new(lexemes.into_iter())
    }

    /// Bad text has none.
    fn name(&self, terminal: usize) -> Option<&str> {
        let lexicon = self.language.lexicon()?;
        Some(&lexicon.tokens[lexicon.plain(terminal.checked_sub(1)?)].name.text)
    }
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let lexer = &source.read()?.build_any_selected(Lexer::of)?;
    let limit = lexer.language.options.limits.get(Limit::Memory);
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
    lexer: &Lexer,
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
    for Lexeme { terminal, start, end } in lexer.lexemes(text) {
        let token = lexer.name(terminal);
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
