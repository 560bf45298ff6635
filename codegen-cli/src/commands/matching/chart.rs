//! The working of `glush match --engine cyk --steps`: the normal form, and the engine's chart.

use glush_automata::regex::{CharSet, word};
use glush_automata::support::Limit;
use glush_compiler::language::Language;
use glush_compiler::machine::cyk::CykMachine;
use glush_compiler::machine::glr::{Parser, Terminals};
use glush_course::notation::write;
use glush_grammars::Symbol;
use glush_runtime::engines::Lexemes;

use crate::commands::show::steps::{Steps, braces};
use crate::failure::Failure;
use crate::output::Output;
use crate::speller::Speller;

pub struct Charts<'a> {
    language: &'a Language,
    machine: &'a CykMachine<'static>,
    parser: &'a Parser<'static>,
    names: Vec<String>,
}

impl<'a> Charts<'a> {
    pub fn new(
        language: &'a Language,
        machine: &'a CykMachine<'static>,
        parser: &'a Parser<'static>,
    ) -> Self {
        Self { language, machine, parser, names: write::nonterminal_names(&machine.grammar) }
    }

    /// Unlike a `.cfg` file, it can have tokens.
    pub fn print_grammar(&self, output: &mut Output) -> Result<(), Failure> {
        let (cfg, speller) = (&self.machine.grammar, Speller::new(self.language, &self.names));
        let right = |&index: &usize| match &cfg.productions[index].right[..] {
            [Symbol::Terminal(set)] => speller.terminal(set),
            [Symbol::Nonterminal(one), Symbol::Nonterminal(other)] => {
                format!("{} {}", self.names[one.index()], self.names[other.index()])
            }
            _ => "ε".to_owned(),
        };
        let (by_left, mut steps) = (cfg.by_left(), Steps::new(true));
        steps.heading("Chomsky normal form");
        for rule in self.machine.nonterminals.iter().map(|rule| rule.index()) {
            let rights = by_left[rule].iter().map(right).collect::<Vec<_>>().join(" | ");
            let rights = if rights.is_empty() { "∅" } else { &rights };
            steps.line(format_args!("  {} -> {rights}", self.names[rule]));
        }
        steps.comments().try_for_each(|line| output.line(line))
    }

    /// The triangle, with the whole input at its top.
    pub fn print_chart(&self, text: &[u8], output: &mut Output) -> Result<(), Failure> {
        let (word, labels) = self.terminals(text);
        let (length, most) = (word.len(), self.language.options.limits.get(Limit::Size));
        let mut steps = Steps::new(true);
        steps.line(" ");
        if length == 0 {
            steps.line("The empty word has no table: it needs a rule to ε for the start symbol");
        } else if length as u128 * (length as u128 + 1) / 2 > u128::from(most) {
            steps.line(format_args!("The table passes the `size` limit of {most} cells"));
        } else if self.can_afford(text) {
            let chart = self.machine.cyk.chart(&word);
            let cell = |start: usize, span: usize| {
                let rules = self.machine.nonterminals.iter().enumerate();
                let found = rules.filter(|&(number, _)| chart.derives(number, start, start + span));
                braces(found.map(|(_, rule)| &self.names[rule.index()]))
            };
            let row = |span: usize| {
                let cells = (0..=length - span).map(|start| cell(start, span));
                [span.to_string()].into_iter().chain(cells).collect()
            };
            let mut rows: Vec<Vec<String>> = (1..=length).rev().map(row).collect();
            rows.push([String::new()].into_iter().chain(labels).collect());
            steps.line("CYK table: row n has what derives the n terminals from that column on");
            steps.table(&rows);
        }
        steps.comments().try_for_each(|line| output.line(line.trim_end()))
    }

    /// If not, the verdict names the limit.
    fn can_afford(&self, text: &[u8]) -> bool {
        self.machine.decide(self.parser, text).is_ok()
    }

    /// The engine's number and a label for each terminal of `text`.
    fn terminals(&self, text: &[u8]) -> (Vec<usize>, Vec<String>) {
        let speller = Speller::new(self.language, &self.names);
        let label = |set: Option<CharSet>| set.map_or("(error)".into(), |it| speller.terminal(&it));
        if let Terminals::Tokens(tokens) = self.parser.terminals {
            let token = |terminal: usize| label(terminal.checked_sub(1).map(CharSet::marker));
            return Lexemes::new(tokens.lexer, text)
                .map(|it| (it.terminal, token(it.terminal)))
                .unzip();
        }
        let mut at = 0;
        let letter = || {
            let (class, length) =
                (at < text.len()).then(|| self.machine.alphabet.classify(text, at))?;
            let letters = word::decode(&text[at..at + length], self.language.unit);
            at += length;
            Some((class, label(letters.map(|letters| CharSet::single(letters[0])))))
        };
        std::iter::from_fn(letter).unzip()
    }
}
