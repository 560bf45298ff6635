//! The command's `--with` and `--rule`: an `include` of the file that it is given.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Span};
use crate::glush::cursor::Cursor;
use crate::glush::lexer;
use crate::glush::token::{TokenKind, Tokens};
use crate::merge::Include;
use crate::options::Options;
use crate::{Document, DocumentKind, Grammar, ItemKind, Name, Reader, Supply, glush, merge};

impl Reader {
    /// Reads a file for the command. The item that `start` selects takes the rules that it lacks
    /// from the files `with`, and then `rules`, which are written as in a grammar's braces.
    pub fn read_supplied(
        &mut self,
        path: &Path,
        start: Option<&str>,
        with: &[PathBuf],
        rules: &[String],
    ) -> Document {
        let mut document = self.read_file(path);
        let is_supplied = !(with.is_empty() && rules.is_empty());
        let is_sound = !self.diagnostics.iter().any(Diagnostic::is_error);
        // A start that selects nothing may be a rule that is still to come.
        let index = || {
            let mut tried = document.clone();
            let first = tried.items.iter().position(|item| item.grammar().is_some());
            tried.select(start).ok().or(first).or_else(|| tried.select(None).ok())
        };
        if let Some(index) = (is_supplied && is_sound).then(index).flatten() {
            let grammar = self.supply(&document, index, path, start, with, rules);
            let item = &mut document.items[index];
            item.signature = grammar.as_ref().and_then(Grammar::signature);
            item.entries = grammar.as_ref().map_or(Vec::new(), Grammar::entry_heads);
            item.kind = grammar.map_or(ItemKind::Broken, ItemKind::Grammar);
        }
        let has_hyphens = document.kind == DocumentKind::Rules;
        let takes_flags = has_hyphens || is_supplied;
        for item in &mut document.items {
            if let ItemKind::Grammar(grammar) = &mut item.kind {
                grammar.supply =
                    if takes_flags { Supply::Flags { has_hyphens } } else { Supply::Include };
            }
        }
        document
    }

    fn supply(
        &mut self,
        document: &Document,
        index: usize,
        path: &Path,
        start: Option<&str>,
        with: &[PathBuf],
        rules: &[String],
    ) -> Option<Grammar> {
        let item = &document.items[index];
        let path = self.argument("SOURCE", &path.to_string_lossy());
        let written = item.grammar().and_then(|grammar| grammar.written.as_ref());
        self.diagnostics.extend(written.and_then(|written| written.refusal(&path)));
        self.diagnostics.extend(document.mixed_terminals());
        if item.variants.is_some() {
            let message = format!("`{}` is an enum, which takes no rules", item.name.text);
            self.diagnostics.push(Diagnostic::error(item.name.span, message));
        }
        let include = Include {
            path,
            start: start.map(|start| self.argument("NAME", start)),
            with: with.iter().map(|it| self.argument("--with", &it.to_string_lossy())).collect(),
            overrides: self.read_rules(rules, document.kind == DocumentKind::Rules, &item.options),
            bytes: item.options.bytes,
        };
        let with = self.read_with(&include, &item.options.limits);
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        let merged = merge::combine(document.clone(), Some(index), with?, include);
        merged.map_err(|error| self.diagnostics.push(error)).ok()
    }

    fn argument(&mut self, flag: &str, text: &str) -> Name {
        let span = Span::new(self.add_source(flag, None, text, None), 0, text.len());
        Name { text: text.to_owned(), span }
    }

    /// The rules are read as one text, a line each, so that a second of one name is noticed.
    fn read_rules(&mut self, rules: &[String], has_hyphens: bool, options: &Options) -> Grammar {
        let text: String = rules.iter().map(|rule| closed(rule) + "\n").collect();
        let source = self.add_source("--rule", None, &text, None);
        let tokens = lexer::lex(text.into(), source).and_then(|tokens| match has_hyphens {
            true => Ok(Tokens { list: lexer::lex(joined(&tokens).into(), source)?.list, ..tokens }),
            false => Ok(tokens),
        });
        match tokens {
            Ok(tokens) => glush::overrides(
                Cursor { tokens: &tokens, index: 0 },
                options,
                &mut self.diagnostics,
            ),
            Err(mistake) => {
                self.diagnostics.push(mistake);
                Grammar::default()
            }
        }
    }
}

/// The rule with a `;` after its last token.
fn closed(rule: &str) -> String {
    let tokens = lexer::lex(rule.into(), Default::default());
    let last = tokens.as_ref().ok().and_then(|tokens| tokens.list.iter().rev().nth(1));
    let mut rule = rule.to_owned();
    if let Some(last) = last.filter(|last| last.kind != TokenKind::Punct(';')) {
        rule.insert(last.span.end as usize, ';');
    }
    rule
}

/// The text with `_` for each `-` inside a name, so that `ATOM-CHAR` is lexed as one token.
fn joined(tokens: &Tokens) -> String {
    let mut text = tokens.text.to_string();
    for at in 1..tokens.list.len().saturating_sub(1) {
        let [before, sign, after] = [at - 1, at, at + 1].map(|at| &tokens.list[at]);
        let is_word = |at| tokens.text(at).chars().all(|it| it.is_alphanumeric() || it == '_');
        let touches = before.span.end == sign.span.start && sign.span.end == after.span.start;
        if sign.kind == TokenKind::Punct('-') && touches && is_word(at - 1) && is_word(at + 1) {
            text.replace_range(sign.span.start as usize..sign.span.end as usize, "_");
        }
    }
    text
}
