//! Yacc, as POSIX defines it and as Bison, grmtools and Jison extend it.

mod code;
mod lexer;
mod parser;
mod symbols;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use self::lexer::{Token, TokenKind};
use self::parser::{YaccFile, YaccProduction};
use self::symbols::SymbolTable;
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::{Alternative, Grammar, Level, PrecedenceKind, PreferredTree, Purpose, Rule, Term};

/// The grammar of a file, or none if it adds an error to `mistakes`.
pub(super) fn read(
    text: &str,
    source: SourceId,
    mistakes: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (reported, top) = (mistakes.len(), Span::new(source, 0, 0));
    let (tokens, generator) =
        lexer::lex(text, source).map_err(|error| mistakes.push(error)).ok()?;
    if !tokens.iter().any(|token| token.kind == TokenKind::Separator) {
        let error = Diagnostic::error(top, "this file has no `%%`");
        mistakes.push(error.help("in yacc, `%%` stands between the declarations and the rules"));
        return None;
    }
    let mut file = parser::parse(&tokens, mistakes);
    if file.productions.is_empty() && mistakes.len() == reported {
        mistakes.push(Diagnostic::error(top, "this file has no rules"));
    }
    let mut symbols = SymbolTable::new(&file, generator, mistakes);
    if mistakes.len() > reported {
        return None;
    }
    let mut grammar =
        Grammar { purpose: Purpose::Library, start: file.start.take(), ..Grammar::default() };
    if file.productions.iter().all(|production| production.priority == 0) {
        grammar.preferred_tree = PreferredTree::ShiftFirst;
    }
    grammar.rules = rules(&file, &mut symbols, mistakes);
    for (associativity, operators) in file.levels {
        let operators = operators.into_iter().map(|token| symbols.term(token)).collect();
        grammar.levels.push(Level { associativity, operators, origin: 0 });
    }
    grammar.tokens = symbols.definitions(top);
    Some(grammar)
}

/// A rule for each left side, wherever its productions stand.
fn rules(file: &YaccFile, symbols: &mut SymbolTable, warnings: &mut Vec<Diagnostic>) -> Vec<Rule> {
    let (mut indices, mut groups) = (BTreeMap::new(), Vec::<Vec<&YaccProduction>>::new());
    for production in &file.productions {
        let place = *indices.entry(production.left.text.clone()).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(production);
    }
    let is_followed = followed(&groups, &indices, symbols);
    let rule = |(mut group, is_followed): (Vec<&YaccProduction>, bool)| {
        let mut rule = Rule::new(group[0].left.clone(), Vec::new());
        rule.precedence_kind = PrecedenceKind::LastToken;
        group.sort_by_key(|production| Reverse(production.priority));
        for production in group {
            let mut right = production.right.as_slice();
            if !is_followed {
                right = before_the_end(right, symbols);
            }
            let early_ends = right.iter().filter(|token| symbols.is_end(token));
            warnings.extend(early_ends.map(|token| {
                Diagnostic::warning(token.span, "more can follow this end of the input")
                    .help("here it is a token like any other, which the input has to spell out")
            }));
            let parts = right.iter().map(|token| symbols.term(token)).collect();
            let none =
                file.no_default_precedence.then(|| Term::choice(Vec::new(), production.place));
            let precedence = production.precedence.map(|token| symbols.term(token)).or(none);
            let term = Term::sequence(parts, production.place);
            rule.alternatives.push(Alternative { precedence, ..Alternative::new(term) });
        }
        rule
    };
    groups.into_iter().zip(is_followed).map(rule).collect()
}

fn before_the_end<'r, 't>(right: &'r [&'t Token], symbols: &SymbolTable) -> &'r [&'t Token] {
    &right[..right.iter().rposition(|token| !symbols.is_end(token)).map_or(0, |last| last + 1)]
}

/// For each rule, whether anything but the end of the input can come after it.
fn followed(
    groups: &[Vec<&YaccProduction>],
    indices: &BTreeMap<String, usize>,
    symbols: &SymbolTable,
) -> Vec<bool> {
    let rule = |token: &&Token| match &token.kind {
        TokenKind::Name(name) => indices.get(name).copied(),
        _ => None,
    };
    let (mut inner, mut lasts) = (Vec::new(), vec![Vec::new(); groups.len()]);
    for (group, lasts) in groups.iter().zip(&mut lasts) {
        let rights = group.iter().map(|production| before_the_end(&production.right, symbols));
        for (last, others) in rights.filter_map(<[_]>::split_last) {
            inner.extend(others.iter().filter_map(rule));
            lasts.extend(rule(last));
        }
    }
    glush_automata::support::graph::reachable(&lasts, inner)
}
