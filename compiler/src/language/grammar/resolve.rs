//! Resolving the rules of one grammar.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::{Expr, Kind, RuleId, Unit};
use glush_automata::support::Limits;
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Completeness, Grammar, Hint, Item, Supply, Term, TermKind, Valuation};

use super::actions::Actions;
use super::boolean::Operands;
use super::instance::Instance;
use super::naming::Naming;
use super::precedence::Operators;
use super::restriction::Restriction;
use super::rules::{Rule, Rules};
use super::shape::Shapes;
use super::tokens::Tokens;
use super::{boolean, ends, restriction};
use crate::language::items::{Items, Lookup};
use crate::language::lexer::lexicon;
use crate::language::term::Scope;
use crate::language::{Body, Language, items, lints, term};

/// The names that `grammar` uses and does not define.
pub fn free_names(grammar: &Grammar) -> Vec<&str> {
    free_among(grammar, term::names)
}

fn free_among(grammar: &Grammar, names: fn(&Term) -> Vec<(&str, Span)>) -> Vec<&str> {
    let own = grammar.rules.iter().map(|rule| &rule.name).chain(grammar.token_names());
    let own: BTreeSet<String> = own.map(|name| grammar.key(&name.text)).collect();
    let terms = grammar
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .map(|alternative| &alternative.term);
    terms
        .chain(grammar.tokens.iter().map(|token| &token.term))
        .chain(grammar.lexer.reserved.iter().chain(&grammar.lexer.brackets))
        .flat_map(names)
        .map(|name| name.0)
        .filter(|name| !own.contains(&grammar.key(name)))
        .collect()
}

