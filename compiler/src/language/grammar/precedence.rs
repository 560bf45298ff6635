//! Finding the operators of the precedence lines in the rules.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::support::{Budget, Limits};
use glush_grammars::precedence::Precedence;
use glush_notations::diagnostic::{Diagnostic, Span, did_you_mean};
use glush_notations::{Alternative, Grammar, Rule, Term, TermKind};

use super::label::label;
use super::lower::{Listing, Role};
use super::rules::{self, Rules};
use super::{unranked, yacc_precedence};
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
    /// Whether a rule has it.
    occurs: bool,
    /// Whether an alternative that names its own rule has it.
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
                let listed =
                    Listed { precedence, span: operator.span, occurs: false, is_used: false };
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

    /// Tells `resolved` of the `%prec` and the listed operators of each alternative of `rule`.
    pub fn mark(&mut self, rule: &Rule, resolved: &mut rules::Rule) -> Result<(), Diagnostic> {
        if self.left_to_yacc.contains(&rule.origin) {
            return Ok(());
        }
        for alternative in &rule.alternatives {
            let precedence = self.of_alternative(alternative, rule)?;
            resolved.precedences.push(alternative.precedence.as_ref().and(precedence));
            if !self.listed.is_empty() {
                resolved.listings.push(self.listing(&alternative.term, rule.origin).0);
            }
        }
        Ok(())
    }

    /// The listing of `term`, and the precedence of its first operator if all its choices agree.
    fn listing(&mut self, term: &Term, origin: usize) -> (Listing, Option<Precedence>) {
        let parts = match &term.kind {
            TermKind::Bound { body, .. }
            | TermKind::Valued { body, .. }
            | TermKind::Adjacent(body) => {
                return self.listing(body, origin);
            }
            TermKind::Sequence(_) | TermKind::Choice(_) | TermKind::Repeat { .. } => term.parts(),
            _ => {
                let precedence = self.listed.get_mut(&(origin, self.spelling(term))).map(|it| {
                    it.occurs = true;
                    it.precedence
                });
                return (Listing { precedence, parts: Vec::new() }, precedence);
            }
        };
        let (parts, each): (_, Vec<_>) =
            parts.into_iter().map(|it| self.listing(it, origin)).unzip();
        let first = each.iter().find_map(|it| *it);
        // The parts of a sequence are symbols of their own, and a group or repeat is one symbol.
        if matches!(term.kind, TermKind::Sequence(_)) {
            return (Listing { precedence: None, parts }, first);
        }
        let precedence = first.filter(|_| each.iter().all(|it| *it == first));
        (Listing { precedence, parts }, precedence)
    }

    /// Notes which of `rules` reject chains, and gives the warnings about precedence.
    pub fn review(&self, rules: &mut Rules, limits: &Limits) -> Vec<Diagnostic> {
        if self.listed.is_empty() {
            return Vec::new();
        }
        let budget = &mut Budget::new(limits);
        let wanted = if self.grammar.is_library() { rules.needed_by_any() } else { rules.listed() };
        let both =
            rules.lower(&wanted, budget).and_then(|lowered| Ok((lowered.ranked(budget)?, lowered)));
        let Ok((ranked, lowered)) = both else {
            // Only a parser is sure to be right then, and building it reports the limit.
            rules.rules[rules.start.index()].rejects_chains = true;
            return Vec::new();
        };
        let left = |production: usize| lowered.cfg.productions[production].left.index();
        for production in ranked.rejecting_chains() {
            rules.rules[lowered.owner(production).0.index()].rejects_chains = true;
        }
        if self.grammar.is_library() {
            return Vec::new();
        }
        let operators = ranked.operators().filter(|it| lowered.roles[left(it.0)] != Role::List);
        let mut used = ranked.of_tails.clone();
        used.extend(operators.flat_map(|it| [it.1.left, it.1.right]).flatten());
        let mut warnings = unranked::warnings(self.grammar, &lowered, &ranked);
        warnings.extend(self.unused(&used));
        warnings
    }

    /// A warning for each operator that gave no alternative its precedence.
    fn unused(&self, used: &[Precedence]) -> impl Iterator<Item = Diagnostic> {
        let is_used = |it: &Listed| it.is_used || it.occurs && used.contains(&it.precedence);
        let unused = self.listed.iter().filter(move |it| !is_used(it.1));
        unused.map(|((_, spelling), listed)| {
            Diagnostic::warning(listed.span, format!("the precedence of `{spelling}` is never used"))
                .help("precedence is for alternatives that start or end with their own rule, like `e = e \"+\" e`, and comes from their `%prec` or their first operator")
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
            TermKind::Repeat { body, .. }
            | TermKind::Bound { body, .. }
            | TermKind::Valued { body, .. }
            | TermKind::Adjacent(body) => self.of_term(body, origin),
            _ => Ok(self.listed.get_mut(&(origin, self.spelling(term))).map(|listed| {
                listed.is_used = true;
                listed.precedence
            })),
        }
    }
}
