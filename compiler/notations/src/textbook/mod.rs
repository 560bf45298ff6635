//! The notations of a course: `.cfg` for grammars, `.fa` and `.pda` for automata.
//!
//! Each gives a [`Grammar`]. Where the file held something else, that is kept as [`Written`].

mod cfg;
mod fa;
mod letters;
mod lexer;
mod names;
mod nonterminals;
mod pda;
pub mod spelling;
mod words;

use std::rc::Rc;

use glush_automata::finite::StateId;
use glush_automata::regex::{RuleId, Unit};
use glush_automata::support::{Exceeded, Limits};
use glush_grammars::npda::Npda;

use self::lexer::Piece;
use self::names::Names;
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::{Grammar, Written};

/// A file that is being read.
struct File<'f> {
    lines: &'f [Vec<Piece>],
    unit: Unit,
    limits: &'f Limits,
    whole: Span,
    mistakes: Vec<Diagnostic>,
}

/// The grammar of a file with this extension, or none if it adds an error to `diagnostics`.
pub(super) fn read(
    extension: &str,
    (text, source): (&str, SourceId),
    bytes: bool,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (mut mistakes, whole) = (Vec::new(), Span::new(source, 0, 0));
    let lines = lexer::lines(text, source, &mut mistakes);
    if lines.is_empty() && mistakes.is_empty() {
        diagnostics.push(Diagnostic::error(whole, "this file declares nothing"));
        return None;
    }
    let octets = bytes || letters::has_octets(&lines);
    let unit = if octets { Unit::Byte } else { Unit::Char };
    let mut file = File { lines: &lines, unit, limits, whole, mistakes };
    let grammar = match extension {
        "fa" => fa::read(&mut file),
        "pda" => pda::read(&mut file),
        _ => cfg::read(&mut file),
    };
    let grammar = grammar.filter(|_| !file.has_failed());
    file.mistakes.sort_by_key(|mistake| (!mistake.is_error(), mistake.span));
    file.mistakes.dedup();
    diagnostics.extend(file.mistakes.into_iter().take(MAX_MISTAKES));
    Some(Grammar { unit, ..grammar? })
}

impl File<'_> {
    fn has_failed(&self) -> bool {
        self.mistakes.iter().any(Diagnostic::is_error)
    }

    /// Reports it if no line starts with one of `keywords`.
    fn require(&mut self, keywords: &[&str], help: &str) {
        let mut found = self.lines.iter().filter_map(|line| words::keyword(words::words(line)[0]));
        if !found.any(|keyword| keywords.contains(&keyword)) {
            let message = format!("this automaton has no `{}` line", keywords.join("` or `"));
            self.mistakes.push(Diagnostic::error(self.whole, message).help(help));
        }
    }

    fn too_large(&mut self, exceeded: Exceeded) {
        self.mistakes.push(Diagnostic::exceeded(
            exceeded,
            self.whole,
            "the grammar of this automaton",
        ));
    }
}

impl Grammar {
    /// Makes the rule or state called `name` the start, and says whether there is one.
    pub(super) fn start_at(&mut self, name: &str, limits: &Limits) -> Result<bool, Exceeded> {
        if let Some(Written::Pushdown(npda)) = self.written.as_deref() {
            let Some(state) = npda.states.iter().position(|it| it == name) else {
                return Ok(false);
            };
            let npda = Npda { start: StateId::new(state), ..npda.clone() };
            *self = pda::grammar_of(npda, self.unit, self.rules[0].name.span, limits)?;
            return Ok(true);
        }
        let Some(start) = self.rule(name).map(|rule| rule.name.clone()) else { return Ok(false) };
        let number = |names: &[String]| names.iter().position(|it| it == name);
        match self.written.as_mut().map(Rc::make_mut) {
            Some(Written::Automaton(automaton)) => {
                let Some(state) = number(&automaton.names) else { return Ok(false) };
                automaton.starts = vec![StateId::new(state)];
            }
            Some(Written::Rewriting(rewriting)) => {
                let Some(symbol) = number(&rewriting.names) else { return Ok(false) };
                rewriting.start = RuleId::new(symbol);
            }
            _ => {}
        }
        self.start = Some(start);
        Ok(true)
    }
}