/// The rules of `grammar`, or `None` if a mistake was reported.
pub fn resolve(
    item: &Item,
    grammar: &Grammar,
    instances: &[Instance],
    unit: Unit,
    items: &Items<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Rules> {
    let mut scope = RuleScope {
        item,
        grammar,
        items,
        unit,
        by_key: grammar
            .rules
            .iter()
            .map(|rule| grammar.key(&rule.name.text))
            .zip(RuleId::all(grammar.rules.len()))
            .collect(),
        rules: grammar
            .rules
            .iter()
            .map(|rule| Rule {
                implied: rule.implied,
                is_hidden: rule.is_hidden,
                is_hint: rule.recover.is_some()
                    || rule.alternatives.iter().any(|it| it.hint == Some(Hint::Resume)),
                recovers: rule
                    .recover
                    .iter()
                    .any(|it| it.action.is_some() || rule.value_type.is_none()),
                label: rule.label.clone(),
                namings: rule.alternatives.iter().map(Naming::of).collect(),
                ..Rule::new(rule.name.clone(), Vec::new())
            })
            .collect(),
        imported: BTreeMap::new(),
        identifiers: OnceCell::new(),
        tokens: None,
        operands: None,
        restrictions: Vec::new(),
        actions: Actions::new(grammar),
        current: RuleId(0),
        faults: Vec::new(),
    };
    for Instance { rule, name, .. } in instances {
        let rule = &mut scope.rules[rule.index()];
        rule.instance = Some(std::mem::replace(&mut rule.name.text, name.clone()));
    }
    let start = scope.start().map_err(|error| diagnostics.push(error)).ok()?;
    let mut failed = grammar.completeness == Completeness::Partial;
    let has_lexer = |name: &str| matches!(items.get(name), Lookup::Found(Language { body: Body::Grammar(other), .. }) if other.lexicon.is_some());
    if !grammar.tokens.is_empty()
        || free_among(grammar, boolean::plain_names).into_iter().any(has_lexer)
    {
        let (tokens, are_sound) = Tokens::declared(item, grammar, start, unit, items, diagnostics);
        scope.tokens = Some(tokens);
        failed |= !are_sound;
    } else if let Some(error) = super::lexing::without_lexer(item, grammar).filter(|_| !failed) {
        diagnostics.push(error);
        return None;
    }
    let mut operators = Operators::new(grammar).map_err(|error| diagnostics.push(error)).ok()?;
    for (id, rule) in RuleId::all(grammar.rules.len()).zip(&grammar.rules) {
        if scope.tokens.as_ref().is_some_and(|tokens| tokens.is_fragment(id)) {
            continue;
        }
        scope.current = id;
        if let Err(error) = operators.mark(rule, &mut scope.rules[id.index()]) {
            scope.report(error);
        }
        let alternatives = rule
            .alternatives
            .iter()
            .map(|alternative| term::convert(&alternative.term, &mut scope));
        scope.rules[id.index()].alternatives = alternatives.collect();
    }
    if let Some(tokens) = &mut scope.tokens {
        super::yacc_precedence::assign(grammar, tokens, &mut scope.rules);
        tokens.lexicon.finish_twins(&mut scope.rules);
    }
    scope.current = start;
    if !failed {
        scope.lexer_lines(grammar);
    }
    let lexicon = match scope.tokens.take() {
        Some(tokens) if failed => Some(tokens.lexicon),
        tokens => {
            let finished = tokens.map(|tokens| tokens.finish(item.name.span)).transpose();
            finished.map_err(|error| diagnostics.push(error)).ok()?
        }
    };
    let entries = grammar.entries().map(RuleId::new).collect();
    let mut rules =
        Rules { rules: scope.rules, start, entries, lexicon, actions: Box::new(scope.actions) };
    let needed = rules.needed_by_any();
    super::tokens::keep_needed(&mut rules, &needed);
    let mut messages = BTreeSet::new();
    for (_, fault) in
        scope.faults.into_iter().filter(|(rule, _)| !grammar.is_library() || needed[rule.index()])
    {
        failed = true;
        // One missing rule is one mistake, however often it is used.
        diagnostics.extend(fault.filter(|fault| {
            !fault.message.contains("is undefined") || messages.insert(fault.message.clone())
        }));
    }
    if failed {
        return None;
    }
    let advice = operators.review(&mut rules, &item.options.limits);
    let restricted = rules.restrict(scope.restrictions, &item.options.limits);
    restricted.map_err(|mistake| diagnostics.push(mistake)).ok()?;
    let mut named = scope.by_key;
    for (name, expr) in scope.imported {
        if let Kind::Rule(rule) = expr.kind() {
            named.insert(name, *rule);
        }
    }
    let (types, has_views) = (vec![None; rules.rules.len()], item.options.views);
    let shapes = Shapes { grammar, unit, named, types, has_views };
    let is_resolved = |rule: RuleId| !rules.rules[rule.index()].alternatives.is_empty();
    let mistakes = rules.actions.resolve(shapes, instances, &is_resolved, &item.options.limits);
    let is_sound = mistakes.is_empty();
    diagnostics.extend(mistakes);
    diagnostics.extend(advice.into_iter().filter(|_| !lints::are_allowed(item)));
    is_sound.then_some(rules)
}

pub(super) struct RuleScope<'s, 'd> {
    item: &'s Item,
    grammar: &'s Grammar,
    items: &'s Items<'d>,
    pub(super) unit: Unit,
    by_key: BTreeMap<String, RuleId>,
    pub(super) rules: Vec<Rule>,
    /// The rule or token that stands for each other item.
    imported: BTreeMap<String, Expr>,
    /// How the user would spell each name. Only a mistake needs them.
    identifiers: OnceCell<BTreeMap<String, String>>,
    pub(super) tokens: Option<Tokens>,
    operands: Option<Operands<'s, 'd>>,
    restrictions: Vec<Restriction>,
    pub(super) actions: Actions,
    current: RuleId,
    /// Each mistake, with its rule. `None` was reported with another item.
    faults: Vec<(RuleId, Option<Diagnostic>)>,
}

impl RuleScope<'_, '_> {
    fn start(&self) -> Result<RuleId, Diagnostic> {
        match &self.grammar.start {
            Some(start) => {
                self.by_key.get(&self.grammar.key(&start.text)).copied().ok_or_else(|| {
                    let error =
                        items::undefined(&start.text, start.span, self.grammar.rule_names());
                    Diagnostic {
                        message: format!("the start rule `{}` is undefined", start.text),
                        ..error
                    }
                })
            }
            None if self.rules.is_empty() => {
                let error = Diagnostic::error(
                    self.item.name.span,
                    format!("`{}` has no rules", self.item.name.text),
                );
                Err(error.help("a grammar needs at least one; the first is its start"))
            }
            None => Ok(RuleId(0)),
        }
    }

    /// The rule for `term`, whose operands are `grammar` and a regular `other`.
    fn restriction(&mut self, term: &Term, grammar: &Term, other: Expr) -> Expr {
        if self.tokens.is_some() {
            let message = "in a grammar with a lexer, both sides of `&` and `-` must be regular";
            self.report(Diagnostic::error(term.span, message).help(
                "apply the operator to the whole grammar, in an item of its own: `B = A & r\"…\";`",
            ));
            return Expr::nothing();
        }
        let alternatives = vec![term::convert(grammar, self)];
        let rule = RuleId::new(self.rules.len());
        let name = self.rules[self.current.index()].name.clone();
        self.rules.push(Rule { alternatives, ..Rule::hidden(name) });
        let filter = match term.kind {
            TermKind::Minus(..) => restriction::complement(other, self.unit),
            _ => other,
        };
        self.restrictions.push(Restriction { rule, filter, span: term.span });
        Expr::rule(rule)
    }

    /// How to give a published grammar a rule that it lacks.
    fn supply(&self, error: Diagnostic, name: &str) -> Diagnostic {
        if !self.grammar.is_library() {
            return error;
        }
        let identifiers = self.identifiers.get_or_init(|| self.grammar.identifiers());
        let identifier = identifiers.get(name).map_or(name, String::as_str);
        if let Supply::Flags { has_hyphens } = self.grammar.supply {
            let is_joined =
                name.replace('-', "_") == identifier && !name.split('-').any(str::is_empty);
            let name = if has_hyphens && is_joined { name } else { identifier };
            return error.help(format!(
                "supply the rule: `--rule '{name} = …'`, or from another file: `--with FILE`"
            ));
        }
        error.help(format!("supply the rule: `include(\"…\") {{ {identifier} = …; }}`, or from another file: `include(\"…\", with = [\"…\"])`"))
    }
}

impl Scope for RuleScope<'_, '_> {
    fn unit(&self) -> Unit {
        self.unit
    }

    fn limits(&self) -> &Limits {
        &self.item.options.limits
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.faults.push((self.current, Some(diagnostic)));
    }

    fn name(&mut self, name: &str, span: Span) -> Expr {
        let key = self.grammar.key(name);
        let rule = self.by_key.get(&key).copied().map(Expr::rule);
        let own = rule.or_else(|| self.tokens.as_ref()?.get(&key));
        if let Some(known) = own.or_else(|| self.imported.get(name).cloned()) {
            return known;
        }
        let items = self.items;
        match if name == self.item.name.text { Lookup::Unknown } else { items.get(name) } {
            Lookup::Found(language) => match self.import(language, span) {
                Ok(expr) => return self.imported.entry(name.to_owned()).or_insert(expr).clone(),
                Err(error) => self.report(error),
            },
            Lookup::Enum => self.report(items::names_an_enum(name, span)),
            Lookup::Broken => self.faults.push((self.current, None)),
            Lookup::Unknown => {
                let others = items.names().filter(|other| *other != self.item.name.text);
                let others =
                    self.grammar.token_names().map(|name| name.text.as_str()).chain(others);
                self.report(self.supply(
                    items::undefined(name, span, self.grammar.rule_names().chain(others)),
                    name,
                ));
            }
        }
        Expr::nothing()
    }

    fn leaf(&mut self, expr: Expr, term: &Term) -> Expr {
        let bounded = items::check_bounds(&expr, self.limits(), term.span, "this regex");
        let leaf = bounded.and_then(|()| match &mut self.tokens {
            Some(tokens) => tokens.of_leaf(lexicon::without_assertions(expr, term.span)?, term),
            None => ends::apart(expr, term.span, &self.item.options.limits),
        });
        leaf.unwrap_or_else(|error| {
            self.report(error);
            Expr::nothing()
        })
    }

    fn adjacent(&mut self, expr: Expr, span: Span) -> Expr {
        let Some(tokens) = &mut self.tokens else { return expr };
        tokens.lexicon.adjacent(&expr, span).unwrap_or_else(|error| {
            self.report(error);
            expr
        })
    }

    fn boolean(&mut self, term: &Term) -> Option<Expr> {
        let mut parts = term.walk(|_| true).into_iter();
        if let Some(bound) = parts.find(|part| matches!(part.kind, TermKind::Bound { .. })) {
            let error =
                Diagnostic::error(bound.span, "a binding cannot stand under `&`, `-` or `!`");
            self.report(error.help("bind the text of the whole, as in `x:(a - b)`"));
            return Some(Expr::nothing());
        }
        let is_span =
            |it: &&Term| matches!(it.kind, TermKind::Valued { value: Valuation::Span, .. });
        if let Some(inner) = term.walk(|_| true).into_iter().find(is_span) {
            let error = Diagnostic::error(inner.span, "`@` cannot stand under `&`, `-` or `!`");
            self.report(error.help("take the span of the whole, as in `s:@(a - b)`"));
            return Some(Expr::nothing());
        }
        let new = || Operands::new(self.item, self.grammar, self.unit, self.items);
        let operands = self.operands.get_or_insert_with(new);
        let (grammar, filter) = match operands.split(term) {
            Ok(Some((grammar, filter))) => (Some(grammar), filter),
            Ok(None) => (None, term),
            Err(mistake) => {
                self.report(mistake);
                return Some(Expr::nothing());
            }
        };
        let mut mistakes = Vec::new();
        let Some(expr) = operands.resolve(filter, &mut mistakes) else {
            self.faults.push((self.current, None));
            mistakes.into_iter().for_each(|mistake| self.report(mistake));
            return Some(Expr::nothing());
        };
        Some(match grammar {
            Some(grammar) => self.restriction(term, grammar, expr),
            None => self.leaf(Expr::pattern(expr), term),
        })
    }

    fn prose(&mut self, text: &str, span: Span) {
        let name = &self.rules[self.current.index()].name.text;
        let error = Diagnostic::error(
            span,
            format!("`{name}` is defined in prose, which only people can read: <{text}>"),
        );
        self.report(self.supply(error, name));
    }
}
