//! `glush sample`: words of a language, or near misses.

use glush_compiler::pipeline;
use glush_course::sample::{self, RandomWords, Searched, Shortage, Wanted};
use glush_notations::Written;
use glush_notations::diagnostic::Diagnostic;
use serde::Serialize;

use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::output::{self, Output};
use crate::source::SourceArguments;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many words to print
    #[arg(short = 'n', value_name = "N", default_value_t = 10)]
    count: usize,
    /// The same seed gives the same words
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Print the first words, by length and then alphabetically
    #[arg(long)]
    shortest: bool,
    /// Print near misses, which are not in the language
    #[arg(long)]
    invalid: bool,
    /// Print an object for each word
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
}

#[derive(Serialize)]
struct Word<'a> {
    word: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<&'a [u8]>,
}

pub fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let mut loaded = arguments.source.alone()?.read()?;
    let language = loaded.build_selected(glush_course::run::runnable)?;
    let span = language.name.span;
    if let Some(what) = language.lexicon().and_then(|it| it.beyond_longest_match())
        && arguments.shortest
        && !arguments.invalid
    {
        let name = &language.name.text;
        let message = format!("cannot list the words of `{name}` in order: its lexer has {what}");
        return Err(loaded.refuse(Diagnostic::error(span, message).help("leave out `--shortest`")));
    }
    let wanted = if arguments.invalid { Wanted::Invalid } else { Wanted::Valid };
    let Arguments { count, seed, json, .. } = *arguments;
    let mut printer = Printer { output: Output::new(), json, escaped: false };
    let shortage = if let Some(Written::Rewriting(grammar)) = language.written.as_deref() {
        let searched = Searched { grammar, language: &language };
        match arguments.shortest {
            true => printer.list(|words| searched.shortest(wanted, count, words))?,
            false => printer.draw(count, searched.random(wanted, seed))?,
        }
    } else {
        let compiled =
            pipeline::compile(language, arena()).map_err(|mistake| loaded.refuse(mistake))?;
        if arguments.shortest {
            printer.list(|words| sample::shortest(&compiled, wanted, count, words))?
        } else {
            let words = RandomWords::new(&compiled, wanted, seed);
            printer.draw(count, words.map(|mut words| move || words.word()))?
        }
    };
    printer.output.flush()?;
    if printer.escaped {
        output::note(r"note: line ends in words are written as \n and \r; --json is exact");
    }
    let side = if arguments.invalid { "outside" } else { "in" };
    match shortage {
        None => Ok(Status::Yes),
        Some(Shortage::NoneExists) => {
            output::note(match arguments.invalid {
                true => "every word is in the language, so there is no near miss",
                false => "the language is empty, so there is no word",
            });
            Ok(Status::No)
        }
        Some(Shortage::NoneFound) => Err(Failure::Message(format!(
            "found no word {side} the language, and cannot tell whether there is one"
        ))),
        Some(Shortage::Undecided) => Err(Failure::Message(
            "checking a word met the `work`, `memory` or `depth` limit".to_owned(),
        )),
        Some(Shortage::Exceeded(exceeded)) => {
            Err(loaded.refuse(Diagnostic::exceeded(exceeded, span, "sampling")))
        }
    }
}

struct Printer {
    output: Output,
    json: bool,
    /// Whether a line end has been written as an escape.
    escaped: bool,
}

impl Printer {
    /// Prints the words that `find` lists, and says what cut them short.
    fn list(
        &mut self,
        find: impl FnOnce(&mut Vec<Vec<u8>>) -> Result<(), Shortage>,
    ) -> Result<Option<Shortage>, Failure> {
        let mut words = Vec::new();
        let outcome = find(&mut words);
        words.iter().try_for_each(|word| self.print(word))?;
        Ok(outcome.err())
    }

    /// The same for `count` words of a supply.
    fn draw(
        &mut self,
        count: usize,
        supply: Result<impl FnMut() -> Result<Vec<u8>, Shortage>, Shortage>,
    ) -> Result<Option<Shortage>, Failure> {
        let Ok(mut next) = supply else { return Ok(supply.err()) };
        for _ in 0..count {
            match next() {
                Ok(word) => self.print(&word)?,
                Err(shortage) => return Ok(Some(shortage)),
            }
        }
        Ok(None)
    }

    fn print(&mut self, text: &[u8]) -> Result<(), Failure> {
        if self.json {
            let word = str::from_utf8(text).ok();
            return self.output.json(&Word { word, bytes: word.is_none().then_some(text) });
        }
        let mut line = Vec::with_capacity(text.len() + 1);
        for &octet in text {
            match octet {
                b'\n' | b'\r' => line.extend(octet.escape_ascii()),
                _ => line.push(octet),
            }
        }
        self.escaped |= line.len() > text.len();
        line.push(b'\n');
        self.output.with(|out| out.write_all(&line))
    }
}
