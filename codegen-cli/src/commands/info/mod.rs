//! `glush info`: the engine and why it was chosen, sizes, warnings, and facts about the language.

mod conflicts;
mod nodes;

use std::fmt::Display;

use glush_automata::regex::Unit;
use glush_compiler::ambiguity::nodes::Answer;
use glush_compiler::language::grammar::warnings;
use glush_compiler::language::{Body, Language};
use glush_compiler::machine::evaluation::Evaluation;
use glush_compiler::machine::glr::Terminals;
use glush_compiler::machine::lazy_parser::LazyParser;
use glush_compiler::machine::lexer::LexerMachine;
use glush_compiler::machine::set::SetMachine;
use glush_compiler::machine::{item, stack, trees};
use glush_compiler::pipeline::{self, Compiled};
use glush_course::facts::facts;
use glush_course::run;
use glush_notations::Written;
use glush_notations::options::Engine;
use serde::Serialize;

use self::conflicts::Conflicts;
use self::nodes::ListedNodes;
use crate::arena::arena;
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::source::SourceArguments;

/// How many names of a list the text shows. The JSON has them all.
const SHOWN_NAMES: usize = 8;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object, in which null is a fact that was not established
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArguments,
}

pub fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let mut loaded = arguments.source.alone()?.read()?;
    let mut answer = None;
    let mut info = loaded.build_any_selected(|language| match Info::of_rewriting(&language) {
        Some(info) => Ok(info),
        None if language.is_enum => Ok(Info::of_enum(&language, &run::lexer(&language, arena())?)),
        None if language.is_set() => {
            Ok(Info::of_set(&language, &pipeline::compile_set(&language, arena())?))
        }
        None => {
            let compiled = pipeline::compile(language, arena())?;
            answer = Answer::of(&compiled.language, compiled.machine.parser().map(|it| &**it));
            Ok(Info::new(&compiled, arguments.json))
        }
    })?;
    if let Some(answer) = &answer {
        info.nodes = ListedNodes::new(answer);
        loaded.reader.diagnostics.extend(answer.warning(loaded.item()));
    }
    loaded.reader.diagnostics.extend(loaded.document.items.iter().flat_map(warnings));
    info.warnings = loaded.reader.diagnostics.iter().map(|note| note.message.clone()).collect();
    let mut output = Output::new();
    if arguments.json {
        output.json(&info)?;
    } else {
        loaded.print_diagnostics();
        for (label, value) in info.rows() {
            if let Some(value) = value {
                output.line(format_args!("{label:<16}{value}"))?;
            }
        }
    }
    output.flush()?;
    Ok(Status::Yes)
}

#[derive(Default, Serialize)]
struct Info {
    name: String,
    start: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    entry_points: Vec<String>,
    terminals: &'static str,
    engine: Option<&'static str>,
    reason: String,
    form: Option<String>,
    /// What the lexer does with large repeats.
    #[serde(skip)]
    lexer: Option<String>,
    #[serde(skip)]
    search: Option<String>,
    #[serde(skip)]
    trees: Option<String>,
    /// What `evaluate` runs on, where the recognizer is no parser.
    #[serde(skip)]
    actions: Option<String>,
    states: Option<usize>,
    table_bytes: Option<usize>,
    stack_bytes: Option<usize>,
    min_states: Option<usize>,
    r#type: u8,
    left_linear: Option<bool>,
    right_linear: Option<bool>,
    linear: Option<bool>,
    empty: Option<bool>,
    finite: Option<bool>,
    nullable: Option<Vec<String>>,
    productive: Option<Vec<String>>,
    useful: Option<Vec<String>>,
    #[serde(flatten)]
    conflicts: Conflicts,
    #[serde(flatten)]
    nodes: ListedNodes,
    warnings: Vec<String>,
}

impl Info {
    fn new(compiled: &Compiled, json: bool) -> Self {
        let Compiled { language, machine, reason, .. } = compiled;
        let facts = facts(compiled);
        let searcher = item::searcher(compiled).ok().flatten();
        let room = searcher.as_ref().map_or(0, |searcher| searcher.room()).max(machine.room());
        Self {
            name: language.name.text.clone(),
            start: start(language),
            entry_points: entry_points(language),
            terminals: terminals(language.unit),
            engine: Some(machine.engine().name()),
            reason: reason.clone(),
            form: Some(machine.form(&language.options)),
            lexer: machine.parser().and_then(|parser| match parser.terminals {
                Terminals::Tokens(lexer) => lexer.counting(),
                Terminals::Letters(_) => None,
            }),
            search: searcher.map(|searcher| searcher.form()),
            trees: (!json && language.regular().is_none() && machine.parser().is_none())
                .then(|| trees::form(compiled))
                .flatten(),
            actions: (!json && machine.parser().is_none())
                .then(|| Evaluation::of(compiled, &LazyParser::new(compiled)).ok().flatten())
                .flatten()
                .map(|evaluation| evaluation.form()),
            states: machine.states(),
            table_bytes: Some(machine.table_bytes()),
            stack_bytes: Some(stack::bytes(room)),
            min_states: facts.min_states,
            r#type: facts.chomsky_type,
            left_linear: facts.linearity.map(|it| it.left),
            right_linear: facts.linearity.map(|it| it.right),
            linear: facts.linearity.map(|it| it.linear),
            empty: facts.empty,
            finite: facts.finite,
            nullable: facts.nullable,
            productive: facts.productive,
            useful: facts.useful,
            conflicts: Conflicts::new(compiled, json),
            nodes: ListedNodes::default(),
            warnings: Vec::new(),
        }
    }

