//! Taking the rules and tokens of another item into a grammar that names it.

use std::collections::BTreeSet;
use std::rc::Rc;

use glush_automata::regex::{Expr, Kind, RuleId};
use glush_automata::support::{Budget, Limit};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Name, lacks_lexer};

use super::resolve::RuleScope;
use super::rules::{Rule, Rules};
use super::{ends, tokens};
use crate::language::lexer::lexicon;
use crate::language::term::Scope;
use crate::language::{Body, Language, Obstacle, items};

impl RuleScope<'_, '_> {
    /// Adds the rules and tokens that stand for another item, and gives the one that starts it.
    pub(super) fn import(&mut self, language: &Language, span: Span) -> Result<Expr, Diagnostic> {
        let first = self.rules.len();
        let other = match &language.body {
            Body::Grammar(other) => other,
            Body::Regular(expr) => {
                let expr = items::in_unit(expr, language, self.unit, span)?;
                if let Some(tokens) = &mut self.tokens {
                    return tokens
                        .of_item(lexicon::without_assertions(expr, span)?, &language.name);
                }
                let pattern = Expr::pattern(expr);
                let alternatives = vec![ends::apart(pattern, span, self.limits())?];
                self.rules.push(Rule::new(language.name.clone(), alternatives));
                return Ok(Expr::rule(RuleId::new(first)));
            }
        };
        let spelled;
        let other = match &other.lexicon {
            // Only under `&` or `-`, which need the letters: elsewhere it would have brought its lexer.
            Some(lexicon) if self.tokens.is_none() => {
                let what = format!("`{}` over letters", language.name.text);
                let letters =
                    other.scannerless(lexicon, language.unit, &mut Budget::new(self.limits()));
                spelled = letters.map_err(|obstacle| match obstacle {
                    Obstacle::Shape(why) => {
                        let name = &language.name.text;
                        Diagnostic::error(
                            span,
                            format!("`{name}` cannot stand under `&` or `-`: {why}"),
                        )
                    }
                    Obstacle::Exceeded(exceeded) => Diagnostic::exceeded(exceeded, span, &what),
                })?;
                &spelled
            }
            _ => other,
        };
        let terminals = self.import_tokens(language, other, span)?;
        let kept: Vec<usize> =
            other.needed().iter().enumerate().filter(|kept| *kept.1).map(|kept| kept.0).collect();
        let moved =
            |rule: RuleId| RuleId::new(first + kept.partition_point(|&kept| kept < rule.index()));
        let room = self.limits().allow(Limit::Size, (first + kept.len()) as u64);
        room.map_err(|exceeded| Diagnostic::exceeded(exceeded, span, "this grammar"))?;
        let taken: BTreeSet<String> =
            self.rules.iter().filter(|it| !it.is_hidden).map(|it| it.name.text.clone()).collect();
        let mut rules = Vec::new();
        for rule in kept.iter().map(|&rule| &other.rules[rule]) {
            let alternatives =
                rule.alternatives.iter().map(|expr| renumber(expr, &moved, &terminals)).map(
                    |expr| match other.lexicon {
                        Some(_) => Ok(expr),
                        None => items::in_unit(&expr, language, self.unit, span),
                    },
                );
            let text = match taken.contains(&rule.name.text) {
                true => format!("{}.{}", language.name.text, rule.name.text),
                false => rule.name.text.clone(),
            };
            let name = Name { text, span: rule.name.span };
            rules.push(Rule {
                name,
                alternatives: alternatives.collect::<Result<_, _>>()?,
                ..rule.clone()
            });
        }
        self.rules.extend(rules);
        let if_kept = |rule: RuleId| kept.binary_search(&rule.index()).ok().map(|_| moved(rule));
        self.actions.import(&other.actions, if_kept, span)?;
        Ok(Expr::rule(moved(other.start)))
    }

    /// Adds the tokens of another grammar, and gives the terminal that each has here.
    fn import_tokens(
        &mut self,
        language: &Language,
        other: &Rules,
        span: Span,
    ) -> Result<Vec<Expr>, Diagnostic> {
        let Some(tokens) = &mut self.tokens else { return Ok(Vec::new()) };
        let Some(lexicon) = &other.lexicon else {
            return Err(lacks_lexer(&language.name.text, span));
        };
        let mut lexicon = lexicon.clone();
        for token in &mut lexicon.tokens {
            let rules = token.nested.iter_mut().flat_map(|it| &mut Rc::make_mut(it).rules);
            for expr in rules.chain([&mut token.pattern]) {
                *expr = items::in_unit(expr, language, self.unit, span)?;
            }
        }
        Ok(tokens.import(lexicon)?.into_iter().map(tokens::terminal).collect())
    }
}

fn renumber(expr: &Expr, moved: &dyn Fn(RuleId) -> RuleId, terminals: &[Expr]) -> Expr {
    match expr.kind() {
        Kind::Rule(rule) => Expr::rule(moved(*rule)),
        Kind::Set(set) => set.as_marker().map_or(expr, |token| &terminals[token]).clone(),
        _ if expr.has_rules() || !terminals.is_empty() => {
            expr.map_parts(false, &mut |part| renumber(part, moved, terminals))
        }
        _ => expr.clone(),
    }
}
