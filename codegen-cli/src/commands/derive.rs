//! `glush derive`: a derivation of one input, and the number of its trees.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use clap::ArgMatches;
use glush_automata::regex::{FIRST_MARKER, word};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_compiler::language::{Body, Language};
use glush_compiler::machine::glr::Parser;
use glush_course::grammars::derivation::{Derivation, Order, Recorder};
use glush_course::grammars::meter::Meter;
use glush_course::grammars::tree_count::{self, Natural, Trees};
use glush_course::notation::write;
use glush_course::run::TreeMaker;
use glush_runtime::engines as runtime;
use num_bigint::BigUint;

use super::parse;
use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::hint::Hint;
use crate::inputs::InputArguments;
use crate::output::Output;
use crate::source::SourceArguments;
use crate::speller::Speller;
use crate::verdict::Subject;
use crate::{rewriting, verdict};

#[derive(clap::Args)]
pub struct Arguments {
    /// Rewrite the last nonterminal in each step, not the first
    #[arg(long)]
    rightmost: bool,
    /// Print one JSON object with `steps` and `trees`
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
    #[command(flatten)]
    inputs: InputArguments,
}

struct Count(BigUint);

impl From<u8> for Count {
    fn from(small: u8) -> Self {
        Self(small.into())
    }
}

impl Natural for Count {
    fn add_product(&mut self, one: &Self, other: &Self) {
        self.0 += &one.0 * &other.0;
    }

    fn words(&self) -> usize {
        self.0.iter_u64_digits().len()
    }
}

struct Derived {
    derivation: Derivation,
    /// The name of each nonterminal.
    names: Vec<String>,
    /// Derivations of types 1 and 0 have no trees.
    trees: Option<Trees<Count>>,
}

pub fn run(arguments: &Arguments, matches: &ArgMatches) -> Result<Status, Failure> {
    let (source, first_file) = arguments.source.before_files()?;
    let [input] = arguments.inputs.in_order(first_file, matches)[..] else {
        return Err(Failure::Message("`derive` takes one input: a FILE or a --word".to_owned()));
    };
    let mut loaded = source.read()?;
    let language = loaded.build_selected(glush_course::run::runnable)?;
    let memory = language.options.limits.get(Limit::Memory);
    let order = if arguments.rightmost { Order::Rightmost } else { Order::Leftmost };
    let (mut subject, mut output) = (Subject { input, line: None, hint: None }, Output::new());
    let derived = if let Some(rules) = rewriting::rules(&language) {
        let text = input.whole(memory)?;
        match rewriting::search(rules, &language, &text, order) {
            Ok(Some(derivation)) => Derived { derivation, names: rules.names.clone(), trees: None },
            outcome => {
                subject.hint = rewriting::hint(&outcome, rules, &language, &text);
                let status = subject.print_searched(&outcome, arguments.json, &mut output)?;
                return output.flush().map(|()| status);
            }
        }
    } else {
        let parser = parse::parser(&language).map_err(|mistake| loaded.refuse(mistake))?;
        let text = input.whole(memory)?;
        match of_tree(&language, &parser, &text, order)? {
            Ok(derived) => derived,
            Err(error) => {
                let verdict = Err(error);
                let maker = TreeMaker::of(&language, arena(), || Ok(parser.clone()));
                subject.hint = (maker.ok())
                    .and_then(|maker| parse::hint(&verdict, &maker, &text))
                    .or(Hint::at_space(&verdict, loaded.spacing()));
                subject.print(&verdict, arguments.json, &mut output)?;
                return output.flush().map(|()| verdict::status(&verdict));
            }
        }
    };
    let mut meter = Meter::new(&language.options.limits);
    let size = usize::try_from(derived.derivation.size()).unwrap_or(usize::MAX);
    meter
        .spend(size.saturating_mul(8))
        .map_err(|limit| Failure::limit("writing the derivation", limit))?;
    output.with(|out| print(&derived, &language, arguments.json, out))?;
    output.flush()?;
    Ok(Status::Yes)
}

