//! Yacc, as POSIX defines it and as Bison, grmtools and Jison extend it.

mod code;
mod lexer;
mod parser;
mod quotation;
mod symbols;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use glush_automata::regex::Unit;

use self::lexer::{Token, TokenKind};
use self::parser::{YaccFile, YaccProduction};
use self::symbols::SymbolTable;
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::{
    Alternative, Grammar, Hint, Level, LrType, Name, PrecedenceKind, PreferredTree, Purpose, Rule,
    Term, TermKind,
};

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
    if let Some(value) = file.lr_type {
        grammar.lr_type = lr_type(text, value, mistakes);
    }
    grammar.rules = rules(&file, &mut symbols, mistakes);
    for (associativity, operators) in file.levels {
        let operators = operators.into_iter().map(|token| symbols.term(token)).collect();
        grammar.levels.push(Level { associativity, operators, origin: 0 });
    }
    grammar.tokens = symbols.definitions(top);
    let terms = grammar.rules.iter().flat_map(Rule::terms);
    let terms = terms.chain(grammar.tokens.iter().map(|token| &token.term));
    if terms.flat_map(|term| term.walk(|_| true)).any(|it| matches!(it.kind, TermKind::Values(_))) {
        grammar.unit = Unit::Byte;
    }
    Some(grammar)
}

/// The value may be in quotes or braces, as older versions of Bison had it.
fn lr_type(text: &str, value: Span, warnings: &mut Vec<Diagnostic>) -> LrType {
    let written = &text[value.start as usize..value.end as usize];
    let word = written.trim_matches(|it: char| !it.is_alphanumeric());
    match word.to_ascii_lowercase().replace(['_', ' '], "-").as_str() {
        "ielr" | "canonical-lr" => return LrType::Canonical,
        "lalr" => {}
        _ => warnings.push(
            Diagnostic::warning(value, format!("unknown `lr.type` `{word}`, so `lalr` is used"))
                .help("the types are `lalr`, `ielr` and `canonical-lr`"),
        ),
    }
    LrType::Lalr
}

/// A production, and its place in the file.
type Placed<'f, 't> = (usize, &'f YaccProduction<'t>);

/// A rule for each left side, wherever its productions stand, and then one for each mid-rule action.
fn rules(file: &YaccFile, symbols: &mut SymbolTable, warnings: &mut Vec<Diagnostic>) -> Vec<Rule> {
    let (mut indices, mut groups) = (BTreeMap::new(), Vec::<Vec<Placed>>::new());
    let mut position = 0;
    for production in &file.productions {
        let place = *indices.entry(production.left.text.clone()).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        // Yacc numbers the rules of a production's actions just before it.
        position += 1 + production.right.len();
        groups[place].push((position, production));
    }
    let is_followed = followed(&groups, &indices, symbols);
    let (mut rules, mut actions) = (Vec::new(), Vec::new());
    for (mut group, is_followed) in groups.into_iter().zip(is_followed) {
        let mut rule = Rule::new(group[0].1.left.clone(), Vec::new());
        rule.precedence_kind = PrecedenceKind::LastToken;
        group.sort_by_key(|(_, production)| Reverse(production.priority));
        for (position, production) in group {
            let mut right = production.right.as_slice();
            if !is_followed {
                right = before_the_end(right, symbols);
            }
            let early_ends = right.iter().filter(|token| symbols.is_end(token));
            warnings.extend(early_ends.map(|token| {
                Diagnostic::warning(token.span, "more can follow this end of the input")
                    .help("here it is a token like any other, which the input has to spell out")
            }));
            let part = |(token, place): (&&Token, usize)| {
                if token.kind != TokenKind::Code {
                    return symbols.term(token);
                }
                let text = format!("{}@{}", rule.name.text, actions.len() + 1);
                actions.push(mid_rule_action(Name { text: text.clone(), span: token.span }, place));
                Term { kind: TermKind::Name(text), span: token.span }
            };
            let parts = right.iter().zip(position - right.len()..).map(part).collect();
            let none =
                file.no_default_precedence.then(|| Term::choice(Vec::new(), production.place));
            let precedence = production.precedence.map(|token| symbols.term(token)).or(none);
            let plain = Alternative::new(Term::sequence(parts, production.place));
            let hint =
                production.right.iter().any(|it| symbols.is_error(it)).then_some(Hint::Resume);
            rule.alternatives.push(Alternative {
                precedence,
                position: Some(position),
                hint,
                ..plain
            });
        }
        rules.push(rule);
    }
    rules.append(&mut actions);
    rules
}

/// The parser must reduce to run the action, so it is an empty rule.
fn mid_rule_action(name: Name, position: usize) -> Rule {
    let empty = Term::sequence(Vec::new(), name.span);
    let mut rule = Rule { implied: true, is_hidden: true, ..Rule::new(name, vec![empty]) };
    rule.precedence_kind = PrecedenceKind::LastToken;
    rule.alternatives[0].position = Some(position);
    rule
}

/// Without the ends of the input that only actions follow.
fn before_the_end<'r, 't>(right: &'r [&'t Token], symbols: &SymbolTable) -> &'r [&'t Token] {
    let is_read = |token: &&Token| token.kind != TokenKind::Code && !symbols.is_end(token);
    let tail = right.iter().rposition(is_read).map_or(0, |last| last + 1);
    let end = right[tail..].iter().position(|token| symbols.is_end(token));
    &right[..end.map_or(right.len(), |end| tail + end)]
}

/// For each rule, whether anything but the end of the input can come after it.
fn followed(
    groups: &[Vec<Placed>],
    indices: &BTreeMap<String, usize>,
    symbols: &SymbolTable,
) -> Vec<bool> {
    let rule = |token: &&Token| match &token.kind {
        TokenKind::Name(name) => indices.get(name).copied(),
        _ => None,
    };
    let (mut inner, mut lasts) = (Vec::new(), vec![Vec::new(); groups.len()]);
    for (group, lasts) in groups.iter().zip(&mut lasts) {
        for (_, production) in group {
            let right = before_the_end(&production.right, symbols).iter();
            let mut from_last = right.rev().filter(|token| token.kind != TokenKind::Code);
            lasts.extend(from_last.next().and_then(rule));
            inner.extend(from_last.filter_map(rule));
        }
    }
    glush_automata::support::graph::reachable(&lasts, inner)
}
