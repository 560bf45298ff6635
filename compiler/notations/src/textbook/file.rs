//! What the readers of `.cfg`, `.fa` and `.pda` work on.

use glush_automata::regex::Unit;
use glush_automata::support::{Exceeded, Limits};

use super::lexer::Token;
use super::words;
use crate::diagnostic::{Diagnostic, Span};

/// A file that is being read.
pub(super) struct TextbookFile<'f> {
    pub lines: &'f [Vec<Token>],
    pub unit: Unit,
    pub limits: &'f Limits,
    pub whole: Span,
    pub mistakes: Vec<Diagnostic>,
}

impl TextbookFile<'_> {
    pub fn has_failed(&self) -> bool {
        self.mistakes.iter().any(Diagnostic::is_error)
    }

    /// Reports it if no line starts with one of `keywords`.
    pub fn require(&mut self, keywords: &[&str], help: &str) {
        let mut found = self.lines.iter().filter_map(|line| words::keyword(words::words(line)[0]));
        if !found.any(|keyword| keywords.contains(&keyword)) {
            let message = format!("this automaton has no `{}` line", keywords.join("` or `"));
            self.mistakes.push(Diagnostic::error(self.whole, message).help(help));
        }
    }

    pub fn too_large(&mut self, exceeded: Exceeded) {
        self.mistakes.push(Diagnostic::exceeded(
            exceeded,
            self.whole,
            "the grammar of this automaton",
        ));
    }
}