/// The derivation of the tree that `parser` chooses, or its rejection.
fn of_tree(
    language: &Language,
    parser: &Parser<'static>,
    text: &[u8],
    order: Order,
) -> Result<Result<Derived, glush_runtime::Error>, Failure> {
    let cfg = &parser.lowered.cfg;
    let names = match &language.body {
        // States are often named like letters.
        Body::Grammar(rules) if language.written.is_some() => {
            write::nonterminal_names(cfg)[..rules.rules.len()].to_vec()
        }
        // Groups and repeats are no rules of the user's.
        Body::Grammar(rules) => cfg.names[..rules.rules.len()].to_vec(),
        // A regex has no rules at all, so it takes those of `show --as grammar`.
        Body::Regular(_) => {
            let mut renamed = cfg.clone();
            renamed.names.fill("S".to_owned());
            write::nonterminal_names(&renamed)
        }
    };
    let letter = |terminal: usize, span: Range<usize>| match language.lexicon() {
        Some(_) => FIRST_MARKER + terminal as u32 - 1,
        None => word::decode(&text[span], language.unit).expect("a letter was shifted")[0],
    };
    let memory = language.options.limits.get(Limit::Memory);
    let is_shown = match &language.body {
        Body::Grammar(rules) => rules.rules.iter().map(|rule| !rule.is_hidden).collect(),
        Body::Regular(_) => vec![true; names.len()],
    };
    let mut recorder = Recorder::new(cfg, is_shown, memory, letter);
    match parser.parse(text, &mut recorder) {
        Ok(()) => {}
        Err(runtime::Failure::Input(error)) => return Ok(Err(error)),
        Err(runtime::Failure::Sink) => {
            return Err(Failure::limit(
                "the tree",
                Exceeded { limit: Limit::Memory, value: memory },
            ));
        }
    }
    let trees = count(language, parser, recorder.word())
        .map_err(|exceeded| Failure::limit("counting the trees", exceeded))?;
    Ok(Ok(Derived { derivation: recorder.derivation(order), names, trees: Some(trees) }))
}

/// The trees that precedence leaves, of a word that has one.
fn count(
    language: &Language,
    parser: &Parser<'static>,
    word: &[u32],
) -> Result<Trees<Count>, Exceeded> {
    if parser.conflicts.is_empty() {
        return Ok(Trees::Finite(1.into()));
    }
    let limits = &language.options.limits;
    let settled = parser.settled(&mut Budget::new(limits))?;
    tree_count::count(&settled.cfg, word, &mut Meter::new(limits))
}

/// Form by form, as all of them together can be far larger than the input.
fn print(
    derived: &Derived,
    language: &Language,
    json: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let speller = Speller::new(language, &derived.names);
    let mut spelled = BTreeMap::new();
    for (index, form) in derived.derivation.forms().enumerate() {
        let mut line = String::new();
        for piece in form {
            line.push(' ');
            line += spelled.entry(piece).or_insert_with(|| speller.piece(piece));
        }
        let line = line.get(1..).unwrap_or("ε");
        if json {
            out.write_all(if index == 0 { b"{\"steps\":[" } else { b"," })?;
            serde_json::to_writer(&mut *out, line)?;
        } else {
            writeln!(out, "{} {line}", if index == 0 { "  " } else { "=>" })?;
        }
    }
    match (&derived.trees, json) {
        (None, true) => writeln!(out, "],\"trees\":null}}"),
        (None, false) => Ok(()),
        (Some(Trees::Infinite), true) => writeln!(out, "],\"trees\":\"infinite\"}}"),
        (Some(Trees::Infinite), false) => writeln!(out, "trees: infinite"),
        (Some(Trees::Finite(Count(number))), true) => writeln!(out, "],\"trees\":{number}}}"),
        (Some(Trees::Finite(Count(number))), false) => writeln!(out, "trees: {number}"),
    }
}
