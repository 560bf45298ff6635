//! Precedence as yacc has it: tokens have one, and an alternative has that of its last token.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::{Expr, Kind};
use glush_grammars::lr::yacc::YaccPrecedence;
use glush_grammars::precedence::Precedence;
use glush_notations::{Grammar, LrType, PrecedenceKind, PreferredTree, Term, TermKind};

use super::label::label;
use super::lower::Lowered;
use super::rules::{Rule, Rules};
use super::tokens::Tokens;

/// The origins whose precedence lines have yacc's meaning.
pub fn origins(grammar: &Grammar) -> BTreeSet<usize> {
    grammar
        .rules
        .iter()
        .filter(|rule| rule.precedence_kind == PrecedenceKind::LastToken)
        .map(|rule| rule.origin)
        .collect()
}

/// Gives a precedence to `tokens` and `rules`, which were resolved from `grammar`.
pub fn assign(grammar: &Grammar, tokens: &mut Tokens, rules: &mut [Rule]) {
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.shifts_first |= grammar.preferred_tree == PreferredTree::ShiftFirst;
        if let Some(written) = grammar.rules.get(index) {
            rule.positions = written.alternatives.iter().map(|it| it.position).collect();
            rule.is_canonical = grammar.lr_type == LrType::Canonical;
        }
    }
    let origins = origins(grammar);
    let key = |term: &Term| match &term.kind {
        TermKind::Name(name) => grammar.key(name),
        _ => label(term),
    };
    let mut listed = BTreeMap::new();
    for (line, level) in grammar.levels.iter().zip(1..).filter(|it| origins.contains(&it.0.origin))
    {
        let precedence = Precedence { level, associativity: line.associativity };
        listed.extend(line.operators.iter().map(|it| ((line.origin, key(it)), precedence)));
    }
    if listed.is_empty() {
        return;
    }
    // Tokens that are spelled alike are one, which has a precedence only if theirs agree.
    let mut agreed = BTreeMap::new();
    for ((_, key), &precedence) in &listed {
        let Some(token) = tokens.get(key).as_ref().and_then(last_token) else { continue };
        agreed.entry(token).or_insert(Some(precedence)).take_if(|known| *known != precedence);
    }
    let lexicon = &mut tokens.lexicon;
    agreed
        .into_iter()
        .for_each(|(token, precedence)| lexicon.tokens[token].precedence = precedence);
    for (written, rule) in
        grammar.rules.iter().zip(rules).filter(|it| origins.contains(&it.0.origin))
    {
        let alternatives = written.alternatives.iter().zip(&rule.alternatives);
        let yacc_precedence =
            alternatives.map(|(alternative, expr)| match &alternative.precedence {
                Some(Term { kind: TermKind::Choice(_), .. }) => None,
                Some(operator) => listed.get(&(written.origin, key(operator))).copied(),
                None => lexicon.tokens[lexicon.plain(last_token(expr)?)].precedence,
            });
        rule.yacc_precedence = yacc_precedence.collect();
    }
}

fn last_token(expr: &Expr) -> Option<usize> {
    match expr.kind() {
        Kind::Set(set) => set.as_marker(),
        Kind::Sequence(parts) => parts.iter().rev().find_map(last_token),
        _ => None,
    }
}

impl Rules {
    /// The precedence of the productions of `lowered`, which is their plain grammar, and of the tokens.
    pub fn yacc_precedence(&self, lowered: &Lowered) -> YaccPrecedence {
        let tokens = self.lexicon.iter().flat_map(|lexicon| &lexicon.tokens);
        YaccPrecedence {
            productions: self.by_production(lowered, |rule| &rule.yacc_precedence),
            tokens: tokens.map(|token| token.precedence).collect(),
            shifts_first: self.rules[self.start.index()].shifts_first,
            positions: self.positions(lowered),
            is_canonical: (self.rules.iter().zip(self.needed()))
                .any(|it| it.0.is_canonical && it.1),
        }
    }

    /// A production that is not from the file, as after an override, stays behind the one before it.
    fn positions(&self, lowered: &Lowered) -> Vec<usize> {
        let (mut positions, mut last) = (Vec::new(), None);
        for (production, &alternative) in lowered.cfg.productions.iter().zip(&lowered.alternatives)
        {
            let rule = self.rules.get(production.left.index());
            last = rule.zip(alternative).and_then(|(rule, at)| *rule.positions.get(at)?).or(last);
            positions.push(last.unwrap_or(0));
        }
        if last.is_some() { positions } else { Vec::new() }
    }
}
