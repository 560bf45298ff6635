//! `.cfg`: rules such as `S -> a S b | ε`, with any number of symbols on the left.

use std::rc::Rc;

use glush_automata::regex::RuleId;
use glush_grammars::Symbol;
use glush_grammars::rewriting::{Rewrite, Rewriting};

use super::file::TextbookFile;
use super::letters::TerminalReader;
use super::lexer::{Token, TokenKind, span_of};
use super::line::{RuleLine, add_line};
use super::names::NameTable;
use super::nonterminals::{Nonterminals, SideSymbol};
use super::spelling::is_epsilon;
use crate::diagnostic::Diagnostic;
use crate::{Alternative, Grammar, Rule, Term, TermKind, Written};

pub(super) fn read(file: &mut TextbookFile<'_>) -> Option<Grammar> {
    let mut lines: Vec<RuleLine<'_>> = Vec::new();
    for tokens in file.lines {
        if let Err(mistake) = add_line(tokens, &mut lines) {
            file.mistakes.push(mistake);
        }
    }
    let nonterminals = Nonterminals::new(&lines);
    file.mistakes.extend(nonterminals.warnings(&lines));
    let (mut names, mut is_context_free) = (NameTable::default(), true);
    for line in &lines {
        let left = nonterminals.split(line.left);
        is_context_free &= left.len() == 1;
        if left.iter().all(|symbol| symbol.0.is_none()) {
            let error = Diagnostic::error(span_of(line.left), "this left side has no nonterminal");
            file.mistakes
                .push(error.help("a nonterminal starts with a capital: `S`, `A1`, `Expr`"));
        }
        for (name, tokens) in left {
            name.map(|name| names.number(&name, span_of(tokens)));
        }
    }
    if file.has_failed() {
        return None;
    }
    if !is_context_free {
        return rewriting(&lines, &nonterminals, names, file);
    }
    let mut alternatives = vec![Vec::new(); names.list.len()];
    for line in &lines {
        let left = nonterminals.split(line.left).remove(0).0?;
        let left = names.number(&left, span_of(line.left));
        for &(right, place) in &line.alternatives {
            let terms =
                nonterminals.split(right).into_iter().filter_map(|symbol| term(symbol, &mut names));
            let term = Term::sequence(terms.collect(), place);
            if right.iter().all(|token| token.sign() != Some('∅')) {
                alternatives[left].push(Alternative::new(term));
            }
        }
    }
    alternatives.resize(names.list.len(), Vec::new());
    let rules = (names.list.into_iter().zip(alternatives))
        .map(|(name, alternatives)| Rule { alternatives, ..Rule::new(name, Vec::new()) });
    Some(Grammar { rules: rules.collect(), ..Grammar::default() })
}

/// Nothing, for `ε`.
fn term((name, tokens): SideSymbol<'_>, names: &mut NameTable) -> Option<Term> {
    let span = span_of(tokens);
    let kind = match (name, tokens[0].kind.clone()) {
        (Some(name), _) => {
            names.number(&name, span);
            TermKind::Name(name)
        }
        (_, TokenKind::Sign(sign)) if !is_epsilon(sign) => {
            TermKind::Literal { text: sign.into(), ignore_case: false }
        }
        (_, TokenKind::Text(text)) => TermKind::Literal { text, ignore_case: false },
        (_, TokenKind::Regex { pattern, offset }) => TermKind::Regex { pattern, offset },
        _ => return None,
    };
    Some(Term { kind, span })
}

/// A grammar of type 1 or 0. Its `rules` only give the nonterminals their names and spans.
fn rewriting(
    lines: &[RuleLine<'_>],
    nonterminals: &Nonterminals,
    mut names: NameTable,
    file: &mut TextbookFile<'_>,
) -> Option<Grammar> {
    let mut letters = TerminalReader::new(file.unit);
    let mut symbols = |side: &[Token]| {
        let mut symbols = Vec::new();
        for (name, tokens) in nonterminals.split(side) {
            if let Some(name) = name {
                symbols
                    .push(Symbol::Nonterminal(RuleId::new(names.number(&name, span_of(tokens)))));
                continue;
            }
            let sets = letters.of(&tokens[0]).map_err(|mistake| file.mistakes.push(mistake));
            symbols.extend(sets.into_iter().flatten().map(Symbol::Terminal));
        }
        let is_void = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(set) if set.is_empty());
        Some(symbols).filter(|symbols| !symbols.iter().any(is_void))
    };
    let (mut rules, mut start) = (Vec::new(), None);
    for line in lines {
        let Some(left) = symbols(line.left) else { continue };
        if let [Symbol::Nonterminal(alone)] = left[..] {
            start = start.or(Some(alone));
        }
        let rights = line.alternatives.iter().filter_map(|right| symbols(right.0));
        rules.extend(rights.map(|right| Rewrite { left: left.clone(), right }));
    }
    let Some(start) = start else {
        let error = Diagnostic::error(span_of(lines[0].left), "this grammar has no start symbol");
        file.mistakes.push(error.help("it is the first nonterminal that is a whole left side"));
        return None;
    };
    let rewriting = Rewriting { names: names.texts(), start, rules };
    Some(Grammar {
        start: Some(names.list[start.index()].clone()),
        rules: names.list.into_iter().map(|name| Rule::new(name, Vec::new())).collect(),
        written: Some(Rc::new(Written::Rewriting(rewriting))),
        ..Grammar::default()
    })
}
