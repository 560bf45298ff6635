//! `.cfg`: rules such as `S -> a S b | ε`, with any number of symbols on the left.

use std::rc::Rc;

use glush_automata::regex::RuleId;
use glush_grammars::Symbol;
use glush_grammars::rewriting::{Rewrite, Rewriting};

use super::letters::Letters;
use super::lexer::{Kind, Piece, span_of};
use super::nonterminals::{Cut, Nonterminals};
use super::spelling::is_epsilon;
use super::{File, Names};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Alternative, Grammar, Rule, Term, TermKind, Written};

/// A left side and its alternatives, each with the place of the arrow or bar before it.
pub(super) struct Line<'p> {
    pub left: &'p [Piece],
    pub alternatives: Vec<(&'p [Piece], Span)>,
}

impl<'p> Line<'p> {
    pub fn sides(&self) -> impl Iterator<Item = &'p [Piece]> {
        [self.left].into_iter().chain(self.alternatives.iter().map(|it| it.0))
    }

    fn extend(&mut self, right: &'p [Piece], mut place: Span) {
        let mut bars = right.iter().filter(|piece| piece.is_bar());
        for alternative in right.split(Piece::is_bar) {
            self.alternatives.push((alternative, place));
            place = bars.next().map_or(place, |bar| bar.span);
        }
    }
}

pub(super) fn read(file: &mut File<'_>) -> Option<Grammar> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    for pieces in file.lines {
        if let Err(mistake) = add_line(pieces, &mut lines) {
            file.mistakes.push(mistake);
        }
    }
    let nonterminals = Nonterminals::new(&lines);
    file.mistakes.extend(nonterminals.doubts(&lines));
    let (mut names, mut is_context_free) = (Names::default(), true);
    for line in &lines {
        let left = nonterminals.cut(line.left);
        is_context_free &= left.len() == 1;
        if left.iter().all(|cut| cut.0.is_none()) {
            let error = Diagnostic::error(span_of(line.left), "this left side has no nonterminal");
            file.mistakes
                .push(error.help("a nonterminal starts with a capital: `S`, `A1`, `Expr`"));
        }
        for (name, pieces) in left {
            name.map(|name| names.number(&name, span_of(pieces)));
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
        let left = nonterminals.cut(line.left).remove(0).0?;
        let left = names.number(&left, span_of(line.left));
        for &(right, place) in &line.alternatives {
            let terms = nonterminals.cut(right).into_iter().filter_map(|cut| term(cut, &mut names));
            let term = Term::sequence(terms.collect(), place);
            if right.iter().all(|piece| piece.sign() != Some('∅')) {
                alternatives[left].push(Alternative::new(term));
            }
        }
    }
    alternatives.resize(names.list.len(), Vec::new());
    let rules = (names.list.into_iter().zip(alternatives))
        .map(|(name, alternatives)| Rule { alternatives, ..Rule::new(name, Vec::new()) });
    Some(Grammar { rules: rules.collect(), ..Grammar::default() })
}

fn add_line<'p>(pieces: &'p [Piece], lines: &mut Vec<Line<'p>>) -> Result<(), Diagnostic> {
    let mut arrows = (0..pieces.len()).filter(|&at| pieces[at].kind == Kind::Arrow);
    let joint = if pieces[0].is_bar() { Some(0) } else { arrows.next() };
    if let Some(second) = arrows.next() {
        return Err(Diagnostic::error(pieces[second].span, "this rule already has an arrow")
            .help("each rule takes a line of its own; as a terminal, an arrow goes in quotes"));
    }
    let Some(joint) = joint else {
        // After a line that ends in `|`, this is the alternative that it announced.
        let open = lines.last_mut().and_then(|line| {
            let (_, place) = line.alternatives.pop_if(|last| last.0.is_empty())?;
            Some((line, place))
        });
        let (line, place) = open.ok_or_else(|| {
            Diagnostic::error(span_of(pieces), "this line has no arrow")
                .help("a rule is `S -> a S b | ε`; a line goes on with `|`; `//` starts a comment")
        })?;
        line.extend(pieces, place);
        return Ok(());
    };
    let left = &pieces[..joint];
    let is_misplaced =
        |it: &&Piece| it.is_bar() || it.sign().is_some_and(|it| is_epsilon(it) || it == '∅');
    if let Some(piece) = left.iter().find(is_misplaced) {
        return Err(Diagnostic::error(piece.span, "this cannot stand on the left of a rule"));
    }
    if !left.is_empty() {
        lines.push(Line { left, alternatives: Vec::new() });
    }
    let orphan = || Diagnostic::error(pieces[0].span, "no left side comes before this");
    lines.last_mut().ok_or_else(orphan)?.extend(&pieces[joint + 1..], pieces[joint].span);
    Ok(())
}

/// Nothing, for `ε`.
fn term((name, pieces): Cut<'_>, names: &mut Names) -> Option<Term> {
    let span = span_of(pieces);
    let kind = match (name, pieces[0].kind.clone()) {
        (Some(name), _) => {
            names.number(&name, span);
            TermKind::Name(name)
        }
        (_, Kind::Sign(sign)) if !is_epsilon(sign) => {
            TermKind::Literal { text: sign.into(), ignore_case: false }
        }
        (_, Kind::Text(text)) => TermKind::Literal { text, ignore_case: false },
        (_, Kind::Regex { pattern, offset }) => TermKind::Regex { pattern, offset },
        _ => return None,
    };
    Some(Term { kind, span })
}

/// A grammar of type 1 or 0. Its `rules` only give the nonterminals their names and places.
fn rewriting(
    lines: &[Line<'_>],
    nonterminals: &Nonterminals,
    mut names: Names,
    file: &mut File<'_>,
) -> Option<Grammar> {
    let mut letters = Letters::new(file.unit);
    let mut symbols = |side: &[Piece]| {
        let mut symbols = Vec::new();
        for (name, pieces) in nonterminals.cut(side) {
            if let Some(name) = name {
                symbols
                    .push(Symbol::Nonterminal(RuleId::new(names.number(&name, span_of(pieces)))));
                continue;
            }
            let sets = letters.of(&pieces[0]).map_err(|mistake| file.mistakes.push(mistake));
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
