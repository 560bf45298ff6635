//! The `glush` command: arguments, files and printing. The work is the compiler's and the runtime's.
#![forbid(unsafe_code)]

mod arena;
mod commands;
mod drawing;
mod failure;
mod format;
mod hint;
mod inputs;
mod listing;
mod options;
mod output;
mod pictures;
mod progress;
mod rewriting;
mod source;
mod speller;
mod verdict;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::commands::{
    compare, completions, derive, find, generate, info, lex, man, matching, parse, pre, sample,
    show,
};
use crate::failure::Status;

/// Compiles regexes and context-free grammars into fast Rust recognizers.
#[derive(Parser)]
#[command(name = "glush", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
A SOURCE is PATH, PATH:NAME (an item or a start rule) or -e REGEX.
The exit status is 0 for yes, 1 for no, and 2 for an error or a limit.

Examples:
  glush match uri.abnf:URI --word https://example.org/
  glush match -e '[0-9]+' --lines numbers.txt
  glush find -e '[A-Z][a-z]+' letter.txt
  glush parse calc.glush --word '1 + 2'
  glush gen uri.glush -o src/uri.rs";

#[derive(Subcommand)]
enum Command {
    /// Write formatted Rust for every item
    Gen(generate::Arguments),
    /// Accept or reject each input
    Match(matching::Arguments),
    /// Cut each input into tokens
    Lex(lex::Arguments),
    /// Print all matches in each input
    Find(find::Arguments),
    /// Print the tree of an input
    Parse(parse::Arguments),
    /// Print a derivation of an input, and the number of its trees
    Derive(derive::Arguments),
    /// Show the engine and why it was chosen, sizes, and facts about the language
    Info(info::Arguments),
    /// Decide inclusion both ways, with shortest witnesses
    Compare(compare::Arguments),
    /// Write the automaton for pre* of a regular language
    Pre(pre::Arguments),
    /// Print words of the language, or near misses
    Sample(sample::Arguments),
    /// Convert a language to an automaton, a regex or a normal form, as text or a picture
    Show(show::Arguments),
    /// Write the script that makes a shell complete this command
    Completions(completions::Arguments),
    /// Write the manual page, in roff
    Man,
}

fn main() -> ExitCode {
    glush_automata::support::stack::with_room(run)
}

fn run() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let own_matches = matches.subcommand().map_or(&matches, |(_, own)| own);
    let result = progress::during(|| match cli.command {
        Command::Gen(arguments) => generate::run(&arguments),
        Command::Match(arguments) => matching::run(&arguments, own_matches),
        Command::Lex(arguments) => lex::run(&arguments, own_matches),
        Command::Find(arguments) => find::run(&arguments, own_matches),
        Command::Parse(arguments) => parse::run(&arguments, own_matches),
        Command::Derive(arguments) => derive::run(&arguments, own_matches),
        Command::Compare(arguments) => compare::run(&arguments, own_matches),
        Command::Pre(arguments) => pre::run(&arguments, own_matches),
        Command::Info(arguments) => info::run(&arguments),
        Command::Sample(arguments) => sample::run(&arguments),
        Command::Show(arguments) => show::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Cli::command()),
        Command::Man => man::run(Cli::command()),
    });
    let status: Status = result.unwrap_or_else(output::report);
    ExitCode::from(status as u8)
}
