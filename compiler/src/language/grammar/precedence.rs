//! Giving each alternative the precedence of its operator.

use std::collections::{BTreeMap, BTreeSet};

use glush_grammars::precedence::Precedence;
use glush_notations::diagnostic::{Diagnostic, Span, did_you_mean};
use glush_notations::{Alternative, Grammar, Rule, Term, TermKind};

use super::label::label;
use super::yacc_precedence;
use crate::language::term::names;

/// What the precedence lines of one grammar say.
pub struct Operators<'g> {
    grammar: &'g Grammar,
    /// The literal of each token that is one, by the token's key. Either stands for the other.
    literals: BTreeMap<String, String>,
    /// By the origin of the line and the operator's spelling.
    listed: BTreeMap<(usize, String), Listed>,
    /// The origins that are left to [`yacc_precedence`].
    left_to_yacc: BTreeSet<usize>,
}

struct Listed {
    precedence: Precedence,
    span: Span,
    is_used: bool,
}

impl<'g> Operators<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, Diagnostic> {
        let literals = grammar.tokens.iter().filter_map(|token| match token.term.kind {
            TermKind::Literal { .. } => {
                Some((grammar.key(&token.name.as_ref()?.text), label(&token.term)))
            }
            _ => None,
        });
        let left_to_yacc = yacc_precedence::origins(grammar);
        let mut operators =
            Self { left_to_yacc, grammar, literals: literals.collect(), listed: BTreeMap::new() };
        for (line, level) in grammar.levels.iter().zip(1..) {
            if operators.left_to_yacc.contains(&line.origin) {
                continue;
            }
            let precedence = Precedence { level, associativity: line.associativity };
            for operator in &line.operators {
                let listed = Listed { precedence, span: operator.span, is_used: false };
                let key = (line.origin, operators.spelling(operator));
                if let Some(first) = operators.listed.insert(key, listed) {
                    let message = format!("`{}` is given a precedence twice", label(operator));
                    return Err(Diagnostic::error(operator.span, message)
                        .related(first.span, "first here")
                        .help("for a second use of an operator, list a new name and give its alternative `%prec NAME`"));
                }
            }
        }
        Ok(operators)
    }

    /// The precedence of each alternative, or nothing if none has one.
    pub fn of_rule(&mut self, rule: &Rule) -> Result<Vec<Option<Precedence>>, Diagnostic> {
        if self.left_to_yacc.contains(&rule.origin) {
            return Ok(Vec::new());
        }
        let each =
            rule.alternatives.iter().map(|alternative| self.of_alternative(alternative, rule));
        let precedences: Vec<_> = each.collect::<Result<_, _>>()?;
        Ok(if precedences.iter().any(Option::is_some) { precedences } else { Vec::new() })
    }

    /// A warning for each operator that gave no alternative its precedence.
    pub fn unused(&self) -> impl Iterator<Item = Diagnostic> {
        let unused =
            self.listed.iter().filter(|(_, listed)| !listed.is_used && !self.grammar.is_library());
        unused.map(|((_, spelling), listed)| {
            Diagnostic::warning(listed.span, format!("the precedence of `{spelling}` is never used"))
                .help("precedence is for alternatives that name their own rule, like `e = e \"+\" e`, and comes from their `%prec` or their first operator")
        })
    }

    fn spelling(&self, operator: &Term) -> String {
        let TermKind::Name(name) = &operator.kind else { return label(operator) };
        let key = self.grammar.key(name);
        self.literals.get(&key).cloned().unwrap_or(key)
    }

    fn of_alternative(
        &mut self,
        alternative: &Alternative,
        rule: &Rule,
    ) -> Result<Option<Precedence>, Diagnostic> {
        let (term, origin) = (&alternative.term, rule.origin);
        let Some(operator) = &alternative.precedence else {
            let is_own = |name: &str| self.grammar.key(name) == self.grammar.key(&rule.name.text);
            let applies = !self.listed.is_empty() && names(term).iter().any(|name| is_own(name.0));
            return if applies { self.of_term(term, origin) } else { Ok(None) };
        };
        self.of_term(operator, origin)?.map(Some).ok_or_else(|| {
            let (name, listed) = (label(operator), self.listed.keys().map(|key| key.1.as_str()));
            let close = did_you_mean(&name, listed).filter(|_| !name.starts_with('"'));
            Diagnostic::error(operator.span, format!("`{name}` has no precedence")).help(
                match close {
                    Some(close) => format!("did you mean `{close}`?"),
                    None => "list it in a `left`, `right` or `nonassoc` line".to_owned(),
                },
            )
        })
    }

    fn of_term(&mut self, term: &Term, origin: usize) -> Result<Option<Precedence>, Diagnostic> {
        match &term.kind {
            TermKind::Sequence(parts) => {
                parts.iter().find_map(|part| self.of_term(part, origin).transpose()).transpose()
            }
            TermKind::Choice(parts) => {
                let each = parts.iter().map(|part| self.of_term(part, origin));
                let each: Vec<_> = each.collect::<Result<_, _>>()?;
                if each.windows(2).any(|pair| pair[0] != pair[1]) {
                    return Err(Diagnostic::error(term.span, "these choices differ in precedence")
                        .help("write an alternative for each level, or give this one a `%prec`"));
                }
                Ok(each.first().copied().flatten())
            }
            TermKind::Repeat { body, .. } | TermKind::Bound { body, .. } => {
                self.of_term(body, origin)
            }
            _ => Ok(self.listed.get_mut(&(origin, self.spelling(term))).map(|listed| {
                listed.is_used = true;
                listed.precedence
            })),
        }
    }
}