    fn of_enum(language: &Language, machine: &LexerMachine) -> Self {
        Self {
            name: language.name.text.clone(),
            terminals: terminals(language.unit),
            engine: Some(Engine::Dfa.name()),
            reason: "an enum is a lexer".to_owned(),
            form: Some("one automaton for all the tokens".to_owned()),
            lexer: machine.counting(),
            states: Some(machine.states()),
            table_bytes: Some(machine.table_bytes()),
            stack_bytes: Some(stack::bytes(stack::lexer_room(machine.lexer.set_words()))),
            r#type: 3,
            ..Self::default()
        }
    }

    fn of_set(language: &Language, machine: &SetMachine) -> Self {
        let has_dfas = machine.patterns.members.iter().all(|member| member.dfa.is_some());
        Self {
            name: language.name.text.clone(),
            terminals: terminals(language.unit),
            engine: Some(if has_dfas { Engine::Dfa } else { Engine::Nfa }.name()),
            reason: format!("it is a set of {}", counted(language.variants.len(), "pattern")),
            form: Some(machine.form(language)),
            search: machine.searcher.as_ref().map(|searcher| searcher.form()),
            table_bytes: Some(machine.table_bytes()),
            stack_bytes: Some(stack::bytes(machine.room())),
            r#type: 3,
            ..Self::default()
        }
    }

    /// Types 1 and 0 have no machine, and whether they are empty or finite is undecidable.
    fn of_rewriting(language: &Language) -> Option<Self> {
        let written = language.written.as_ref()?;
        Some(Self {
            name: language.name.text.clone(),
            start: start(language),
            terminals: terminals(language.unit),
            reason: written.obstacle()?,
            r#type: written.type_beyond_context_free()?,
            left_linear: Some(false),
            right_linear: Some(false),
            linear: Some(false),
            ..Self::default()
        })
    }

    fn linearity(&self) -> Option<&'static str> {
        Some(match (self.left_linear?, self.right_linear?, self.linear?) {
            (true, true, _) => "left-linear and right-linear",
            (true, false, _) => "left-linear",
            (false, true, _) => "right-linear",
            (false, false, true) => "yes, but neither left-linear nor right-linear",
            (false, false, false) => "no",
        })
    }

    /// A row with no value is left out.
    fn rows(&self) -> Vec<(&'static str, Option<String>)> {
        let text = |value: &dyn Display| Some(value.to_string());
        let answer = |fact: Option<bool>| fact.map(|fact| if fact { "yes" } else { "no" }.into());
        let mut rows = vec![
            ("item", text(&self.name)),
            ("start rule", self.start.clone()),
            ("entry points", Some(self.entry_points.join(", ")).filter(|it| !it.is_empty())),
            ("terminals", text(&self.terminals)),
            ("engine", text(&self.engine.unwrap_or("none"))),
            ("why", text(&self.reason)),
            ("form", self.form.clone()),
            ("lexer", self.lexer.clone()),
            ("search", self.search.clone()),
            ("trees", self.trees.clone()),
            ("actions", self.actions.clone()),
            ("states", self.states.and_then(|states| text(&states))),
            ("table bytes", self.table_bytes.and_then(|bytes| text(&bytes))),
            ("stack bytes", self.stack_bytes.map(|bytes| format!("at most {bytes}"))),
            ("minimal DFA", self.min_states.map(|states| counted(states, "state"))),
            ("Chomsky type", Some(format!("{}, as written", self.r#type))),
            ("linear", self.linearity().map(str::to_owned)),
            ("empty", answer(self.empty)),
            ("finite", answer(self.finite)),
            ("nullable", self.nullable.as_deref().map(list)),
            ("productive", self.productive.as_deref().map(list)),
            ("useful", self.useful.as_deref().map(list)),
        ];
        let ambiguity = self.conflicts.rows().into_iter().chain(self.nodes.rows.iter().cloned());
        rows.extend(ambiguity.map(|(label, value)| (label, Some(value))));
        rows
    }
}

/// The start rule, or the start state if there is just one.
fn start(language: &Language) -> Option<String> {
    let Body::Grammar(rules) = &language.body else { return None };
    match language.written.as_deref() {
        Some(Written::Automaton(automaton)) if automaton.starts.len() != 1 => None,
        Some(Written::Pushdown(npda)) => Some(npda.states[npda.start.index()].clone()),
        _ => Some(rules.rules[rules.start.index()].name.text.clone()),
    }
}

fn entry_points(language: &Language) -> Vec<String> {
    let Body::Grammar(rules) = &language.body else { return Vec::new() };
    rules.entries.iter().map(|entry| rules.rules[entry.index()].name.text.clone()).collect()
}

fn terminals(unit: Unit) -> &'static str {
    match unit {
        Unit::Char => "characters",
        Unit::Byte => "octets",
    }
}

fn list(names: &[String]) -> String {
    match names.split_at_checked(SHOWN_NAMES) {
        Some((shown, rest)) if rest.len() > 1 => {
            format!("{} and {} more", shown.join(", "), rest.len())
        }
        _ if names.is_empty() => "no rule".to_owned(),
        _ => names.join(", "),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
